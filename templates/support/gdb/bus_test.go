package gdb

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// recording is a server that plays back bytes whatever it is sent, and then hangs up.
type recording struct {
	net.Conn
	replies io.Reader
	sent    bytes.Buffer
}

func (r *recording) Read(p []byte) (int, error)  { return r.replies.Read(p) }
func (r *recording) Write(p []byte) (int, error) { return r.sent.Write(p) }
func (*recording) SetDeadline(time.Time) error   { return nil }
func (*recording) Close() error                  { return nil }

func packet(payload string) string { return string(frame(payload)) }

// answers returns an acknowledgement and a packet for each payload.
func answers(payloads ...string) (text string) {
	for _, payload := range payloads {
		text += "+" + packet(payload)
	}
	return text
}

var (
	probeGreeting = answers("PacketSize=40;QStartNoAckMode+", "", "")
	qemuGreeting  = answers("PacketSize=1000", "0", "OK")
)

// attach greets a recording, which then forgets what it was sent.
func attach(t *testing.T, d Dialer, replies string) (*Bus, *recording) {
	t.Helper()
	server := &recording{replies: strings.NewReader(replies)}
	bus, err := d.Attach(server)
	must(t, err)
	server.sent.Reset()
	return bus, server
}

func TestFrame(t *testing.T) {
	if got := packet("m20000000,4"); got != "$m20000000,4#4f" {
		t.Error(got)
	}
}

func TestLoadSurvives(t *testing.T) {
	request, reply := packet("m40,4"), packet("e1000000")
	for name, c := range map[string]struct{ replies, sent string }{
		"a plain reply":         {probeGreeting + "+" + reply, request + "+"},
		"no acknowledgement":    {probeGreeting + reply, request + "+"},
		"data that starts as E": {probeGreeting + answers("E1000000"), request + "+"},
		"runs":                  {probeGreeting + answers(`e10*"`), request + "+"},
		"console text":          {probeGreeting + answers("O", "O6869") + reply, request + "+++"},
		"a notification":        {probeGreeting + "+%oocd_keepalive:01#00" + reply, request + "+"},
		"a damaged request":     {probeGreeting + "-+" + reply, request + request + "+"},
		"a damaged reply":       {probeGreeting + "+$e1000001#00" + reply, request + "-+"},
		"a stop report":         {probeGreeting + packet("S05") + "+" + reply, request + "++"},
		"QEMU's old stop":       {qemuGreeting + packet("T02") + "+" + reply + answers("1"), request + "+" + packet(queryMode) + "++"},
		"QEMU's dropping it": {qemuGreeting + packet("T02") + answers("1") + "+" + reply,
			request + "+" + packet(queryMode) + "+" + request + "+"},
	} {
		bus, server := attach(t, Dialer{}, c.replies)
		var got uint64
		if err := mmio.Try(func() { got = bus.Load(0x40, 4) }); err != nil || got != 0xe1 || server.sent.String() != c.sent {
			t.Errorf("%s: got %#x, %v; sent %q", name, got, err, &server.sent)
		}
	}
}

func TestLoadFails(t *testing.T) {
	for _, c := range []struct {
		replies, want string
		usable        bool
	}{
		{answers("E01"), `refused with "E01"`, true},
		{answers("E.no\x1bway"), `refused with "E.no\x1bway"`, true},
		{answers(""), "does not support", true},
		{answers("0102"), "only 2 of the bytes", true},
		{answers("0102030405"), "unexpected reply", false},
		{answers("OK"), "unexpected reply", false},
		{answers("W00"), "unexpected reply", false},
		{answers("xxxxxxxx"), "unexpected reply", false},
		{answers("* "), "run-length", false},
		{answers("0" + strings.Repeat("*~", 1000)), "longer than", false},
		{"+$" + strings.Repeat("0", 70000), "longer than", false},
		{"----", "damaged", false},
		{"+" + strings.Repeat("$00#00", 4), "damaged", false},
	} {
		bus, _ := attach(t, Dialer{}, probeGreeting+c.replies+answers("07"))
		if err := mmio.Try(func() { bus.Load(0x40, 4) }); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.20q: %v, want %q", c.replies, err, c.want)
		}
		if err := mmio.Try(func() { bus.Load(0x40, 1) }); (err == nil) != c.usable {
			t.Errorf("%.20q: the next load gave %v", c.replies, err)
		}
	}
}

func TestByteOrder(t *testing.T) {
	for order, want := range map[binary.ByteOrder]string{
		binary.LittleEndian: packet("M10,2:0807") + "+" + packet("M10,8:0807060504030201") + "+",
		binary.BigEndian:    packet("M10,2:0708") + "+" + packet("M10,8:0102030405060708") + "+",
	} {
		bus, server := attach(t, Dialer{ByteOrder: order}, probeGreeting+answers("OK", "OK", "1234"))
		bus.Store(0x10, 2, 0x0102030405060708)
		bus.Store(0x10, 8, 0x0102030405060708)
		if sent := server.sent.String(); sent != want {
			t.Errorf("%v: sent %q", order, sent)
		}
		if got := bus.Load(0x10, 2); got != uint64(order.Uint16([]byte{0x12, 0x34})) {
			t.Errorf("%v: loaded %#x", order, got)
		}
	}
}

func TestBlocksFitThePacketSize(t *testing.T) {
	// The server takes 16 bytes at a time, and cuts the first read short.
	bus, server := attach(t, Dialer{}, probeGreeting+answers("0102", "03*;", "0405", "OK", "E0E"))
	data := make([]byte, 20)
	must(t, bus.ReadMemory(0, data))
	err := bus.WriteMemory(0, data)
	want := strings.Join([]string{
		packet("m0,10"), packet("m2,10"), packet("m12,2"),
		packet("M0,10:010203" + strings.Repeat("33", 13)), packet("M10,4:33330405"), "",
	}, "+")
	if sent := server.sent.String(); sent != want || !errors.Is(err, Refusal("E0E")) || !strings.Contains(err.Error(), "at 0x10") {
		t.Errorf("%v; sent %q", err, sent)
	}
}

func TestNothingIsSentInVain(t *testing.T) {
	bus, server := attach(t, Dialer{}, probeGreeting)
	must(t, errors.Join(bus.ReadMemory(0, nil), bus.WriteMemory(0, nil)))
	if err := mmio.Try(func() { bus.Store(0, 3, 0) }); !errors.Is(err, errSize) {
		t.Errorf("3 bytes: %v", err)
	}
	must(t, errors.Join(bus.Close(), bus.Close()))
	if err := mmio.Try(func() { bus.Load(0, 4) }); !errors.Is(err, net.ErrClosed) || server.sent.Len() > 0 {
		t.Errorf("after Close: %v; sent %q", err, &server.sent)
	}
}

func TestTimeoutOverTCP(t *testing.T) {
	for name, chatter := range map[string]string{"silence": "", "endless keep-alives": packet("O")} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		go func() {
			conn, err := listener.Accept()
			for text := probeGreeting; err == nil; text = chatter {
				_, err = io.WriteString(conn, text)
				select {
				case <-t.Context().Done():
					err = errors.Join(io.EOF, conn.Close())
				case <-time.After(5 * time.Millisecond):
				}
			}
		}()
		bus := dial(t, Dialer{}, listener.Addr().String())
		bus.link.timeout = 50 * time.Millisecond
		err = mmio.Try(func() { bus.Load(0, 4) })
		if !errors.Is(err, os.ErrDeadlineExceeded) || !strings.Contains(err.Error(), "within 50ms") {
			t.Errorf("%s: %v", name, err)
		}
		must(t, listener.Close())
	}
}

func TestNetworkOf(t *testing.T) {
	for address, want := range map[string]string{
		"localhost:3333": "tcp", ":3333": "tcp", "[::1]:3333": "tcp",
		"gdb.sock": "unix", "/run/a:1": "unix", `C:\run\gdb`: "unix",
	} {
		if got := networkOf(address); got != want {
			t.Errorf("%s is %s", address, got)
		}
	}
}

// FuzzClient lets a server say anything. With framed set, its lines become sound packets, to get past the checksum.
func FuzzClient(f *testing.F) {
	f.Add(probeGreeting+answers("01020304", "OK", "0*}", "OK", "O6869", "OK"), false)
	f.Add(qemuGreeting+packet("T02")+answers("1", "01020304")+"-%a#61$00#00", false)
	f.Add(answers("PacketSize=4000", "", hex.EncodeToString([]byte("OpenOCD")), hex.EncodeToString([]byte("0x1\n")), "OK", "E01"), false)
	f.Add("PacketSize=1\n0\nOK\n01020304\nOK\nm-profile\nOK\n00\nE14\n6869", true)
	f.Fuzz(func(t *testing.T, replies string, framed bool) {
		if framed {
			replies = answers(strings.Split(replies, "\n")...)
		}
		server := &recording{replies: strings.NewReader(replies)}
		bus, err := Dialer{}.Attach(server)
		if err != nil {
			return
		}
		var value uint64
		if err := mmio.Try(func() { value = bus.Load(0x40, 4) }); err == nil && bus.server != OpenOCD && !strings.Contains(replies, "*") {
			var data [4]byte
			binary.LittleEndian.PutUint32(data[:], uint32(value))
			if value>>32 != 0 || !strings.Contains(strings.ToLower(replies), "$"+hex.EncodeToString(data[:])+"#") {
				t.Errorf("loaded %#x, which the server never sent", value)
			}
		}
		_ = mmio.Try(func() { bus.Store(0x40, 2, 1) })
		_ = bus.ReadMemory(firstCoreAddress, make([]byte, 50))
		_ = bus.WriteMemory(0x40, make([]byte, 50))
		_, _ = bus.Monitor("help")
		_ = bus.Resume()
		if err := mmio.Try(func() { bus.Load(0x40, 4) }); err == nil {
			t.Error("a load worked after the session had ended")
		}
	})
}
