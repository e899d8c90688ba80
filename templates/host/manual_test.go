package host_test

// This file holds the code that docs/guides/testing.md and docs/host-tools.md show.

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/stm32f103/devmem"
	"github.com/regsmith/regsmith/out/stm32f103/gdb"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

func send(u usart.Block, text string) {
	u.CR1().Set(usart.CR1_UE | usart.CR1_TE)
	for _, c := range []byte(text) {
		for !u.SR().Read().TXE() {
		}
		u.DR().Write(usart.DR(0).WithDR(uint16(c)))
	}
}

func TestSend(t *testing.T) {
	chip := sim.New()
	u := usart.USART1(chip)
	var sent []byte
	sim.OnWrite(chip, u.DR(), func(v usart.DR) { sent = append(sent, byte(v.DR())) })

	send(u, "hi")

	if string(sent) != "hi" || !sim.Get(chip, u.CR1()).TE() {
		t.Errorf("sent %q", sent)
	}
}

func TestLateFlagSurvives(t *testing.T) {
	chip := sim.New()
	u := usart.USART1(chip)
	sim.OnRead(chip, u.SR(), func(v usart.SR) usart.SR {
		sim.Raise(chip, u.SR(), usart.SR.RXNE) // a byte arrives just after the read
		return v
	})

	u.SR().Write(u.SR().Read().Keep().ClearTC())

	if sr := sim.Get(chip, u.SR()); sr.TC() || !sr.RXNE() {
		t.Errorf("SR = %#x", sr)
	}
}

func TestStuckTransmitter(t *testing.T) {
	chip := sim.New()
	u := usart.USART1(chip)
	sim.Lower(chip, u.SR(), usart.SR.TXE)

	if err := mmio.Try(func() { send(u, "hi") }); !errors.Is(err, sim.ErrStuck) {
		t.Errorf("got %v", err)
	}
}

func Example_trace() {
	trace := sim.NewTracer(sim.New())
	send(usart.USART1(trace), "A")
	fmt.Print(trace)
	// Output:
	// USART1.CR1 -> 0x00000000
	// USART1.CR1 <- 0x00002008 UE TE
	// USART1.SR -> 0x000000c0 TXE TC
	// USART1.DR <- 0x00000041 DR=0x41
}

func greet(address string) error {
	bus, err := gdb.Dial(address) // "localhost:3333", or a Unix socket
	if err != nil {
		return err
	}
	logged := sim.Watch(bus, func(e sim.Event) { log.Print(e) })
	if err := mmio.Try(func() { send(usart.USART1(logged), "hi") }); err != nil {
		_ = bus.Close()
		return err
	}
	return bus.Close()
}

func TestGreet(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	if err := greet(q.GDB); err != nil {
		t.Fatal(err)
	}
	if last := (testenv.Access{Write: true, Addr: 0x40013804, Size: 4, Value: 'i'}); !slices.Contains(q.Accesses(), last) {
		t.Error(q.Log())
	}
}

// This example is compiled and never run: it has no output.
func Example_devmem() {
	bus, err := devmem.OpenUIO("/dev/uio0", 0, usart.USART1(nil).BaseAddr(), 0x400)
	if err != nil {
		log.Fatal(err)
	}
	send(usart.USART1(bus), "hi")
}
