package main

import (
	"io"

	"github.com/regsmith/regsmith/out/stk500v2"
)

// mega is an ATmega2560 with a bootloader.
type mega struct {
	stk500v2.UnimplementedHandler
	avr
	address    uint32
	parameters [256]uint8
}

func newMega(w io.Writer) server {
	return stk500v2.NewServer(&mega{avr: newAVR([3]byte{0x1e, 0x98, 0x01}, 256<<10, 4<<10)}, w)
}

func (*mega) SignOn() (string, error)             { return "AVRISP_2", nil }
func (*mega) EnterProgramming(_, _ []byte) error  { return nil }
func (*mega) LeaveProgramming(uint8, uint8) error { return nil }

func (m *mega) GetParameter(parameter uint8) (uint8, error) { return m.parameters[parameter], nil }

func (m *mega) SetParameter(parameter, value uint8) error {
	m.parameters[parameter] = value
	return nil
}

func (m *mega) ReadSignature(_ uint8, instruction []byte) (uint8, error) {
	return m.execute(instruction), nil
}
func (m *mega) ReadFuse(_ uint8, instruction []byte) (uint8, error) {
	return m.execute(instruction), nil
}
func (m *mega) ReadLock(_ uint8, instruction []byte) (uint8, error) {
	return m.execute(instruction), nil
}
func (m *mega) ReadCalibration(_ uint8, instruction []byte) (uint8, error) {
	return m.execute(instruction), nil
}
func (m *mega) ChipErase(_, _ uint8, instruction []byte) error { return m.ProgramFuse(instruction) }
func (m *mega) ProgramLock(instruction []byte) error           { return m.ProgramFuse(instruction) }

func (m *mega) ProgramFuse(instruction []byte) error {
	m.execute(instruction)
	return nil
}

// Transfer takes one instruction, whose answer is its last byte.
func (m *mega) Transfer(first uint8, sent, received []byte) error {
	if len(sent) != 4 || int(first)+len(received) > 4 {
		return stk500v2.ErrNACK
	}
	copy(received, []byte{0, sent[0], sent[1], m.execute(sent)}[first:])
	return nil
}

func (m *mega) LoadAddress(address uint32) error {
	m.address = address &^ (1 << 31)
	return nil
}

// advance returns the bytes at the loaded address, which counts units of some size, and moves the address past them.
func (m *mega) advance(memory []byte, unit, length int) ([]byte, error) {
	part, ok := region(memory, uint64(m.address)*uint64(unit), length)
	if !ok {
		return nil, stk500v2.ErrNACK
	}
	m.address += uint32(length / unit)
	return part, nil
}

func (m *mega) write(memory []byte, unit int, data []byte) error {
	part, err := m.advance(memory, unit, len(data))
	copy(part, data)
	return err
}

func (m *mega) read(memory []byte, unit int, data []byte) error {
	part, err := m.advance(memory, unit, len(data))
	copy(data, part)
	return err
}

func (m *mega) ProgramFlash(_, data []byte) error     { return m.write(m.flash, 2, data) }
func (m *mega) ProgramEEPROM(_, data []byte) error    { return m.write(m.eeprom, 1, data) }
func (m *mega) ReadFlash(_ uint8, data []byte) error  { return m.read(m.flash, 2, data) }
func (m *mega) ReadEEPROM(_ uint8, data []byte) error { return m.read(m.eeprom, 1, data) }
