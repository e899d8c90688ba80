package main

import "example.com/scratch/chip/serial"

// Serial is any USART or UART.
type Serial struct{ regs serial.Block }

// OpenSerial starts a port with 8 data bits and no parity.
func OpenSerial(regs serial.Block, clockHz, baud uint32) Serial {
	divisor := (clockHz + baud/2) / baud
	regs.BRR().Write(serial.BRR(0).WithDIV_Mantissa(uint16(divisor / 16)).WithDIV_Fraction(uint8(divisor % 16)))
	regs.CR1().Write(serial.CR1_UE | serial.CR1_TE | serial.CR1_RE)
	return Serial{regs}
}

// Send waits for room, and sends a byte.
func (s Serial) Send(c byte) {
	for !s.regs.SR().Read().TXE() {
	}
	s.regs.DR().Write(serial.DR(0).WithDR(uint16(c)))
}

// Receive returns a byte if one has arrived.
func (s Serial) Receive() (byte, bool) {
	if !s.regs.SR().Read().RXNE() {
		return 0, false
	}
	return byte(s.regs.DR().Read().DR()), true
}
