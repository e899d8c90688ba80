package protocol

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// Algorithm is a family of checksums.
type Algorithm string

// The algorithms.
const (
	XOR Algorithm = "xor"
	Sum Algorithm = "sum"
	CRC Algorithm = "crc"
	// Fletcher is two running sums of 8 bits, of which the first is the low byte.
	Fletcher Algorithm = "fletcher"
)

// Checksum is an algorithm with its parameters, which for a CRC are those of the usual catalogues.
type Checksum struct {
	Algorithm Algorithm
	Bits      int
	// Polynomial is not reflected, and lacks its top bit.
	Polynomial   uint32
	Init, XorOut uint32
	// Reflect is set if a CRC takes and gives its bits lowest first.
	Reflect bool
}

// Checksums holds the checksums that a description can give by name.
var Checksums = map[string]Checksum{
	"xor":                {Algorithm: XOR, Bits: 8},
	"xor-inverted":       {Algorithm: XOR, Bits: 8, XorOut: 0xff},
	"sum-8":              {Algorithm: Sum, Bits: 8},
	"sum-8-inverted":     {Algorithm: Sum, Bits: 8, XorOut: 0xff},
	"sum-8-negated":      {Algorithm: Sum, Bits: 8, Init: 0xff, XorOut: 0xff},
	"sum-16":             {Algorithm: Sum, Bits: 16},
	"fletcher-ubx":       {Algorithm: Fletcher, Bits: 16},
	"crc-8/smbus":        {Algorithm: CRC, Bits: 8, Polynomial: 0x07},
	"crc-8/maxim":        {Algorithm: CRC, Bits: 8, Polynomial: 0x31, Reflect: true},
	"crc-16/arc":         {Algorithm: CRC, Bits: 16, Polynomial: 0x8005, Reflect: true},
	"crc-16/ccitt-false": {Algorithm: CRC, Bits: 16, Polynomial: 0x1021, Init: 0xffff},
	"crc-16/kermit":      {Algorithm: CRC, Bits: 16, Polynomial: 0x1021, Reflect: true},
	"crc-16/modbus":      {Algorithm: CRC, Bits: 16, Polynomial: 0x8005, Init: 0xffff, Reflect: true},
	"crc-16/x-25":        {Algorithm: CRC, Bits: 16, Polynomial: 0x1021, Init: 0xffff, XorOut: 0xffff, Reflect: true},
	"crc-16/xmodem":      {Algorithm: CRC, Bits: 16, Polynomial: 0x1021},
	"crc-32":             {Algorithm: CRC, Bits: 32, Polynomial: 0x04c11db7, Init: 0xffffffff, XorOut: 0xffffffff, Reflect: true},
	"crc-32/castagnoli":  {Algorithm: CRC, Bits: 32, Polynomial: 0x1edc6f41, Init: 0xffffffff, XorOut: 0xffffffff, Reflect: true},
	"crc-32/mpeg-2":      {Algorithm: CRC, Bits: 32, Polynomial: 0x04c11db7, Init: 0xffffffff},
}

// String returns the checksum's name, or else its parameters.
func (c Checksum) String() string {
	for name, known := range Checksums {
		if c == known {
			return name
		}
	}
	text := fmt.Sprintf("%s-%d/init=%#x/xor-out=%#x", c.Algorithm, c.Bits, c.Init, c.XorOut)
	if c.Algorithm == CRC {
		text += fmt.Sprintf("/polynomial=%#x/reflect=%t", c.Polynomial, c.Reflect)
	}
	return text
}

// checksum reads a checksum's name or its parameters, as a part of a frame.
func (r *reader) checksum(n *yamldoc.Node) Part {
	var c Checksum
	switch {
	case n.Kind != yamldoc.Mapping:
		c = r.namedChecksum(n)
	case n.Get("name") != nil:
		r.allow(n, "named-checksum")
		c = r.namedChecksum(n.Get("name"))
	default:
		r.allow(n, "custom-checksum")
		c = r.customChecksum(n)
	}
	order := r.order
	if given := n.Get("byte-order"); given != nil {
		order = r.byteOrder(given)
	} else if c.Algorithm == Fletcher {
		order = littleEndian
	}
	return Part{Kind: Check, Number: r.ordered(n, Number{Bits: c.Bits}, order), Checksum: c, Pos: n.Pos}
}

func (r *reader) namedChecksum(n *yamldoc.Node) Checksum {
	name := r.word(n)
	if c, ok := Checksums[name]; ok {
		return c
	}
	names := slices.Sorted(maps.Keys(Checksums))
	remedy := suggest.Remedy(name, names)
	if family := slices.DeleteFunc(names, func(s string) bool { return !strings.HasPrefix(s, name) }); name != "" && len(family) > 1 {
		remedy = "say which: " + strings.Join(family, ", ")
	}
	r.Errorf(n.Pos, "unknown checksum %q", n.Text).Fix("%s", remedy)
	return Checksums["xor"]
}

func (r *reader) customChecksum(n *yamldoc.Node) Checksum {
	c := Checksum{Algorithm: Algorithm(r.choice(n.Require(r.List, "algorithm"), string(XOR), string(Sum), string(CRC)))}
	c.Bits = int(r.integer(n.Require(r.List, "width"), 8, 32, 8))
	if c.Bits%8 != 0 || c.Algorithm == XOR && c.Bits != 8 {
		r.Errorf(n.Pos, "this checksum cannot be %d bits wide", c.Bits).Fix("use 8 for xor, and 8, 16, 24 or 32 for sum and crc")
		c.Bits = 8
	}
	most := Number{Bits: c.Bits}.Max()
	c.Init = uint32(r.integer(n.Get("init"), 0, most, 0))
	c.XorOut = uint32(r.integer(n.Get("xor-out"), 0, most, 0))
	if c.Algorithm != CRC {
		r.forbid(n, "is only for a crc", "polynomial", "reflect")
		return c
	}
	c.Polynomial = uint32(r.integer(n.Require(r.List, "polynomial"), 1, most, 1))
	c.Reflect = r.flag(n, "reflect", false)
	const remedy = "write it highest term first, and set reflect: true"
	switch reversed := bits.Reverse32(c.Polynomial) >> (32 - c.Bits); {
	case c.Polynomial%2 == 0:
		r.Errorf(n.Pos, "the polynomial %#x is even, so it is probably written reflected", c.Polynomial).Fix(remedy)
	case c.Bits == 16 && reversed == Checksums["crc-16/modbus"].Polynomial: // the only common mistake that gives an odd number
		r.Errorf(n.Pos, "the polynomial %#x is %#x written reflected", c.Polynomial, reversed).Fix(remedy)
	}
	return c
}
