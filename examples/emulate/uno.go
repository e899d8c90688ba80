package main

import (
	"io"

	"github.com/regsmith/regsmith/out/stk500v1"
)

// uno is an ATmega328P with a bootloader.
type uno struct {
	stk500v1.UnimplementedHandler
	avr
	address uint16
}

func newUno(w io.Writer) server {
	return stk500v1.NewServer(&uno{avr: newAVR([3]byte{0x1e, 0x95, 0x0f}, 32<<10, 1<<10)}, w)
}

func (*uno) GetSync() error                 { return nil }
func (*uno) SetDevice([]byte) error         { return nil }
func (*uno) SetDeviceExtended([]byte) error { return nil }
func (*uno) EnterProgramming() error        { return nil }
func (*uno) LeaveProgramming() error        { return nil }

// GetParameter gives 8.0 as the version.
func (*uno) GetParameter(parameter uint8) (uint8, error) {
	if parameter == 0x81 {
		return 8, nil
	}
	return 0, nil
}

func (u *uno) ReadSignature() ([]byte, error)              { return u.signature[:], nil }
func (u *uno) Universal(instruction []byte) (uint8, error) { return u.execute(instruction), nil }

func (u *uno) LoadAddress(address uint16) error {
	u.address = address
	return nil
}

func (u *uno) page(kind stk500v1.Memory, length int) ([]byte, error) {
	memory := u.flash
	if kind == stk500v1.MemoryEEPROM {
		memory = u.eeprom
	}
	if page, ok := region(memory, 2*uint64(u.address), length); ok {
		return page, nil
	}
	return nil, stk500v1.ErrNACK
}

func (u *uno) ProgramPage(kind stk500v1.Memory, data []byte) error {
	page, err := u.page(kind, len(data))
	copy(page, data)
	return err
}

func (u *uno) ReadPage(kind stk500v1.Memory, data []byte) error {
	page, err := u.page(kind, len(data))
	copy(data, page)
	return err
}
