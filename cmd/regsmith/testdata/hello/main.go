package main

import (
	"fmt"

	"hello/chip/gpio"
	"hello/chip/mmio"
	"hello/chip/rcc"
	"hello/chip/serial"
	"hello/chip/sim"
)

func send(bus mmio.Bus, c byte) { // the bus is mmio.Direct on the chip, and a simulator or a debug probe on a PC
	rcc.RCC(bus).APB2ENR().Set(rcc.APB2ENR_IOPAEN | rcc.APB2ENR_USART1EN) // a bit of APB1ENR does not compile here
	pins := gpio.GPIOA(bus).CRH()
	pins.Write(pins.Read().WithMODEx(9, 3).WithCNFx(9, 2)) // gives pin 9 to the USART

	u := serial.USART1(bus) // serial.UART4(bus) has the same type
	u.BRR().Write(8_000_000 / 115200)
	u.CR1().Set(serial.CR1_UE | serial.CR1_TE)
	for !u.SR().Read().TXE() {
	}
	u.DR().Write(serial.DR(c))
}

func main() {
	trace := sim.NewTracer(sim.New())
	send(trace, 'A')
	fmt.Print(trace) // prints lines such as USART1.CR1 <- 0x00002008 UE TE
}
