package instructions

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/regsmith/regsmith/out/pl330"
)

// The bytes are literal, so that the description and the decoder cannot merely agree with each other.
func TestPL330Encodings(t *testing.T) {
	ccr := pl330.CCR(0).
		WithSourceIncrement(true).WithSourceBeatSize(pl330.CCRSourceBeatSize4Bytes).WithSourceBeatsMinusOne(3).
		WithDestinationIncrement(true).WithDestinationBeatSize(pl330.CCRDestinationBeatSize4Bytes).WithDestinationBeatsMinusOne(3)
	source := pl330.CCR(0).WithSourcePrivileged(true).WithSourceInstruction(true).WithSourceCache(5).WithDestinationNonSecure(true)
	destination := pl330.CCR(0).WithDestinationPrivileged(true).WithDestinationInstruction(true).
		WithDestinationCache(5).WithSourceNonSecure(true)
	for want, in := range map[string]pl330.Instruction{
		"00": pl330.DMAEND{}, "01": pl330.DMAKILL{}, "12": pl330.DMARMB{}, "13": pl330.DMAWMB{}, "18": pl330.DMANOP{},
		"04": pl330.DMALD{}, "05": pl330.DMALDS{}, "07": pl330.DMALDB{},
		"08": pl330.DMAST{}, "09": pl330.DMASTS{}, "0b": pl330.DMASTB{}, "0c": pl330.DMASTZ{},

		"20 00": pl330.DMALP{Iterations: 1},
		"22 ff": pl330.DMALP{Counter: pl330.CounterLC1, Iterations: 256},
		"25 08": pl330.DMALDPS{Peripheral: 1},
		"27 f8": pl330.DMALDPB{Peripheral: 31},
		"29 10": pl330.DMASTPS{Peripheral: 2},
		"2b 18": pl330.DMASTPB{Peripheral: 3},
		"38 04": pl330.DMALPEND{Jump: 4},
		"3d ff": pl330.DMALPENDS{Counter: pl330.CounterLC1, Jump: 255},
		"3b 02": pl330.DMALPENDB{Jump: 2},
		"28 06": pl330.DMALPEND_FOREVER{Jump: 6},
		"2d 06": pl330.DMALPENDS_FOREVER{Jump: 6},
		"2f 06": pl330.DMALPENDB_FOREVER{Jump: 6},
		"30 08": pl330.DMAWFP{Request: pl330.RequestSingle, Peripheral: 1},
		"31 00": pl330.DMAWFP{Request: pl330.RequestPeripheral},
		"32 00": pl330.DMAWFP{Request: pl330.RequestBurst},
		"34 f8": pl330.DMASEV{Event: 31},
		"35 20": pl330.DMAFLUSHP{Peripheral: 4},
		"36 0a": pl330.DMAWFE{Event: 1, Invalidate: true},

		"54 34 12":          pl330.DMAADDH{Register: pl330.RegisterSAR, Value: 0x1234},
		"5e fc ff":          pl330.DMAADNH{Register: pl330.RegisterDAR, Value: 0xfffc},
		"a2 07 00 00 10 00": pl330.DMAGO{NonSecure: true, Channel: 7, Address: 0x100000},
		"bc 00 00 00 20 00": pl330.DMAMOV_SAR{Address: 0x200000},
		"bc 02 ff ff ff ff": pl330.DMAMOV_DAR{Address: 0xffffffff},
		"bc 01 35 40 0d 00": pl330.DMAMOV_CCR{Value: ccr},
		"bc 01 00 2d 80 00": pl330.DMAMOV_CCR{Value: source},
		"bc 01 00 02 40 4b": pl330.DMAMOV_CCR{Value: destination.WithEndianSwap(pl330.CCREndianSwap16Bytes)},
	} {
		code, err := pl330.Encode(in)
		if got := fmt.Sprintf("% x", code); got != want || len(code) != in.Size() {
			t.Errorf("%v: got %s (%v), want %s", in, got, err, want)
		}
		if back, err := pl330.Decode(code, 0); back != in {
			t.Errorf("%s decodes to %v (%v), want %v", want, back, err, in)
		}
	}
}

func TestPL330RefusesOperands(t *testing.T) {
	for in, want := range map[pl330.Instruction]string{
		pl330.DMALP{}:                          "DMALP: iterations is 0, and must be from 1 to 256",
		pl330.DMALP{Iterations: 257}:           "DMALP: iterations is 257, and must be from 1 to 256",
		pl330.DMALP{Counter: 2, Iterations: 1}: "DMALP: counter is 2, and must be one of 0 (LC0), 1 (LC1)",
		pl330.DMASEV{Event: 32}:                "DMASEV: event is 32, and must be from 0 to 31",
		pl330.DMAGO{Channel: 8}:                "DMAGO: channel is 8, and must be from 0 to 7",
		pl330.DMAMOV_CCR{Value: 1 << 31}:       "DMAMOV CCR: value is 0x80000000, and must be within its fields' bits, 0x7fffffff",
		pl330.DMAMOV_CCR{Value: 5 << 28}: "DMAMOV CCR: endian swap is 5, and must be one of " +
			"0 (none), 1 (2 bytes), 2 (4 bytes), 3 (8 bytes), 4 (16 bytes)",
	} {
		program, err := in.Append([]byte{0x18})
		if bad, ok := errors.AsType[*pl330.OperandError](err); !ok || bad.Error() != want || len(program) != 1 {
			t.Errorf("got % x, %v; want %s", program, err, want)
		}
	}
}

func TestPL330RefusesBytes(t *testing.T) {
	for code, want := range map[string]error{
		"\x18\x02": pl330.ErrUnknown, "\x18\xbc\x03": pl330.ErrUnknown, "\x18\x34\x01": pl330.ErrUnknown,
		"\x18": pl330.ErrTruncated, "\x18\x20": pl330.ErrTruncated, "\x18\xbc\x01\x00": pl330.ErrTruncated,
	} {
		_, err := pl330.Decode([]byte(code), 1)
		if at, ok := errors.AsType[*pl330.DecodeError](err); !ok || at.Offset != 1 || !errors.Is(err, want) {
			t.Errorf("% x: got %v, want %v", code, err, want)
		}
	}
}

func FuzzPL330DecodesOnlyWhatItEncodes(f *testing.F) {
	f.Add([]byte("\xbc\x01\x35\x40\x0d\x00\x20\x03\x04\x08\x38\x02\x33\x00"), 0)
	f.Add([]byte{0}, -1)
	f.Fuzz(func(t *testing.T, program []byte, offset int) {
		for {
			in, err := pl330.Decode(program, offset)
			if err != nil {
				return
			}
			if code, err := pl330.Encode(in); err != nil || !bytes.Equal(code, program[offset:offset+in.Size()]) {
				t.Fatalf("%v encodes to % x (%v)", in, code, err)
			}
			offset += in.Size()
		}
	})
}
