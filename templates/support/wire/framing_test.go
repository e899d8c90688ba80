package wire

import (
	"bytes"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/internal/protocol"
)

var framings = []*Framing{
	{COBS: true},
	{HasStart: true, Start: 0xc0, End: 0xc0, Escape: 0xdb, Escaped: "\xc0\xdb", Substitutes: "\xdc\xdd"},
	{HasStart: true, Start: 1, End: 4, Escape: 0x10, Escaped: "\x01\x04\x10", Substitutes: "\x01\x04\x10"},
	{End: 0x7e, Escape: 0x7d, Escaped: "\x7e\x7d", Substitutes: "\x5e\x5d"},
}

func encoded(f *Framing, message []byte) []byte {
	return f.encode(make([]byte, f.EncodedSize(len(message))), message)
}

func TestCOBSAtTheEndOfABlock(t *testing.T) {
	block := bytes.Repeat([]byte{7}, 254)
	for _, tc := range []struct{ message, want []byte }{
		{[]byte{0}, []byte{1, 1, 0}},
		{[]byte{0x11, 0x22, 0, 0x33}, []byte{3, 0x11, 0x22, 2, 0x33, 0}},
		{block, slices.Concat([]byte{0xff}, block, []byte{0})},
		{slices.Concat(block, []byte{9}), slices.Concat([]byte{0xff}, block, []byte{2, 9, 0})},
		{slices.Concat(block, []byte{0}), slices.Concat([]byte{0xff}, block, []byte{1, 1, 0})},
	} {
		if got := encoded(framings[0], tc.message); !bytes.Equal(got, tc.want) {
			t.Errorf("% X gives % X", tc.message, got)
		}
	}
}

func FuzzFramingRoundTrip(f *testing.F) {
	f.Add([]byte("\x00\x01\x04\x10\x7d\x7e\xc0\xdb\xdc"))
	f.Add(append(bytes.Repeat([]byte{7}, 2*254), 0))
	f.Fuzz(func(t *testing.T, message []byte) {
		for _, framing := range framings {
			d, line := Decoder{buf: make([]byte, len(message))}, encoded(framing, message)
			for i, b := range line {
				if ended := d.unframe(framing, b); ended != (i == len(line)-1 && len(message) > 0) {
					t.Fatalf("% X: ended is %t at %d", line, ended, i)
				}
			}
			if !bytes.Equal(d.buf[:d.have], message) || d.unframer.malformed {
				t.Errorf("% X gives % X", line, d.buf[:d.have])
			}
		}
	})
}

// A list that is too long must be read to its marker, or its end would be run as commands.
func TestDeviceReadsOnToALateMarker(t *testing.T) {
	var d Device
	var answers bytes.Buffer
	p := echo
	p.Request, p.BadArguments = Frame{Parts: []Part{{Kind: Opcode, Number: U8}, {Kind: Payload}}}, echo.Refusals[0]
	d.Init(&p, &answers, make([]byte, 5), make([]byte, 2))
	for _, b := range []byte("atoo long\r\nbok\r\n") {
		if _, ok := d.Push(b); ok {
			d.In.Bytes(d.In.Until("\r\n", 1, 2))
			if d.In.Bytes(2); d.End() {
				d.Reply()
				d.Finish()
			}
		}
	}
	if answers.String() != "nayb" {
		t.Errorf("got %q", &answers)
	}
}

func TestRoomForEveryHeaderField(t *testing.T) {
	if MaxHeaderFields < protocol.MaxHeaderFields {
		t.Errorf("a description may have %d header fields, and there is room for %d", protocol.MaxHeaderFields, MaxHeaderFields)
	}
}
