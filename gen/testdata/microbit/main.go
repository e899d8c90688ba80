// Command microbit uses the nRF51's set and clear registers, first on the simulator and then through a GDB server.
package main

import (
	"fmt"
	"log"
	"os"

	"example.com/scratch/chip/gdb"
	"example.com/scratch/chip/mmio"
	"example.com/scratch/chip/sim"
	"example.com/scratch/chip/timer"
)

func run(bus mmio.Bus) {
	t := timer.TIMER0(bus)
	t.INTENSET().Set(timer.INTENSET_COMPARE0 | timer.INTENSET_COMPARE1)
	t.INTENSET().Set(timer.INTENSET_COMPARE2)
	t.INTENCLR().Set(timer.INTENCLR_COMPARE0)
	t.INTENCLR().Clear(timer.INTENCLR_COMPARE1)
	fmt.Printf("%#x %#x\n", t.INTENSET().Read(), t.INTENCLR().Read())
}

func main() {
	run(sim.New())
	bus, err := gdb.Dial(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	defer bus.Close()
	run(bus)
}
