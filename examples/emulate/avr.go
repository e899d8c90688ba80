package main

// avr is the memory of an AVR chip.
type avr struct {
	signature     [3]byte
	flash, eeprom []byte
	// fuses has the fuse and lock bytes, by the first two bytes of the instruction that reads each.
	fuses map[[2]byte]byte
}

// fuseReads gives the instruction that reads a fuse or lock byte, by the second byte of the one that writes it.
var fuseReads = map[byte][2]byte{0xa0: {0x50, 0x00}, 0xa8: {0x58, 0x08}, 0xa4: {0x50, 0x08}, 0xe0: {0x58, 0x00}}

func newAVR(signature [3]byte, flashSize, eepromSize int) avr {
	chip := avr{signature, erase(make([]byte, flashSize)), erase(make([]byte, eepromSize)), map[[2]byte]byte{}}
	for _, read := range fuseReads {
		chip.fuses[read] = 0xff
	}
	return chip
}

// execute runs an instruction of the serial programming interface, and returns the last byte of the chip's answer.
func (c *avr) execute(instruction []byte) byte {
	address := int(instruction[1])<<8 | int(instruction[2])
	switch instruction[0] {
	case 0x30:
		return c.signature[int(instruction[2])%len(c.signature)]
	case 0xa0:
		return c.eeprom[address%len(c.eeprom)]
	case 0xc0:
		c.eeprom[address%len(c.eeprom)] = instruction[3]
	case 0xac:
		if read, ok := fuseReads[instruction[1]]; ok {
			c.fuses[read] = instruction[3]
		} else if instruction[1] == 0x80 {
			erase(c.flash)
			erase(c.eeprom)
		}
	}
	return c.fuses[[2]byte(instruction)]
}
