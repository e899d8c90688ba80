package main

import (
	"io"
	"time"

	"github.com/regsmith/regsmith/out/modbusrtu"
)

const (
	modbusAddress = 17
	tableSize     = 256
)

// modbusDevice has the four tables of Modbus. Nothing drives its inputs, so they read 0.
type modbusDevice struct {
	modbusrtu.UnimplementedHandler
	coils, discreteInputs            [tableSize]bool
	holdingRegisters, inputRegisters [tableSize]uint16
}

func newModbusDevice(w io.Writer) server {
	s := modbusrtu.NewServer(&modbusDevice{}, w)
	s.UseDevice(modbusAddress)
	s.IdleTimeout = 10 * time.Millisecond // a pseudo-terminal has no latency to outlast
	return s
}

func load[T any](table *[tableSize]T, address uint16, values []T) error {
	part, ok := region(table[:], uint64(address), len(values))
	if !ok {
		return modbusrtu.ErrIllegalAddress
	}
	copy(values, part)
	return nil
}

func store[T any](table *[tableSize]T, address uint16, values ...T) error {
	part, ok := region(table[:], uint64(address), len(values))
	if !ok {
		return modbusrtu.ErrIllegalAddress
	}
	copy(part, values)
	return nil
}

func (*modbusDevice) ReportID() ([]byte, error) { return []byte("\x2a\xffregsmith"), nil }

func (d *modbusDevice) ReadCoils(address uint16, values []bool) error {
	return load(&d.coils, address, values)
}

func (d *modbusDevice) ReadDiscreteInputs(address uint16, values []bool) error {
	return load(&d.discreteInputs, address, values)
}

func (d *modbusDevice) ReadHoldingRegisters(address uint16, values []uint16) error {
	return load(&d.holdingRegisters, address, values)
}

func (d *modbusDevice) ReadInputRegisters(address uint16, values []uint16) error {
	return load(&d.inputRegisters, address, values)
}

func (d *modbusDevice) WriteCoil(address uint16, value modbusrtu.Coil) error {
	return store(&d.coils, address, value == modbusrtu.CoilOn)
}

func (d *modbusDevice) WriteCoils(address uint16, values []bool) error {
	return store(&d.coils, address, values...)
}

func (d *modbusDevice) WriteRegister(address, value uint16) error {
	return store(&d.holdingRegisters, address, value)
}

func (d *modbusDevice) WriteRegisters(address uint16, values []uint16) error {
	return store(&d.holdingRegisters, address, values...)
}

func (d *modbusDevice) MaskWriteRegister(address, keep, value uint16) error {
	if address >= tableSize {
		return modbusrtu.ErrIllegalAddress
	}
	return d.WriteRegister(address, d.holdingRegisters[address]&keep|value&^keep)
}

func (d *modbusDevice) WriteAndReadRegisters(readAddress, writeAddress uint16, written, read []uint16) error {
	// The first read only checks the range, since a refused request must write nothing.
	if err := d.ReadHoldingRegisters(readAddress, read); err != nil {
		return err
	}
	if err := d.WriteRegisters(writeAddress, written); err != nil {
		return err
	}
	return d.ReadHoldingRegisters(readAddress, read)
}
