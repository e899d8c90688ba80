// Command setclear prints what Set, Clear and Toggle do on the bus.
package main

import (
	"fmt"

	"example.com/scratch/chip/core"
	"example.com/scratch/chip/pump"
	"example.com/scratch/chip/sim"
)

func main() {
	chip := sim.New()
	bus := sim.Watch(chip, func(e sim.Event) { fmt.Println(e) })
	p := pump.PUMP0(bus)

	p.CTRL().Set(pump.CTRL_RUN | pump.CTRL_FAST)
	p.CTRL().Clear(pump.CTRL_FAST)
	p.CTRL().Toggle(pump.CTRL_LAMP)
	fmt.Printf("CTRL holds %#x\n", sim.Get(chip, p.CTRL()))

	p.INTENSET().Set(pump.INTENSET_DRY | pump.INTENSET_HOT)
	p.INTENCLR().Set(pump.INTENCLR_DRY) // turns DRY off, and leaves HOT on
	p.INTENCLR().Clear(pump.INTENCLR_HOT)
	fmt.Printf("INTENSET holds %#x\n", sim.Get(chip, p.INTENSET()))

	other := pump.PUMP1(bus)
	sim.Set(chip, other.GUARD(), 0x130)
	sim.OnRead(chip, other.GUARD(), func(v pump.GUARD) pump.GUARD { return v | 0xa5000000 })
	other.GUARD().Set(pump.GUARD(0).WithKEY(0x5a).WithARM(true))
	other.GUARD().Clear(pump.GUARD_ARM)
	fmt.Printf("GUARD holds %#x\n", sim.Get(chip, other.GUARD()))

	core.CORE(bus).MODE().Set(1)
}
