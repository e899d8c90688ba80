package wire

import "math/bits"

// Algorithm is a family of checksums.
type Algorithm uint8

// The algorithms.
const (
	XOR Algorithm = iota
	Sum
	CRC
	Fletcher // two running sums of 8 bits, of which the first is the low byte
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
func (c *Checksum) Of(data []byte) uint32 { return c.ofBoth(data, nil) }

// ofBoth returns the checksum of two runs of bytes, as if they were one.
func (c *Checksum) ofBoth(first, second []byte) uint32 {
	value, spare := c.Init, 32-c.Bits
	if c.Algorithm == CRC && c.Reflect {
		value = bits.Reverse32(value << spare)
	}
	return (c.update(c.update(value, first), second) ^ c.XorOut) << spare >> spare
}

func (c *Checksum) update(value uint32, data []byte) uint32 {
	switch c.Algorithm {
	case XOR:
		for _, b := range data {
			value ^= uint32(b)
		}
	case Sum:
		for _, b := range data {
			value += uint32(b)
		}
	case Fletcher:
		for _, b := range data {
			sum := byte(value) + b
			value = uint32(byte(value>>8)+sum)<<8 | uint32(sum)
		}
	default:
		return c.updateCRC(value, data)
	}
	return value
}

// updateCRC works bit by bit, which keeps pace with a serial line and costs firmware no table.
func (c *Checksum) updateCRC(value uint32, data []byte) uint32 {
	spare := 32 - c.Bits
	polynomial := c.Polynomial << spare
	if c.Reflect {
		polynomial = bits.Reverse32(polynomial)
		for _, b := range data {
			value ^= uint32(b)
			for i := 0; i < 8; i++ {
				value = value>>1 ^ polynomial&-(value&1)
			}
		}
		return value
	}
	value <<= spare
	for _, b := range data {
		value ^= uint32(b) << 24
		for i := 0; i < 8; i++ {
			value = value<<1 ^ polynomial&-(value>>31)
		}
	}
	return value >> spare
}
