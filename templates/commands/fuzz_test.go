package commands_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	pi "github.com/regsmith/regsmith/out/embeddedpi"
	"github.com/regsmith/regsmith/out/kiln"
	stm32 "github.com/regsmith/regsmith/out/stm32usart"
)

// tape holds what a server has been fed, so that a handler can check that its arguments were just sent.
type tape struct {
	t   *testing.T
	fed []byte
}

func (tp *tape) endsWith(parts ...[]byte) error {
	if want := slices.Concat(parts...); !bytes.HasSuffix(tp.fed, want) {
		tp.t.Fatalf("the handler was called as for % X, after % X", want, tp.fed)
	}
	return nil
}

func (tp *tape) play(s server, data []byte) {
	for i := range data {
		tp.fed = data[:i+1]
		if _, err := s.Write(data[i : i+1]); err != nil {
			tp.t.Fatal(err)
		}
	}
}

func withXOR(data ...byte) []byte {
	var sum byte
	for _, b := range data {
		sum ^= b
	}
	return append(data, sum)
}

type strictChip struct {
	chip
	*tape
}

func (c *strictChip) WriteMemory(address uint32, data []byte) error {
	if address%4 != 0 || len(data)%4 != 0 || len(data) == 0 {
		c.t.Fatalf("%d bytes are written at %#x", len(data), address)
	}
	return c.endsWith([]byte{0x31, 0xce}, withXOR(binary.BigEndian.AppendUint32(nil, address)...),
		withXOR(append([]byte{byte(len(data) - 1)}, data...)...))
}

func (c *strictChip) ExtendedErasePages(pages []uint16) error {
	block := binary.BigEndian.AppendUint16(nil, uint16(len(pages)-1))
	for _, page := range pages {
		block = binary.BigEndian.AppendUint16(block, page)
	}
	return c.endsWith([]byte{0x44, 0xbb}, withXOR(block...))
}

func (c *strictChip) ErasePages(pages []byte) error {
	return c.endsWith([]byte{0x43, 0xbc}, withXOR(append([]byte{byte(len(pages) - 1)}, pages...)...))
}

func (c *strictChip) EraseAll() error { return c.endsWith([]byte{0x43, 0xbc, 0xff, 0x00}) }

type strictBoard struct {
	board
	*tape
}

func (b *strictBoard) SetRed(level uint8) error {
	return b.endsWith([]byte{0xa5, 0x40, 0x05, 0x01, 0x01, level, 0x5a})
}

func (b *strictBoard) DCInit(motor pi.Motor, hz uint32, duty uint8) error {
	return b.endsWith([]byte{0xa5, 0x40, 0x00, 0x01, 0x06, byte(motor)}, binary.LittleEndian.AppendUint32(nil, hz), []byte{duty, 0x5a})
}

// FuzzServers feeds any bytes to the three servers. None may panic, call its handler
// with what was not just sent, or fail to work after the protocol's own recovery.
func FuzzServers(f *testing.F) {
	for _, w := range workloads(f) {
		f.Add(w.data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var answers bytes.Buffer
		tp := &tape{t: t}
		recovers := func(s server, transcript string) {
			answers.Reset()
			playHost(t, transcript, feeder(func(b byte) error { _, err := s.Write([]byte{b}); return err }), &answers)
		}
		bootloader := stm32.NewServer(&strictChip{tape: tp}, &answers)
		tp.play(bootloader, data)
		if err := bootloader.Reset(); err != nil {
			t.Fatal(err)
		}
		recovers(bootloader, "> 7F < 79 > 02 FD < 79 01 04 10 79")

		demo := pi.NewServer(&strictBoard{tape: tp}, &answers)
		tp.play(demo, append(slices.Clone(data), make([]byte, 260)...))
		recovers(demo, "> A5 40 00 05 00 5A"+piACK)

		controller := kiln.NewServer(&oven{}, &answers)
		tp.play(controller, data)
		controller.Abort()
		recovers(controller, kilnState+kilnStateReply)
	})
}

// noisyPort is a serial port that answers with any bytes, and then fails.
type noisyPort struct {
	io.Reader
	io.Writer
}

func (noisyPort) SetReadTimeout(time.Duration) error { return nil }

// FuzzClients answers every command with any bytes. No client may panic, or return a result with an error.
func FuzzClients(f *testing.F) {
	for _, transcript := range []string{stm32Exchanges[1].transcript, piExchanges[2].transcript, kilnStateReply, piNACK + " 01 41"} {
		f.Add(hostBytes(f, ">"+transcript[strings.Index(transcript, "<")+1:]))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		port := func() noisyPort { return noisyPort{bytes.NewReader(data), io.Discard} }
		for _, tc := range stm32Exchanges {
			if _, err := tc.call(t.Context(), stm32.NewClient(port())); err == nil && bytes.IndexByte(data, 0x79) < 0 {
				t.Errorf("%s worked with no ACK", tc.name)
			}
		}
		for _, tc := range piExchanges {
			client := pi.NewClient(port())
			client.Quiet = 0
			if result, err := call(t.Context(), client, tc.method, tc.args...); err != nil && result != "" && result != "0" &&
				result != "[]" {
				t.Errorf("%s returned %q with %v", tc.method, result, err)
			}
		}
		if state, err := kiln.NewClient(port()).State(t.Context()); err != nil && state != (kiln.StateResult{}) {
			t.Errorf("State returned %v with %v", state, err)
		}
	})
}
