package wire

import "math/bits"

// Algorithm is a family of checksums.
type Algorithm uint8

// The algorithms.
const (
	XOR Algorithm = iota
	Sum
	CRC
)

// Checksum is an algorithm with its parameters, which for a CRC are those of the usual catalogues.
type Checksum struct {
	Algorithm    Algorithm
	Bits         uint8
	Reflect      bool
	Polynomial   uint32
	Init, XorOut uint32
}

// Of returns the checksum of data.
func (c *Checksum) Of(data []byte) uint32 {
	value, spare := c.Init, 32-c.Bits
	switch c.Algorithm {
	case XOR:
		for _, b := range data {
			value ^= uint32(b)
		}
	case Sum:
		for _, b := range data {
			value += uint32(b)
		}
	default:
		value = c.crc(data)
	}
	return (value ^ c.XorOut) << spare >> spare
}

// crc works bit by bit, which keeps pace with a serial line and costs firmware no table.
func (c *Checksum) crc(data []byte) uint32 {
	spare := 32 - c.Bits
	value, polynomial := c.Init<<spare, c.Polynomial<<spare
	if c.Reflect {
		value, polynomial = bits.Reverse32(value), bits.Reverse32(polynomial)
		for _, b := range data {
			value ^= uint32(b)
			for i := 0; i < 8; i++ {
				value = value>>1 ^ polynomial&-(value&1)
			}
		}
		return value
	}
	for _, b := range data {
		value ^= uint32(b) << 24
		for i := 0; i < 8; i++ {
			value = value<<1 ^ polynomial&-(value>>31)
		}
	}
	return value >> spare
}
