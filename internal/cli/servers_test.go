package cli

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/openocd"
)

var widthsSVD = testenv.Root("internal/cli/testdata/widths.svd")

func TestPeekAndPokeThroughOpenOCD(t *testing.T) {
	address, chip := openocd.Start(t)
	b := bench{t, widthsSVD, address}
	expect := func(status int, line, text string, want ...testenv.Access) {
		t.Helper()
		chip.TakeAccesses()
		b.expect(status, line+" --timeout 1m", text)
		if diff := cmp.Diff(want, chip.TakeAccesses()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", line, diff)
		}
	}
	for name, register := range map[string]testenv.Access{
		"BYTE": {Addr: 0x40001001, Size: 1}, "HALF": {Addr: 0x40001002, Size: 2}, "WORD": {Addr: 0x40001004, Size: 4},
	} {
		access := func(write bool, value uint64) testenv.Access {
			return testenv.Access{Write: write, Addr: register.Addr, Size: register.Size, Value: value}
		}
		expect(0, "poke P."+name+" 0xa5", "a5", access(true, 0xa5))
		expect(0, "poke P."+name+" A=3", "a3", access(false, 0xa5), access(true, 0xa3))
		expect(0, "peek P."+name, "a3", access(false, 0xa3))
		expect(2, "peek ABSENT."+name, "is not read: the server refused")
		expect(2, "poke ABSENT."+name+" 1", "store to 0x7000000")
	}
	if halted, resets := chip.State(); !halted || resets != 0 {
		t.Errorf("halted %v after %d resets", halted, resets)
	}

	b.run(0, "peek P --resume --timeout 1m")
	if halted, _ := chip.State(); halted {
		t.Error("the core is still halted after --resume")
	}

	chip.FailReads()
	expect(2, "peek P.WORD", "P.WORD is not read")
	expect(2, "poke P.WORD A=1", "load from 0x40001004 failed")
}

// script is how a server answers. It has the memory of widths.svd, in which every byte reads as 0x11.
type script struct {
	features string
	// failedRead is the reply to a read of the peripheral ABSENT.
	failedRead string
	// replies holds the reply to other requests, with monitor commands as "monitor TEXT". The default is an empty one.
	replies map[string]string
}

func hexText(text string) string { return hex.EncodeToString([]byte(text)) }

var (
	pyOCD = script{
		"qXfer:features:read+;QStartNoAckMode+;qXfer:threads:read+;QNonStop+;PacketSize=800;qXfer:memory-map:read+", "E01",
		map[string]string{"monitor continue": hexText("Successfully resumed device\n")},
	}
	stUtil  = script{"PacketSize=3fff;qXfer:memory-map:read+;qXfer:features:read+", "", nil}
	probeRS = script{
		"PacketSize=1000;vContSupported+;multiprocess+;QStartNoAckMode+;hwbreak+;qXfer:features:read+", "E79",
		map[string]string{"monitor version": hexText("Supported Commands:\n\n    info\n"), "D": "OK"},
	}
	blackMagic = script{
		"PacketSize=400;qXfer:memory-map:read+;qXfer:features:read+;vContSupported+", "E01",
		map[string]string{
			"monitor version": hexText("Black Magic Probe v2.0.0\n"), "monitor swdp_scan": "OK", "vAttach;1": "T05thread:1;", "D": "OK",
		},
	}
)

// serve answers one client until it leaves, and returns its requests, apart from the queries that every server gets.
func (s script) serve(conn io.ReadWriter) string {
	var requests []string
	for in := bufio.NewReader(conn); ; {
		packet, err := in.ReadString('#')
		if err != nil {
			return strings.Join(requests, " | ")
		}
		_, request, _ := strings.Cut(strings.TrimSuffix(packet, "#"), "$")
		if command, ok := strings.CutPrefix(request, "qRcmd,"); ok {
			text, _ := hex.DecodeString(command)
			request = "monitor " + string(text)
		}
		if !strings.HasPrefix(request, "q") && request != "monitor version" {
			requests = append(requests, request)
		}
		_, _ = io.WriteString(conn, "+")
		if request != "c" {
			reply, sum := s.reply(request), byte(0)
			for _, c := range []byte(reply) {
				sum += c
			}
			_, _ = fmt.Fprintf(conn, "$%s#%02x", reply, sum)
		}
	}
}

func (s script) reply(request string) string {
	var address, size int
	_, notRead := fmt.Sscanf(request, "m%x,%x", &address, &size)
	switch {
	case strings.HasPrefix(request, "qSupported"):
		return s.features
	case strings.HasPrefix(request, "M"):
		return "OK"
	case notRead != nil:
		return s.replies[request]
	case address >= 0x70000000:
		return s.failedRead
	}
	return strings.Repeat("11", size)
}

func TestScriptedServers(t *testing.T) {
	stuckPyOCD := script{pyOCD.features, "", map[string]string{"monitor continue": hexText("Transfer failed: no ACK\n")}}
	noTarget := script{blackMagic.features, "", map[string]string{"monitor version": hexText("Black Magic Probe"), "vAttach;1": "E01"}}
	unknown := script{"PacketSize=4000", "E01", map[string]string{"monitor version": "no such command"}}
	const attach = "monitor swdp_scan | vAttach;1 | "
	for _, c := range []struct {
		server         script
		line           string
		status         int
		text, requests string
	}{
		{pyOCD, "poke P.HALF A=2", 0, "0x1112", "m40001002,2 | M40001002,2:1211"},
		{pyOCD, "peek P.BYTE --resume", 0, "0x11", "m40001001,1 | monitor continue"},
		{pyOCD, "poke ABSENT.WORD A=1 --resume", 2, "E01", "m70000004,4 | monitor continue"},
		{stuckPyOCD, "peek P.BYTE --resume", 2, "Transfer failed", "m40001001,1 | monitor continue"},

		{stUtil, "poke P.WORD A=2 --resume", 0, "--no-reset", "m40001004,4 | M40001004,4:12111111 | c"},
		{stUtil, "poke P.BYTE 7", 0, "0x07", "M40001001,1:07"},
		{stUtil, "poke P.BYTE A=7", 2, "st-util reads the whole 32-bit word", ""},
		{stUtil, "poke P.HALF 7", 2, "st-util writes it one byte at a time; use OpenOCD or pyOCD, or give --any-width", ""},
		{stUtil, "poke P.HALF 7 --any-width", 0, "0x0007", "M40001002,2:0700"},
		{stUtil, "peek P", 2, "P.HALF is not read: the server cannot make an access of this width", "m40001004,4"},
		{stUtil, "peek ABSENT.WORD", 2, "the server could not read the memory", "m70000004,4"},

		{probeRS, "peek P.WORD", 0, "0x11111111", "m40001004,4 | D"},
		{probeRS, "peek P.HALF", 2, "probe-rs reads the whole 32-bit word", "D"},
		{probeRS, "peek P.HALF --any-width", 0, "0x1111", "m40001002,2 | D"},
		{probeRS, "poke P.WORD A=1", 2, "probe-rs writes it one byte at a time", "D"},
		{probeRS, "poke P.BYTE 1 --resume", 0, "0x01", "M40001001,1:01 | c | D"},

		{blackMagic, "poke P.HALF A=2 --resume", 0, "0x1112", attach + "m40001002,2 | M40001002,2:1211 | D"},
		{noTarget, "peek P.WORD", 2, "check the target's power", attach + "monitor jtag_scan | vAttach;1"},

		{unknown, "peek P.HALF --resume", 0, "0x1111", "m40001002,2 | c"},
	} {
		listener, err := net.Listen("unix", filepath.Join(testenv.SocketDir(t), "gdb"))
		if err != nil {
			t.Fatal(err)
		}
		requests := make(chan string, 1)
		go func() {
			defer close(requests)
			if conn, err := listener.Accept(); err == nil {
				requests <- c.server.serve(conn)
				_ = conn.Close()
			}
		}()
		bench{t, widthsSVD, listener.Addr().String()}.expect(c.status, c.line+" --timeout 1m", c.text)
		_ = listener.Close()
		if got := <-requests; got != c.requests {
			t.Errorf("%s: sent %q, want %q", c.line, got, c.requests)
		}
	}
}

func TestProbeOnASerialPort(t *testing.T) {
	probe, port, err := pty.Open()
	if err != nil {
		t.Skip("needs a pseudo-terminal: ", err)
	}
	t.Cleanup(func() { _, _ = port.Close(), probe.Close() })
	go blackMagic.serve(probe)
	bench{t, widthsSVD, port.Name()}.expect(0, "peek P.WORD --timeout 1m", "P.WORD = 0x11111111")
}
