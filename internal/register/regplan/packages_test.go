package regplan

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/naming"
)

func packageList(plan *Plan) string {
	var names []string
	for _, pkg := range plan.Packages {
		names = append(names, pkg.Name)
	}
	return strings.Join(names, " ")
}

// pins takes each as "PERIPHERAL=PACKAGE".
func pins(specs ...string) Options {
	var options Options
	for _, spec := range specs {
		from, to, _ := strings.Cut(spec, "=")
		options.Pins = append(options.Pins, naming.Rename{From: from, To: to})
	}
	return options
}

func TestPackageNames(t *testing.T) {
	for specs, want := range map[string]string{
		"USART1:A USART2:A UART4:B GPIO_A:C GPIO_B:C": "gpio uart4 usart",
		// One groupName proves nothing (tinygo#1985), and the order decides nothing (tinygo#2717).
		"TIM10:A:TIM TIM2:A:TIM TIM1:B:TIM":       "tim1 tim2",
		"ADC_Common:B ADC2:A ADC1:A":              "adc1 adc_common",
		"UART10:A UART11:A":                       "uart",
		"X:A x:B X:C":                             "x x_0x200 x_0x300",
		"SIM:A MMIO:B DOC:C INT:D SHA256:E 2D:F":  "doc int_pkg mmio_pkg sha256 sim_pkg x2d",
		"CON:A aux:B NUL:C PRN:D COM1:E LPT1:F":   "aux_pkg com1_pkg con_pkg lpt1_pkg nul_pkg prn_pkg",
		"Internal:A TestData:B VENDOR:C MAIN:D":   "internal_pkg main_pkg testdata_pkg vendor_pkg",
		"A_TEST:A B_ARM:B C_linux:C _D:D RANGE:E": "a_test_pkg b_arm_pkg c_linux_pkg d range_pkg",
	} {
		if got := packageList(mustPlan(t, Options{}, layouts(specs)...)); got != want {
			t.Errorf("%s gives %s, want %s", specs, got, want)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		`"USRT*" matches no peripheral; did you mean "USART1"?`: {Only: []string{"USRT*"}},
		`"[" is not a valid glob`:                               {Only: []string{"["}},
		`no peripheral "TIM3"`:                                  pins("TIM3=t"),
		`"../up" cannot name a package`:                         pins("TIM1=../up"),
		"mmio is the name of a support package":                 pins("TIM1=mmio"),
		"USART2 has the same layout as USART1":                  pins("USART1=a", "USART2=b"),
		"t is pinned for TIM1 too":                              pins("TIM1=t", "TIM2=t"),
	} {
		plan, report := tryPlan(t, options, layouts("USART1:A USART2:A TIM1:B TIM2:C")...)
		if plan != nil || !strings.Contains(report.Error(), want) {
			t.Errorf("got %v, want %s", report, want)
		}
	}
}
