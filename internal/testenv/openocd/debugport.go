package openocd

// debugPort is an Arm JTAG debug port with one memory access port.
type debugPort struct {
	chip *Chip
	// result is that of the latest access. The next scan shifts it out.
	result uint32

	control, selected uint32
	busError          bool
	// csw and tar are the access port's control word and address.
	csw, tar uint32
}

func (p *debugPort) access(accessPort bool, register uint32, write bool, value uint32) {
	switch {
	case !accessPort:
		p.result = p.accessOwn(register, write, value)
	case p.busError || p.selected>>24 != 0:
		p.result = 0
	default:
		p.result = p.accessMemoryPort(p.selected&0xf0|register, write, value)
	}
}

func (p *debugPort) accessOwn(register uint32, write bool, value uint32) uint32 {
	const (
		controlRegister, selectRegister = 0x4, 0x8
		requests                        = 1<<26 | 1<<28 | 1<<30 // each is acknowledged in the bit above it
		stickyError                     = 1 << 5
	)
	switch {
	case register == controlRegister && write:
		p.control = value & requests
		p.busError = p.busError && value&stickyError == 0
	case register == controlRegister && p.busError:
		return p.control | p.control<<1 | stickyError
	case register == controlRegister:
		return p.control | p.control<<1
	case register == selectRegister && write:
		p.selected = value
	}
	return 0
}

func (p *debugPort) accessMemoryPort(register uint32, write bool, value uint32) uint32 {
	const (
		cswRegister, tarRegister, dataRegister, bankedData, baseRegister, idRegister = 0x00, 0x04, 0x0c, 0x10, 0xf8, 0xfc
		increment, packed, enabled                                                   = 1 << 4, 1 << 5, 1 << 6
	)
	switch {
	case register == cswRegister && write:
		p.csw = value &^ packed
	case register == cswRegister:
		return p.csw | enabled
	case register == tarRegister && write:
		p.tar = value
	case register == tarRegister:
		return p.tar
	case register == dataRegister:
		address, size := p.tar, uint32(1)<<(p.csw&3)
		if p.csw&increment != 0 {
			p.tar = address&^0xfff | (address+size)&0xfff
		}
		return p.transfer(address, size, write, value)
	case register&^0xf == bankedData:
		return p.transfer(p.tar&^0xf|register&0xf, 4, write, value)
	case register == baseRegister:
		return 0xe00ff003
	case register == idRegister:
		return 0x14770011
	}
	return 0
}

func (p *debugPort) transfer(address, size uint32, write bool, lanes uint32) uint32 {
	lanes, ok := p.chip.access(address, size, write, lanes)
	p.busError = !ok
	return lanes
}
