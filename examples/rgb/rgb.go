// Package rgb dims an RGB LED with PWM on channels 1 to 3 of TIM2, TIM3 or TIM4.
//
// The caller starts the timer's clock and configures its pins.
package rgb

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/tim"
)

// ErrFrequency means that the timer's clock cannot make the PWM frequency.
var ErrFrequency = errors.New("rgb: PWM frequency cannot be made from this clock")

// steps is the length of a period. The count stops at 254, so level 255 never switches off.
const steps = 255

// Config describes the timer's clock and the LED.
type Config struct {
	// ClockHz is the timer's clock, which is twice PCLK1 when APB1 is divided.
	ClockHz uint32
	// FrequencyHz is the lowest PWM frequency that will do.
	FrequencyHz uint32
	// CommonAnode is set for an LED that lights when its pins are low.
	CommonAnode bool
}

// LED has red on channel 1, green on 2 and blue on 3.
type LED struct {
	regs tim.Block
}

// New starts the timer with the LED dark. It takes the whole timer.
func New(regs tim.Block, c Config) (LED, error) {
	if c.FrequencyHz == 0 {
		return LED{}, ErrFrequency
	}
	prescale := c.ClockHz / steps / c.FrequencyHz
	if prescale < 1 || prescale > 1<<16 {
		return LED{}, ErrFrequency
	}
	regs.CR1().Write(tim.CR1_Reset)
	regs.PSC().Write(tim.PSC(0).WithPSC(uint16(prescale - 1)))
	regs.ARR().Write(tim.ARR(0).WithARR(steps - 1))
	regs.CCMR1_Output().Write(tim.CCMR1_Output_Reset.
		WithOC1M(tim.CCMR1_Output_OCxM_PWM1).WithOC1PE(true).
		WithOC2M(tim.CCMR1_Output_OCxM_PWM1).WithOC2PE(true))
	regs.CCMR2_Output().Write(tim.CCMR2_Output_Reset.
		WithOC3M(tim.CCMR2_Output_OCxM_PWM1).WithOC3PE(true))

	led := LED{regs}
	led.Set(0, 0, 0)
	regs.EGR().Write(tim.EGR_UG) // load the prescaler and the levels now

	outputs := tim.CCER_Reset
	for channel := 1; channel <= 3; channel++ {
		outputs = outputs.WithCCxE(channel, true).WithCCxP(channel, c.CommonAnode)
	}
	regs.CCER().Write(outputs)
	regs.CR1().Write(tim.CR1_ARPE | tim.CR1_CEN)
	return led, nil
}

// Set gives each colour a level from 0, dark, to 255, always on. All three
// change together at the start of a period.
func (l LED) Set(red, green, blue uint8) {
	l.regs.CR1().Set(tim.CR1_UDIS)
	l.regs.CCR1().Write(tim.CCRx(0).WithCCR(uint16(red)))
	l.regs.CCR2().Write(tim.CCRx(0).WithCCR(uint16(green)))
	l.regs.CCR3().Write(tim.CCRx(0).WithCCR(uint16(blue)))
	l.regs.CR1().Clear(tim.CR1_UDIS)
}
