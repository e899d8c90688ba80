// This firmware is ../sensor as TinyGo's drivers are usually written, with constants and bytes.
package main

import "machine"

const (
	regTemp, regConfig, regLow, regHigh = 0, 1, 2, 3

	configShutdown, configBits12, configOneShot = 0x01, 0x60, 0x80
)

type i2c interface {
	Tx(addr uint16, w, r []byte) error
}

type device struct {
	bus  i2c
	addr uint16
}

func (d device) start() error { return d.bus.Tx(d.addr, []byte{regConfig, configBits12}, nil) }

func (d device) read() (int16, error) {
	var data [2]byte
	if err := d.bus.Tx(d.addr, []byte{regTemp}, data[:]); err != nil {
		return 0, err
	}
	return (int16(data[0])<<8 | int16(data[1])) >> 4, nil
}

func (d device) setAlert(low, high int16) error {
	if err := d.bus.Tx(d.addr, []byte{regLow, byte(low >> 4), byte(low << 4)}, nil); err != nil {
		return err
	}
	return d.bus.Tx(d.addr, []byte{regHigh, byte(high >> 4), byte(high << 4)}, nil)
}

func (d device) stop() error {
	var config [1]byte
	if err := d.bus.Tx(d.addr, []byte{regConfig}, config[:]); err != nil {
		return err
	}
	return d.bus.Tx(d.addr, []byte{regConfig, config[0]&^configOneShot | configShutdown}, nil)
}

func main() {
	if err := run(); err != nil {
		println(err.Error())
	}
}

func run() error {
	if err := machine.I2C0.Configure(machine.I2CConfig{}); err != nil {
		return err
	}
	d := device{machine.I2C0, 0x48}
	if err := d.start(); err != nil {
		return err
	}
	if err := d.setAlert(28*16, 30*16); err != nil {
		return err
	}
	for {
		t, err := d.read()
		if err != nil {
			return err
		}
		if t < 0 {
			return d.stop()
		}
		println(t)
	}
}
