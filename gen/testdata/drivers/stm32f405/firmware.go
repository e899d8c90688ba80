//go:build tinygo

package main

import (
	"example.com/scratch/chip/dma"
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/pwm"
	"example.com/scratch/chip/serial"
)

func main() {
	bus := mmio.Direct
	console, link := OpenSerial(serial.USART1(bus), 16e6, 115200), OpenSerial(serial.UART4(bus), 16e6, 9600)
	c, _ := console.Receive() // numbers that the compiler cannot know
	link.Send(c)
	Alternate(gpio.GPIOA(bus), int(c%16), 7)
	for _, timer := range [...]pwm.Block{pwm.TIM1(bus), pwm.TIM2(bus), pwm.TIM3(bus)} {
		StartPWM(timer, 16, 1000).Output(int(c%4)+1, 250)
	}
	stream := Stream{dma.DMA2(bus), int(c % 8)}
	for stream.Send(4, 0x20000000, uint32(serial.USART1(bus).DR().Addr()), 5); !stream.Done(); {
	}
}
