package gen_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

// chipOf saves an SVD with the given peripherals as a chip's input.
func chipOf(t *testing.T, tag string, peripherals ...string) gen.Chip {
	t.Helper()
	input := filepath.Join(t.TempDir(), tag+".svd")
	text := strings.Replace(testenv.SVD(peripherals...), "<name>Chip<", "<name>"+tag+"<", 1)
	if err := os.WriteFile(input, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return gen.Chip{Tag: tag, Input: input}
}

// oneRegister returns a peripheral whose register CR has the one-bit fields that are given as NAME:BIT.
func oneRegister(name string, address int, fields ...string) string {
	var xml string
	for _, field := range fields {
		name, bit, _ := strings.Cut(field, ":")
		xml += fmt.Sprintf("{field {name %s}{description In %#x}{bitOffset %s}{bitWidth 1}}", name, address, bit)
	}
	register := "{register {name CR}{addressOffset 0}{fields " + xml + "}}"
	return fmt.Sprintf("{peripheral {name %s}{baseAddress %#x}{registers %s}}", name, address, register)
}

// threeChips differ in their peripherals, addresses, fields and descriptions. USART6 is unlike USART1 on one of them.
func threeChips(t *testing.T) gen.Target {
	t.Helper()
	return gen.Target{
		Chips: []gen.Chip{
			chipOf(t, "small", oneRegister("USART1", 0x1000, "EN:0", "TX:1"), oneRegister("USART6", 0x6000, "EN:0"),
				oneRegister("CAN", 0x7000, "GO:0")),
			chipOf(t, "big", oneRegister("USART1", 0x1100, "EN:0", "TX:3"), oneRegister("USART3", 0x3000, "EN:0", "TX:3"),
				oneRegister("USART6", 0x6000, "EN:0", "TX:3"), oneRegister("CAN1", 0x7000, "GO:4"), oneRegister("RNG", 0x8000, "ON:0")),
			chipOf(t, "big_arm", oneRegister("USART1", 0x1100, "EN:0", "TX:3"), oneRegister("USART6", 0x6000, "EN:0", "TX:3")),
		},
		Packages: []gen.Rename{{From: "USART1", To: "usart"}},
		Views:    []gen.View{{Name: "serial", Members: []string{"USART1", "USART3", "USART6"}}, {Name: "random", Members: []string{"RNG"}}},
		Atomic:   &gen.Atomic{Set: 0x20000, Except: []string{"RNG", "USART6"}},
		Host:     true,
	}
}

const chipsProgram = `package main

import (
	"fmt"

	"example.com/scratch/chip"
	"example.com/scratch/chip/serial"
	"example.com/scratch/chip/sim"
	"example.com/scratch/chip/usart"
	"example.com/scratch/chip/usart6"
)

func main() {
	bus := sim.Watch(sim.New(), func(e sim.Event) {
		if e.Write {
			fmt.Printf("%s %#x %v\n", chip.Device, e.Addr, e)
		}
	})
	usart.USART1(bus).CR().Set(usart.CR_EN | usart.CR_TX)
	usart6.USART6(bus).CR().Set(usart6.CR_EN)
	serial.USART6(bus).CR().Clear(serial.CR_EN)
}
`

func TestSeveralChips(t *testing.T) {
	t.Parallel()
	m := testenv.NewModule(t)
	target := threeChips(t)
	target.Output = m.Path("chip")
	result := generateRegisters(t, target)
	requireFormatted(t, result)
	if err := gen.Write(result); err != nil {
		t.Fatal(err)
	}
	m.Write("main.go", []byte(chipsProgram))
	for tag, first := range map[string]string{
		"small": "0x21000 USART1.CR (set) <- 0x00000003 TX EN", "big": "0x21100 USART1.CR (set) <- 0x00000009 TX EN",
	} {
		want := fmt.Sprintf("%[1]s %[2]s\n%[1]s 0x6000 USART6.CR <- 0x00000001 EN\n%[1]s 0x6000 USART6.CR <- 0x00000000\n", tag, first)
		if diff := cmp.Diff(want, m.Go("run", "-tags", tag, ".")); diff != "" {
			t.Error(diff)
		}
	}
	m.Go("vet", "-tags", "big_arm", "./chip", "./chip/usart", "./chip/rng", "./chip/can", "./chip/random")

	m.Write("third/third.go", []byte("package third\n\nimport \"example.com/scratch/chip/usart\"\n\nvar _ = usart.USART3\n"))
	m.Go("build", "-tags", "big", "./third")
	for tags, want := range map[string]string{
		"small":         "undefined: usart.USART3",
		"":              "no chip is chosen: build with exactly one of the tags big, big_arm, small",
		"small,big":     "more than one chip is chosen",
		"small,big_arm": "more than one chip is chosen",
	} {
		output, err := m.TryGo("build", "-tags="+tags, "./third", "./chip/rng", "./chip")
		if err == nil || !strings.Contains(output, want) {
			t.Errorf("with the tags %q: %v\n%s", tags, err, output)
		} else if tags != "small" && strings.Count(output, "# ") != 1 {
			t.Errorf("with the tags %q there are other errors too:\n%s", tags, output)
		}
	}
}

func TestChipsShareWhatIsEqual(t *testing.T) {
	target := threeChips(t)
	result := generateRegisters(t, target)
	for declaration, want := range map[string][]string{
		"const CR_EN ":  {"serial/serial.go", "usart/usart.go", "usart6/usart6.go"},
		"func USART3(":  {"serial/serial.big.go", "usart/usart.big.go"},
		"const CR_GO ":  {"can/can.big.go", "can/can.small.go"},
		"type Bus inte": {"mmio/hosted.go"},
		"const CR_TX ": {
			"serial/serial.big.big_arm.go", "usart/usart.big.big_arm.go", "usart/usart.small.go", "usart6/usart6.big.big_arm.go",
		},
	} {
		var got []string
		for _, file := range result.Files {
			if strings.Contains(string(file.Content), "\n"+declaration) {
				got = append(got, file.Path)
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", declaration, diff)
		}
	}
	slices.Reverse(target.Chips)
	if diff := cmp.Diff(result.Files, generateRegisters(t, target).Files); diff != "" {
		t.Errorf("the order of the chips matters: %s", diff)
	}
}

func TestManyChips(t *testing.T) {
	t.Parallel()
	var target gen.Target
	for i := range 40 {
		target.Chips = append(target.Chips, chipOf(t, fmt.Sprint("stm32f4", i), oneRegister("RNG", 0x1000, fmt.Sprint("ON:", min(i, 1)))))
	}
	m := testenv.NewModule(t)
	target.Output = m.Path("chip")
	if err := gen.Write(generateRegisters(t, target)); err != nil {
		t.Fatal(err)
	}
	m.Go("build", "-tags=stm32f439", "./...")
	if output, _ := m.TryGo("build", "-tags=stm32f438,stm32f439", "./..."); !strings.Contains(output, "more than one chip") {
		t.Error(output)
	}
}

func TestWrongChipsAreRefused(t *testing.T) {
	for want, change := range map[string]func(*gen.Target){
		`"a-b" cannot be a chip's build tag`:            func(c *gen.Target) { c.Chips[0].Tag = "a-b" },
		"the build tag arm already has a meaning":       func(c *gen.Target) { c.Chips[0].Tag = "arm" },
		"the files of the chip a_test for tests":        func(c *gen.Target) { c.Chips[0].Tag = "a_test" },
		"BIG and big differ in no more than case":       func(c *gen.Target) { c.Chips[0].Tag = "BIG" },
		"the input of the chip small is a command desc": func(c *gen.Target) { c.Chips[0].Input = "builtin:stm32-usart" },
		"both an input and chips":                       func(c *gen.Target) { c.Input = c.Chips[0].Input },
		`"SPI*" matches no peripheral`:                  func(c *gen.Target) { c.Views[0].Members = []string{"USART1", "SPI*"} },
		`"RNG" matches no peripheral`:                   func(c *gen.Target) { c.Only = []string{"RNG"} },
		`no peripheral "SPI1"`:                          func(c *gen.Target) { c.Packages[0].From = "SPI1" },
	} {
		target := threeChips(t)
		target.Output, target.ImportPath = "chip", "example.com/chip"
		change(&target)
		if _, err := gen.Generate(target); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
