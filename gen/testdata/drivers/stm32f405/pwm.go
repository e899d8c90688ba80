package main

import "example.com/scratch/chip/pwm"

// PWM is TIM1, TIM2 or TIM3. TIM1's outputs also need BDTR.MOE, which only its own package has.
type PWM struct{ regs pwm.Block }

// StartPWM starts a timer that counts period ticks of its clock over prescaler.
func StartPWM(regs pwm.Block, prescaler uint16, period uint32) PWM {
	regs.PSC().Write(pwm.PSC(0).WithPSC(prescaler - 1))
	regs.ARR().Write(pwm.ARR(period - 1))
	regs.EGR().Write(pwm.EGR_UG)
	regs.CR1().Set(pwm.CR1_ARPE | pwm.CR1_CEN)
	return PWM{regs}
}

// Output drives channel 1 to 4 high for the first ticks of each period.
func (p PWM) Output(channel int, ticks uint32) {
	const pwmMode1 = 6
	p.regs.CCRx(channel).Write(pwm.CCRx(ticks))
	if channel <= 2 {
		mode := p.regs.CCMR1_Output()
		mode.Write(mode.Read().WithOCxM(channel, pwmMode1).WithOCxPE(channel, true))
	} else {
		mode := p.regs.CCMR2_Output()
		mode.Write(mode.Read().WithOCxM(channel, pwmMode1).WithOCxPE(channel, true))
	}
	p.regs.CCER().Set(pwm.CCER_CCxE(channel))
}
