package offchip

// These describe the chip. In an output tree this file is generated from the description.
const (
	hasLittleEndian = true

	addressBytes = 1
	longestData  = 8

	i2cBurst = 0

	spiShift, spiDummyBytes     = 0, 0
	spiRead, spiWrite, spiBurst = 0x80, 0, 0
)

// Conn is the way to the chip.
type Conn = AnyConn

// word holds the widest register.
type word = uint64
