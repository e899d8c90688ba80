//go:build tinygo && baremetal

// Command rgb fades a common-cathode LED through the colours: red on PA6, green
// on PA7 and blue on PB0, each through a resistor.
//
// It uses TIM3 because TinyGo's runtime keeps time with TIM4.
package main

import (
	"time"

	"github.com/regsmith/regsmith/examples/clock"
	"github.com/regsmith/regsmith/examples/pin"
	"github.com/regsmith/regsmith/examples/rgb"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/tim"
)

func main() {
	clocks := rcc.RCC(mmio.Direct)
	clocks.APB2ENR().Set(rcc.APB2ENR_IOPAEN | rcc.APB2ENR_IOPBEN)
	clocks.APB1ENR().Set(rcc.APB1ENR_TIM3EN)

	rates := clock.Read(clocks, clock.BluePillCrystal)
	led, err := rgb.New(tim.TIM3(mmio.Direct), rgb.Config{ClockHz: rates.Timers1, FrequencyHz: 1000})
	if err != nil {
		panic(err)
	}
	pin.New(gpio.GPIOA(mmio.Direct), 6).Configure(pin.Peripheral)
	pin.New(gpio.GPIOA(mmio.Direct), 7).Configure(pin.Peripheral)
	pin.New(gpio.GPIOB(mmio.Direct), 0).Configure(pin.Peripheral)

	level := [3]uint8{255, 0, 0}
	for fading := 0; ; fading = (fading + 1) % 3 {
		for level[fading] > 0 {
			level[fading]--
			level[(fading+1)%3]++
			led.Set(level[0], level[1], level[2])
			time.Sleep(10 * time.Millisecond)
		}
	}
}
