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

func TestPackageNames(t *testing.T) {
	for specs, want := range map[string]string{
		"USART1:A USART2:A UART4:B GPIO_A:C GPIO_B:C": "gpio uart4 usart",
		// One groupName proves nothing (tinygo#1985), and the order decides nothing (tinygo#2717).
		"TIM10:A TIM2:A TIM1:B":                   "tim1 tim2",
		"ADC_Common:B ADC2:A ADC1:A":              "adc1 adc_common",
		"UART10:A UART11:A":                       "uart",
		"X:A x:B X:C":                             "x x_0x110 x_0x1110",
		"SIM:A MMIO:B DOC:C INT:D SHA256:E 2D:F":  "doc int_pkg mmio_pkg sha256 sim_pkg x2d",
		"CON:A aux:B NUL:C PRN:D COM1:E LPT1:F":   "aux_pkg com1_pkg con_pkg lpt1_pkg nul_pkg prn_pkg",
		"Internal:A TestData:B VENDOR:C MAIN:D":   "internal_pkg main_pkg testdata_pkg vendor_pkg",
		"A_TEST:A B_ARM:B C_linux:C _D:D RANGE:E": "a_test_pkg b_arm_pkg c_linux_pkg d range_pkg",
	} {
		if got := packagesOf(generateRegisters(t, gen.Target{Input: svdFile(t, namedPeripherals(specs))})); got != want {
			t.Errorf("%s gives %s, want %s", specs, got, want)
		}
	}
}

func TestOnlyAndPins(t *testing.T) {
	input := svdFile(t, namedPeripherals("USART1:A USART2:A TIM1:B TIM2:C"))
	result := generateRegisters(t, gen.Target{Input: input, Only: []string{"usart2", "TIM[2-9]"}, Packages: []gen.Rename{{From: "TIM2", To: "timer"}}})
	usart := contentOf(t, result, "usart/usart.go")
	if got := packagesOf(result); got != "timer usart" || strings.Contains(usart, "func USART1") || !strings.Contains(usart, "func USART2") {
		t.Errorf("packages %s, with\n%s", got, usart)
	}
	for want, target := range map[string]gen.Target{
		`"USRT*" matches no peripheral; did you mean "USART1"?`: {Only: []string{"USRT*"}},
		`"[" is not a valid glob`:                               {Only: []string{"["}},
		`no peripheral "TIM3"`:                                  {Packages: []gen.Rename{{From: "TIM3", To: "t"}}},
		`"../up" cannot name a package`:                         {Packages: []gen.Rename{{From: "TIM1", To: "../up"}}},
		"mmio is the name of a support package":                 {Packages: []gen.Rename{{From: "TIM1", To: "mmio"}}},
		"USART2 has the same layout as USART1":                  {Packages: []gen.Rename{{From: "USART1", To: "a"}, {From: "USART2", To: "b"}}},
		"t is pinned for TIM1 too":                              {Packages: []gen.Rename{{From: "TIM1", To: "t"}, {From: "TIM2", To: "t"}}},
		`the option "rename" is for a DMA binding`:              {Renames: []gen.Rename{{From: "a", To: "b"}}},
	} {
		target.Input, target.Output, target.ImportPath = input, "chip", "example.com/chip"
		if _, err := gen.Generate(target); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestNames(t *testing.T) {
	register := func(name, offset, more string) string {
		return "{register {name " + name + "}{addressOffset " + offset + "}" + more + "}"
	}
	field := func(name, bits string, values ...string) string {
		xml := "{field {name " + name + "}{bitRange [" + bits + "]}<enumeratedValues>"
		for i := 0; i < len(values); i += 2 {
			xml += "{enumeratedValue {name " + values[i] + "}{value " + values[i+1] + "}}"
		}
		return xml + "</enumeratedValues>}"
	}
	for _, c := range []struct {
		name      string
		registers []string
		want      []string
	}{
		{"spelling is kept", []string{register("0INT_RAW", "0", ""), register("_x", "4", ""), register("range", "8", ""), register("A_B", "12", ""), register("AB", "16", "")},
			[]string{") X0INT_RAW()", ") X_x()", ") Range()", ") A_B()", ") AB()"}},
		{"values", []string{testenv.Register(field("F", "2:0", "16-bit", "0", "_", "1", "-6dB", "2", "6dB", "3", "+", "4", "Wide", "8"))},
			[]string{"R_F_16_bit R_F = 0x0", "R_F__ R_F = 0x1", "R_F_Minus6dB R_F = 0x2", "R_F_6dB R_F = 0x3", "R_F_4 R_F = 0x4"}},
		{"one name for two values (tinygo#1403)", []string{testenv.Register(field("F", "1:0", "SAME", "3", "SAME", "1", "ALIAS", "1"))},
			[]string{"R_F_SAME R_F = 0x1", "R_F_SAME_3 R_F = 0x3", "R_F_ALIAS R_F = 0x1"}},
		{"the generator's own names (svd2rust#112)", []string{register("Block", "4", "{resetValue 0}{fields "+field("Keep", "0:0")+field("Reset", "1:1")+field("ReadByte", "2:2")+"}")},
			[]string{") Block() mmio.RW[Block_0x4]", ") Keep_Bit0()", "Block_0x4_Reset Block_0x4 = 0x0", "Block_0x4_Reset_Bit1 Block_0x4 = 1 << 1", ") ReadByte_Bit2()"}},
		{"a register and an array with one stem (svd2rust#283)", []string{register("C[%s]", "0", "{dim 2}{dimIncrement 4}"), register("C", "8", "")},
			[]string{") C() mmio.RW[C]", ") C_0x0(i int) mmio.RW[C_0x0]", "C_0x0_Len = 2"}},
		{"one template twice", []string{register("IO%s", "8", "{dim 2}{dimIncrement 4}{dimIndex 5-6}"), register("IO%s", "0", "{dim 2}{dimIncrement 4}")},
			[]string{") IO1() mmio.RW[IOx]", ") IO5() mmio.RW[IOx_0x8]", ") IOx_0x8(i int)"}},
		{"an alternate group", []string{register("MCS", "0", "{alternateGroup ALT}"), register("MCS", "0", "")}, []string{") MCS() mmio.RW[MCS]", ") MCS_ALT() mmio.RW[MCS_ALT]"}},
		{"case alone", []string{register("ab", "0", ""), register("Ab", "4", "")}, []string{"// Ab returns the register at offset 0x4", ") Ab_0x0()"}},
		{"registers over fields over values", []string{testenv.Register(field("F", "1:0", "V", "1"), field("F_V", "2:2"), field("G", "3:3")), register("R_G", "4", "")},
			[]string{"type R_G uint32", "R_G_Bit3 R = 1 << 3", "R_F_V R = 1 << 2", "R_F_V_1 R_F = 0x1", ") WithG(on bool)"}},
		{"the peripheral's name", []string{register("P", "4", "")}, []string{"func P(bus", ") P() mmio.RW[P_0x4]"}},
		{"a field past the end", []string{register("R", "0", "{size 8}{fields "+field("F", "11:6")+"}")}, []string{"v&^0xc0 | R(x)<<6&0xc0"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := generateRegisters(t, gen.Target{Input: svdFile(t, testenv.SVD(testenv.Peripheral(c.registers...)))})
			code := contentOf(t, result, "p/p.go")
			for _, want := range c.want {
				if !strings.Contains(code, want) {
					t.Fatalf("no %q in\n%s", want, code)
				}
			}
		})
	}
}

// Instances that differ in reset values share a package, but not a constant (rp2040-pac#56).
func TestResetConstants(t *testing.T) {
	instance := func(name, reset string) string {
		return "{peripheral {name " + name + "}{baseAddress " + reset + "00}{registers {register {name MODE}{addressOffset 0}{resetValue " + reset + "}}" +
			"{register {name OUT}{addressOffset 4}{resetValue 0}}{register {name CH%s}{addressOffset 8}{dim 2}{dimIncrement 4}{elementResetValues 1,2}}}}"
	}
	code := contentOf(t, generateRegisters(t, gen.Target{Input: svdFile(t, testenv.SVD(instance("GPIOA", "0xa"), instance("GPIOB", "0xb")))}), "gpio/gpio.go")
	for _, want := range []string{"MODE_Reset_GPIOA MODE = 0xa", "MODE_Reset_GPIOB MODE = 0xb", "OUT_Reset OUT = 0x0", "CHx_Reset_CH1 CHx = 0x2"} {
		if !strings.Contains(code, want) || strings.Contains(code, "MODE_Reset ") {
			t.Fatalf("no %q, or a shared MODE_Reset, in\n%s", want, code)
		}
	}
}
