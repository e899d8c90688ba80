// This program runs in a scratch module, on the host packages of odd.svd.
package main

import (
	"fmt"
	"os"

	"example.com/scratch/odd/mmio"
	"example.com/scratch/odd/sim"
)

type id uint32

func (v id) Low() uint8 { return uint8(v) }
func (v id) Top() bool  { return v>>31 != 0 }

func main() {
	chip := sim.New()
	bus := sim.Watch(chip, func(e sim.Event) { fmt.Fprintln(os.Stdout, e) })
	bus.Store(0x1100, 1, 1)
	bus.Load(0x1100, 1)
	bus.Load(0x1004, 4)
	bus.Store(0x1004, 4, 0x102)
	bus.Load(0x1004, 4)
	bus.Load(0x2008, 2)
	bus.Load(0x213c, 4)
	bus.Store(0x10bc, 4, 0x01020304)
	bus.Load(0x10bc, 1)
	_ = mmio.Try(func() { bus.Load(0x3000, 4) })

	// The types must be inferred at language version 1.19.
	register := mmio.NewRW[id](mmio.At(chip, 0x1008))
	sim.Set(chip, register, id(0x100))
	sim.Raise(chip, register, id.Top)
	sim.SetField(chip, register, id.Low, 'A')
	sim.OnRead(chip, register, func(v id) id { return v + 1 })
	sim.OnWrite(chip, register, func(id) {})
	fmt.Printf("%#x %#x\n", sim.Get(chip, register), register.Read())
}
