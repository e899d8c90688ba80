package main

import (
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/rcc"
	"example.com/scratch/chip/usart"
)

// Console sends text on USART2, through pin PA2. It is one driver for the STM32F405 and the STM32F446.
type Console struct{ u usart.Block }

// NewConsole turns on the clocks, and sets up the pin and the USART. The clock is that of the APB1 bus, in Hz.
func NewConsole(bus mmio.Bus, clock, baud uint32) Console {
	const txPin, alternateMode, usartFunction = 2, 2, 7

	r := rcc.RCC(bus)
	r.AHB1ENR().Set(rcc.AHB1ENR_GPIOAEN)
	r.APB1ENR().Set(rcc.APB1ENR_USART2EN)

	port := gpio.GPIOA(bus)
	port.AFRL().Write(port.AFRL().Read().WithAFRLx(txPin, usartFunction))
	port.MODER().Write(port.MODER().Read().WithMODERx(txPin, alternateMode))

	u := usart.USART2(bus)
	sixteenths := (clock + baud/2) / baud
	u.BRR().Write(usart.BRR(0).WithDIV_Mantissa(uint16(sixteenths / 16)).WithDIV_Fraction(uint8(sixteenths % 16)))
	u.CR1().Set(usart.CR1_UE | usart.CR1_TE)
	return Console{u}
}

// Print sends text.
func (c Console) Print(text string) {
	for i := 0; i < len(text); i++ {
		for !c.u.SR().Read().TXE() {
		}
		c.u.DR().Write(usart.DR(0).WithDR(uint16(text[i])))
	}
}
