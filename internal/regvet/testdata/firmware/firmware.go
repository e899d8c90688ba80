// Package firmware imports a package that only TinyGo has.
package firmware

import (
	"machine"

	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

func use(v usart.CR2) {
	machine.LED.High()
	_ = usart.SR_Write(machine.Flags) // want `conversion to usart.SR_Write`
	_ = machine.Pin(3) == v.ADD()
	_ = v.WithADD(machine.Address).WithSTOP()
	usart.CR2_Reset.WithADD(16) // want `result of WithADD` `too wide`
}
