package wire

// Number is how an integer is sent: its size in bytes, its byte order and whether it has a sign.
type Number uint8

const (
	sizeMask     Number = 7
	littleEndian Number = 8
	signed       Number = 16
	// double marks a number that is sent as two halves of 32 bits.
	double Number = 32
)

// The numbers.
const (
	U8    Number = 1
	U16BE Number = 2
	U24BE Number = 3
	U32BE Number = 4
	U16LE        = U16BE | littleEndian
	U24LE        = U24BE | littleEndian
	U32LE        = U32BE | littleEndian
	I8           = U8 | signed
	I16BE        = U16BE | signed
	I24BE        = U24BE | signed
	I32BE        = U32BE | signed
	I16LE        = U16LE | signed
	I24LE        = U24LE | signed
	I32LE        = U32LE | signed

	// These are only for the methods called Number64.
	U64BE = U32BE | double
	U64LE = U32LE | double
	I64BE = U64BE | signed
	I64LE = U64LE | signed
)

func (n Number) size() int { return int(n & sizeMask) }

// spare returns how many of 32 bits are not sent.
func (n Number) spare() uint { return uint(32 - 8*n.size()) }

// truncate returns the bits of value that are sent.
func (n Number) truncate(value uint32) uint32 { return value << n.spare() >> n.spare() }

// halves returns the places in a 64-bit value of the halves that are sent first and second.
func (n Number) halves() (first, second uint) {
	if n&littleEndian != 0 {
		return 0, 32
	}
	return 32, 0
}

// shift returns the place in the value of the byte that is sent at index i.
func (n Number) shift(i int) uint {
	if n&littleEndian != 0 {
		return uint(8 * i)
	}
	return uint(8 * (n.size() - 1 - i))
}

// get reads the start of data. A sign is extended to 32 bits.
func (n Number) get(data []byte) uint32 {
	var value uint32
	for i, b := range data[:n.size()] {
		value |= uint32(b) << n.shift(i)
	}
	if n&signed != 0 {
		return uint32(int32(value<<n.spare()) >> n.spare())
	}
	return value
}

func (n Number) put(data []byte, value uint32) {
	for i := range data[:n.size()] {
		data[i] = byte(value >> n.shift(i))
	}
}
