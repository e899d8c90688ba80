package dmacopy_test

import (
	"fmt"
	"log"

	"github.com/regsmith/regsmith/examples/dmacopy"
	"github.com/regsmith/regsmith/out/pl330"
)

func ExampleProgram() {
	program, err := dmacopy.Program(0x400000, 0x200000, 1<<20+1, dmacopy.Options{Signal: true, Event: 3})
	if err != nil {
		log.Fatal(err)
	}
	listing, err := pl330.Disassemble(program)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(listing)
	// Output:
	// DMAMOV SAR address=0x200000
	// DMAMOV DAR address=0x400000
	// DMAMOV CCR value=0x3d40f5
	// DMALP counter=LC1, iterations=64
	// DMALP counter=LC0, iterations=256
	// DMALD
	// DMAST
	// DMALPEND counter=LC0, jump=2
	// DMALPEND counter=LC1, jump=6
	// DMAMOV CCR value=0x4001
	// DMALD
	// DMAST
	// DMAWMB
	// DMASEV event=3
	// DMAEND
}

func Example_encode() {
	program, err := pl330.Encode(
		pl330.DMALP{Counter: pl330.CounterLC0, Iterations: 4},
		pl330.DMALD{},
		pl330.DMAST{},
		pl330.DMALPEND{Counter: pl330.CounterLC0, Jump: 2},
	)
	fmt.Printf("% x %v\n", program, err) // 20 03 04 08 38 02 <nil>

	_, err = pl330.Encode(pl330.DMALP{Iterations: 257})
	fmt.Println(err) // DMALP: iterations is 257, and must be from 1 to 256
	// Output:
	// 20 03 04 08 38 02 <nil>
	// DMALP: iterations is 257, and must be from 1 to 256
}
