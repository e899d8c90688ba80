package gen_test

import (
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// namedPeripherals returns a peripheral for each "NAME:REGISTER", so that those with one register name have one layout.
func namedPeripherals(specs string) string {
	var peripherals []string
	for i, spec := range strings.Fields(specs) {
		name, register, _ := strings.Cut(spec, ":")
		peripherals = append(peripherals, "{peripheral {name "+name+"}{groupName G}{baseAddress 0x"+strings.Repeat("1", i+1)+"0}"+
			"{registers {register {name "+register+"}{addressOffset 0}}}}")
	}
	return testenv.SVD(peripherals...)
}

func packagesOf(result *gen.Result) string {
	var dirs []string
	for _, file := range result.Files {
		if dir := path.Dir(file.Path); dir != "." && dir != "mmio" {
			dirs = append(dirs, dir)
		}
	}
	slices.Sort(dirs)
	return strings.Join(slices.Compact(dirs), " ")
}

func TestOnlyAndPins(t *testing.T) {
	input := svdFile(t, namedPeripherals("USART1:A USART2:A TIM1:B TIM2:C"))
	result := generateRegisters(t, gen.Target{
		Input: input, Only: []string{"usart2", "TIM[2-9]"}, Packages: []gen.Rename{{From: "TIM2", To: "timer"}},
	})
	usart := contentOf(t, result, "usart/usart.go")
	got := packagesOf(result)
	if got != "timer usart" || strings.Contains(usart, "func USART1") || !strings.Contains(usart, "func USART2") {
		t.Errorf("packages %s, with\n%s", got, usart)
	}
	_, err := gen.Generate(gen.Target{
		Input: input, Output: "chip", ImportPath: "example.com/chip", Renames: []gen.Rename{{From: "a", To: "b"}},
	})
	if err == nil || !strings.Contains(err.Error(), `the option "rename" is for a DMA binding`) {
		t.Errorf("got %v, want a refusal of rename", err)
	}
}

func TestAFieldIsCutAtItsRegistersEnd(t *testing.T) {
	text := testenv.SVD(testenv.Peripheral("{register {name R}{addressOffset 0}{size 8}{fields {field {name F}{bitRange [11:6]}}}}"))
	code := contentOf(t, generateRegisters(t, gen.Target{Input: svdFile(t, text)}), "p/p.go")
	if want := "v&^0xc0 | R(x)<<6&0xc0"; !strings.Contains(code, want) {
		t.Errorf("no %q in\n%s", want, code)
	}
}
