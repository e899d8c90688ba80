// Package uart drives a USART as an asynchronous serial port with eight data
// bits: Port by polling, and Buffered by interrupt.
//
// The caller starts the USART's clock and configures its pins.
package uart

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// ErrBaud means that the bus clock cannot make the baud rate within 2%.
var ErrBaud = errors.New("uart: baud rate cannot be made from this clock")

// Parity is the kind of parity bit.
type Parity uint8

// The kinds of parity.
const (
	NoParity Parity = iota
	Even
	Odd
)

// Config describes the line.
type Config struct {
	// ClockHz is PCLK2 for USART1, and PCLK1 for the others.
	ClockHz     uint32
	Baud        uint32
	Parity      Parity
	TwoStopBits bool
}

// Divisor returns the BRR value nearest to a baud rate.
func Divisor(clockHz, baud uint32) (usart.BRR, error) {
	if baud == 0 {
		return 0, ErrBaud
	}
	// BRR is clock/(16*baud) in sixteenths. Rounding it whole lets the fraction carry.
	sixteenths, remainder := clockHz/baud, clockHz%baud
	if remainder >= baud-remainder {
		sixteenths, remainder = sixteenths+1, baud-remainder
	}
	if sixteenths < 16 || sixteenths > 0xffff || remainder > clockHz/50 {
		return 0, ErrBaud
	}
	return usart.BRR(0).WithDIV_Mantissa(uint16(sixteenths / 16)).WithDIV_Fraction(uint8(sixteenths % 16)), nil
}

// configure sets the whole port up and starts it, with the given interrupt enables.
func configure(regs usart.Block, c Config, interrupts usart.CR1) error {
	divisor, err := Divisor(c.ClockHz, c.Baud)
	if err != nil {
		return err
	}
	stop := usart.CR2_STOP_One
	if c.TwoStopBits {
		stop = usart.CR2_STOP_Two
	}
	control := usart.CR1_UE | usart.CR1_TE | usart.CR1_RE | interrupts
	if c.Parity != NoParity {
		// The parity bit counts towards the frame's length.
		control = control.WithPCE(true).WithM(usart.CR1_M_Bits9).WithPS(c.Parity == Odd)
	}
	regs.CR1().Write(usart.CR1_Reset)
	regs.BRR().Write(divisor)
	regs.CR2().Write(usart.CR2_Reset.WithSTOP(stop))
	regs.CR3().Write(usart.CR3_Reset)
	regs.CR1().Write(control)
	return nil
}
