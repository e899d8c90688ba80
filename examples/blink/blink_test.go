package blink

import (
	"slices"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
)

func TestToggle(t *testing.T) {
	chip := sim.New()
	port := gpio.GPIOC(chip)
	sim.OnWrite(chip, port.BSRR(), func(v gpio.BSRR) {
		sim.Set(chip, port.ODR(), sim.Get(chip, port.ODR())&^gpio.ODR(v>>16)|gpio.ODR(v&0xffff))
	})
	trace := sim.NewTracer(chip)

	led := New(trace)
	if got := sim.Get(chip, port.CRH()); got != 0x44244444 {
		t.Errorf("CRH = %#x, want only PC13 changed, to a 2 MHz push-pull output", got)
	}
	trace.Clear()
	led.Toggle()
	led.Toggle()
	if want := []string{"GPIOC.BSRR <- 0x20000000 BR13", "GPIOC.BSRR <- 0x00002000 BS13"}; !slices.Equal(trace.Writes(), want) {
		t.Errorf("the LED did not go on and then off:\n%s", trace)
	}
}
