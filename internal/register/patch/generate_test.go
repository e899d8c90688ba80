package patch_test

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

const clearTC = `package main

import "example.com/scratch/f103/usart"

// flags is a bus with a USART's SR on it, in which every bit is set. Writing 0 to one of four flags clears it.
type flags struct{ sr uint64 }

func (b *flags) Load(uint64, int) uint64 { return b.sr }

func (b *flags) Store(addr uint64, _ int, value uint64) {
	if addr == 0x40013800 {
		b.sr &= value | ^uint64(0x360)
	}
}

func main() {
	u := usart.USART1(&flags{sr: 0x3ff})
	u.SR().Write(usart.SR_NoEffect.ClearTC())
	sr := u.SR().Read()
	println(uint(usart.SR_NoEffect.ClearTC()), sr.TC(), sr.RXNE(), sr.LBD(), sr.CTS())
}
`

func TestTodaysPatchesGenerateWorkingCode(t *testing.T) {
	t.Parallel()
	m := testenv.NewModule(t)
	for _, name := range []string{"f103", "f405"} {
		result, err := gen.Generate(gen.Target{
			Input:   testenv.Corpus(t, "svd/ST-current/STM32"+strings.ToUpper(name)+".svd.gz"),
			Patches: []string{testenv.Corpus(t, "patch/2026/devices/stm32"+name+".yaml")},
			Output:  m.Path(name),
		})
		if err == nil {
			err = gen.Write(result)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	m.Write("main.go", []byte(clearTC))
	// With no temporary path in it, the build is cached.
	m.Go("build", "-trimpath", "./...")
	if got, want := m.Go("run", "-trimpath", "."), "800 false true true true\n"; got != want { // 0x320
		t.Errorf("the program printed %q, want %q", got, want)
	}
}

// The example in docs/patches.md.
func TestExample(t *testing.T) {
	got := outline(mustRead(t, testenv.Corpus(t, "svd/STMicro/STM32F103xx.svd.gz"), "testdata/example.yaml"))
	for path, want := range map[string]string{
		"USART2.SR.TC":    "6:6 read-write write:zeroToClear",
		"USART2.CR2.STOP": "13:12 read-write One=0 Two=2",
	} {
		if got[path] != want {
			t.Errorf("%s is %q, want %q", path, got[path], want)
		}
	}
}
