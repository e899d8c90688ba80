package wire

import (
	"testing"

	"github.com/regsmith/regsmith/internal/protocol"
)

// The CRCs' values are the "check" of the usual catalogues: that of the text 123456789.
func TestNamedChecksums(t *testing.T) {
	checks := map[string]uint32{
		"xor": 0x31, "xor-inverted": 0xce, "sum-8": 0xdd, "sum-8-inverted": 0x22, "sum-8-negated": 0x23, "sum-16": 0x01dd,
		"fletcher-ubx": 0x15dd, "crc-8/smbus": 0xf4, "crc-8/maxim": 0xa1,
		"crc-16/arc": 0xbb3d, "crc-16/ccitt-false": 0x29b1, "crc-16/kermit": 0x2189,
		"crc-16/modbus": 0x4b37, "crc-16/x-25": 0x906e, "crc-16/xmodem": 0x31c3,
		"crc-32": 0xcbf43926, "crc-32/castagnoli": 0xe3069283, "crc-32/mpeg-2": 0x0376e6e7,
	}
	algorithms := map[protocol.Algorithm]Algorithm{protocol.XOR: XOR, protocol.Sum: Sum, protocol.CRC: CRC, protocol.Fletcher: Fletcher}
	for name, c := range protocol.Checksums {
		sum := Checksum{algorithms[c.Algorithm], uint8(c.Bits), c.Reflect, c.Polynomial, c.Init, c.XorOut}
		if got := sum.Of([]byte("123456789")); got != checks[name] {
			t.Errorf("%s gives %#x, want %#x", name, got, checks[name])
		}
	}
}

func TestOtherCRCs(t *testing.T) {
	for want, sum := range map[uint32]Checksum{
		0x21cf02: {Algorithm: CRC, Bits: 24, Polynomial: 0x864cfb, Init: 0xb704ce},                // OpenPGP
		0xc25a56: {Algorithm: CRC, Bits: 24, Polynomial: 0x00065b, Init: 0x555555, Reflect: true}, // Bluetooth LE
		0x63d0:   {Algorithm: CRC, Bits: 16, Polynomial: 0x1021, Init: 0xb2aa, Reflect: true},     // Riello, whose init is no palindrome
	} {
		if got := sum.Of([]byte("123456789")); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}
