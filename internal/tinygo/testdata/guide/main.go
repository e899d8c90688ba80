// Command guide is the program of docs/guides/firmware.md. It blinks the blue LED of an STM32VLDISCOVERY, on PC8.
package main

import (
	"time"

	_ "example.com/scratch/chip" // the vector table and the runtime
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/rcc"
)

func main() {
	rcc.RCC(mmio.Direct).APB2ENR().Set(rcc.APB2ENR_IOPCEN)
	port := gpio.GPIOC(mmio.Direct)
	port.CRH().Write(port.CRH().Read().WithMODE8(2).WithCNF8(0)) // a push-pull output

	for i := 1; i <= 3; i++ {
		println("blink", i)
		port.BSRR().Write(gpio.BSRR_BS8)
		time.Sleep(100 * time.Millisecond)
		port.BSRR().Write(gpio.BSRR_BR8)
		time.Sleep(400 * time.Millisecond)
	}
}
