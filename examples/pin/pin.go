// Package pin configures and drives single GPIO pins.
package pin

import "github.com/regsmith/regsmith/out/stm32f103/gpio"

// Mode is a pin's circuit and speed: its CNF field above its MODE field.
type Mode uint8

// The modes that the examples use.
const (
	// Input floats.
	Input = Mode(gpio.CRL_CNFx_FloatingOrOpenDrain)<<2 | Mode(gpio.CRL_MODEx_Input)
	// Pulled is an input that is pulled to the level given to Set.
	Pulled = Mode(gpio.CRL_CNFx_PulledOrAltPushPull)<<2 | Mode(gpio.CRL_MODEx_Input)
	// Output is push-pull at 2 MHz, the most that PC13 to PC15 allow.
	Output = Mode(gpio.CRL_CNFx_AnalogOrPushPull)<<2 | Mode(gpio.CRL_MODEx_Output2MHz)
	// Peripheral is a fast push-pull output that a peripheral drives.
	Peripheral = Mode(gpio.CRL_CNFx_PulledOrAltPushPull)<<2 | Mode(gpio.CRL_MODEx_Output50MHz)
)

// Pin is one pin of a port whose clock is running.
type Pin struct {
	port   gpio.Block
	number int
}

// New returns pin 0 to 15 of a port. Using any other number panics.
func New(port gpio.Block, number int) Pin { return Pin{port, number} }

// Configure sets the pin's mode. Eight pins share a register, so it must not
// race with an interrupt handler that configures another of them.
func (p Pin) Configure(m Mode) {
	mode, cnf := m&3, m>>2
	if p.number < 8 {
		cr := p.port.CRL()
		cr.Write(cr.Read().WithMODEx(p.number, gpio.CRL_MODEx(mode)).WithCNFx(p.number, gpio.CRL_CNFx(cnf)))
	} else {
		cr := p.port.CRH()
		cr.Write(cr.Read().WithMODEx(p.number, gpio.CRH_MODEx(mode)).WithCNFx(p.number, gpio.CRH_CNFx(cnf)))
	}
}

// Set drives the pin high or low. It is one write, and safe beside interrupt handlers.
func (p Pin) Set(high bool) {
	p.port.BSRR().Write(gpio.BSRR(0).WithBSx(p.number, high).WithBRx(p.number, !high))
}

// Get reports whether the pin is high.
func (p Pin) Get() bool { return p.port.IDR().Read().IDRx(p.number) }
