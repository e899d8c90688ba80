package main

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

// The directive must not start a line here, or go generate would run it in this repository.
const downstreamProgram = "//go:generate go tool regsmith generate INPUT -o stm32f103\n" + `
package main

import (
	"fmt"

	"example.com/scratch/stm32f103"
	"example.com/scratch/stm32f103/usart"
)

type fake map[uint64]uint64

func (f fake) Load(addr uint64, _ int) uint64         { return f[addr] }
func (f fake) Store(addr uint64, _ int, value uint64) { f[addr] = value }

func main() {
	bus := fake{}
	usart.USART1(bus).CR1().Set(usart.CR1_UE | usart.CR1_TE)
	fmt.Printf("%x %d", bus, stm32f103.IRQ_USART1)
}
`

// TestDownstreamModule runs regsmith as the tool of a module outside the checkout.
func TestDownstreamModule(t *testing.T) {
	t.Parallel()
	input := testenv.Corpus(t, "svd/STMicro/STM32F103xx.svd.gz")
	m := testenv.NewModule(t)
	m.Write("main.go", []byte(strings.Replace(downstreamProgram, "INPUT", strconv.Quote(input), 1)))
	// Starting from regsmith's own requirements does the work of "go mod tidy" without the network.
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(testenv.Root(name))
		if err != nil {
			t.Fatal(err)
		}
		m.Write(name, content)
	}
	const tool = "github.com/regsmith/regsmith"
	m.Go("mod", "edit", "-module="+testenv.ModulePath, "-require="+tool+"@v0.0.0",
		"-replace="+tool+"="+testenv.Root(""), "-tool="+tool+"/cmd/regsmith")
	m.Go("generate", "./...")

	// The program needs nothing of the tool: it runs with a go.mod that requires nothing.
	m.Write("go.mod", []byte("module "+testenv.ModulePath+"\n\ngo 1.19\n"))
	if got, want := m.Go("run", "."), "map[4001380c:2008] 37"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
