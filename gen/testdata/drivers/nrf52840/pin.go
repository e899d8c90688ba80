package main

import (
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/uarte"
)

// Transmit gives pin 0 to 31 of P0 to a UARTE, idle high. On this chip the peripheral chooses its pins.
func Transmit(bus mmio.Bus, u uarte.Block, pin int) {
	port := gpio.P0(bus)
	port.OUTSET().Write(gpio.OUTSET_NoEffect.SetPINx(pin))
	port.PIN_CNF(pin).Write(gpio.PIN_CNF_Reset.WithDIR(gpio.PIN_CNF_DIR_Output))
	u.PSEL().TXD().Write(uarte.PSEL_TXD(0).WithPIN(uint8(pin)).WithCONNECT(uarte.PSEL_TXD_CONNECT_Connected))
	u.ENABLE().Write(uarte.ENABLE_Enabled)
}
