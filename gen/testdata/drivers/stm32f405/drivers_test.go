package main

import (
	"testing"

	"example.com/scratch/chip/dma"
	"example.com/scratch/chip/gpio"
	"example.com/scratch/chip/pwm"
	"example.com/scratch/chip/serial"
	"example.com/scratch/chip/sim"
)

func TestPin(t *testing.T) {
	for pin := 0; pin < 16; pin++ {
		const gpioc = 0x40020800
		chip := newChip()
		Alternate(gpio.GPIOC(chip), pin, 7)
		chip.requireStores(t, stores{
			gpioc: 2 << (2 * pin), gpioc + 0xc: 1 << (2 * pin), gpioc + 0x20 + uint64(pin/8*4): 7 << (pin % 8 * 4),
		})
	}
}

func TestSerial(t *testing.T) {
	for base, port := range map[uint64]func(*chip) serial.Block{
		0x40011000: func(c *chip) serial.Block { return serial.USART1(c) },
		0x40004c00: func(c *chip) serial.Block { return serial.UART4(c) },
	} {
		chip := newChip()
		regs := port(chip)
		s := OpenSerial(regs, 16e6, 115200)
		if _, ok := s.Receive(); ok {
			t.Error("a byte came from nowhere")
		}
		sim.Raise(chip.Chip, regs.SR(), serial.SR.TXE, serial.SR.RXNE)
		s.Send('A')
		chip.requireStores(t, stores{base + 4: 'A', base + 8: 139, base + 0xc: 0x200c})
		sim.Set(chip.Chip, regs.DR(), 'B')
		if c, ok := s.Receive(); c != 'B' || !ok {
			t.Errorf("received %q, %v", c, ok)
		}
	}
}

func TestPWM(t *testing.T) {
	for _, base := range []uint64{0x40010000, 0x40000000, 0x40000400} {
		for channel := 1; channel <= 4; channel++ {
			chip, n := newChip(), uint64(channel-1)
			timer := map[uint64]pwm.Block{0x40010000: pwm.TIM1(chip), 0x40000000: pwm.TIM2(chip), 0x40000400: pwm.TIM3(chip)}[base]
			StartPWM(timer, 16, 1000).Output(channel, 250)
			chip.requireStores(t, stores{
				base: 0x81, base + 0x14: 1, base + 0x28: 15, base + 0x2c: 999,
				base + 0x18 + n/2*4: 0x68 << (n % 2 * 8), base + 0x20: 1 << (4 * n), base + 0x34 + 4*n: 250,
			})
		}
	}
}

func TestTIM2CountsPast16Bits(t *testing.T) {
	chip := newChip()
	StartPWM(pwm.BlockAt(chip, 0x40000000), 1, 1e6)
	if got := pwm.TIM2(chip).ARR().Read(); got != 1e6-1 {
		t.Errorf("ARR is %d", got)
	}
}

func TestDMA(t *testing.T) {
	const dma2 = 0x40026400
	for number := 0; number < 8; number++ {
		chip := newChip()
		stream := Stream{dma.DMA2(chip), number}
		stream.Send(4, 0x20000000, 0x40011004, 5)
		regs, flags := dma2+0x10+0x18*uint64(number), []int{0, 6, 16, 22}[number%4]
		chip.requireStores(t, stores{
			dma2 + 8 + uint64(number/4*4): 0x38 << flags,
			regs:                          0x08000441, regs + 4: 5, regs + 8: 0x40011004, regs + 0xc: 0x20000000,
		})
		if number < 4 {
			sim.Set(chip.Chip, stream.regs.LISR(), 0x20<<flags)
		} else {
			sim.Set(chip.Chip, stream.regs.HISR(), 0x20<<flags)
		}
		for other := 0; other < 8; other++ {
			if done := (Stream{stream.regs, other}).Done(); done != (other == number) {
				t.Errorf("stream %d has finished, and stream %d reports %v", number, other, done)
			}
		}
	}
}
