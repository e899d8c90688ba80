package regplan

import (
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/naming"
)

// packageList shows a package with a forwarder as "OLD>NEW".
func packageList(plan *Plan) string {
	var names []string
	for _, pkg := range plan.Packages {
		names = append(names, strings.TrimPrefix(pkg.Forwarder+">"+pkg.Name, ">"))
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
		"TIM10:A:TIM TIM2:A:TIM TIM1:B:TIM":          "tim1 tim2",
		"ADC_Common:B ADC2:A ADC1:A":                 "adc1>adc adc_common",
		"I2S2ext:A SPI1:A SPI2:A":                    "i2s2ext>spi",
		"UART4:A:USART UART5:A:USART USART1:A:USART": "u>usart",
		"DMA1:A DMA2:A DMA2D:B":                      "dma1>dma dma2d",
		"P0:A:GPIO P1:A:GPIO POWER:B":                "p0>gpio power",
		"GPIOA:A GPIOB:A FGPIOA:A FGPIOB:A":          "fgpioa>gpio",
		"SAI1:A SPI2:B:SPI DAC12:C UDMA:D:UDM":       "dac12 sai1>sai spi2>spi udma",
		"IO_BANK0:A UART_0:B":                        "io_bank0 uart_0>uart",
		"OTG_FS_CLK:A OTG_HS_CLK:A OTG_FS_HOST:B":    "otg_fs_clk otg_fs_host",
		"P0:A P1:A:P0 POWER:B":                       "p0 power",
		"PLL_SYS:A PLL_USB:A":                        "pll",
		"OTG1_HOST:A OTG2_HOST:A OTG1_DEV:B":         "otg1_dev otg1_host>otg_host",
		"CCU40:A:CCU4 CCU41:A:CCU4 CCU80:B:CCU8":     "ccu40>ccu4 ccu80>ccu8",
		"SEC_TIM1:A TIM1:A SEC_TIM2:B TIM2:B":        "sec_tim1>tim1 sec_tim2>tim2",
		"DMA_NS:A DMA_S:A DMAX:B CE_NS:C":            "ce_ns dma_ns>dma dmax",
		// The main layout gets the stem, unless another package has had that name.
		"SCI0:A SCI1:B SCI2:B SCI9:B":             "sci1>sci sci0",
		"SCI:A SCI1:B SCI2:B SCI9:B":              "sci sci1",
		"SIM0:A":                                  "sim0",
		"UART10:A UART11:A":                       "uart",
		"X:A x:B X:C":                             "x x_0x200 x_0x300",
		"SIM:A MMIO:B DOC:C INT:D SHA256:E 2D:F":  "doc int_pkg mmio_pkg sha256 sim_pkg x2d",
		"CON:A aux:B NUL:C PRN:D COM1:E LPT1:F":   "aux_pkg com1_pkg>com con_pkg lpt1_pkg>lpt nul_pkg prn_pkg",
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

func TestForwardersWithOptions(t *testing.T) {
	const specs = "DMA1:A DMA2:A DMA2D:B I2S2ext:C SPI1:C SPI2:C"
	for want, options := range map[string]Options{
		"dma1>dma dma2d i2s2ext>spi": {},
		"i2s2ext>spi":                {Only: []string{"SPI2"}},
		"dma dma2d i2s2ext":          pins("DMA2=dma", "SPI1=i2s2ext"),
		"dma dma1 i2s2ext>spi":       pins("DMA2D=dma"),
	} {
		if got := packageList(mustPlan(t, options, layouts(specs)...)); got != want {
			t.Errorf("%+v gives %s, want %s", options, got, want)
		}
	}
}

func TestPinsKeepTheNames(t *testing.T) {
	peripherals := layouts("I2S2ext:A SPI1:A SPI2:A X:B x:C X:D")
	got := mustPlan(t, Options{}, peripherals...).Pins()
	if want := pins("SPI1=spi", "X=x", "x=x_0x500").Pins; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := packageList(mustPlan(t, Options{Pins: got}, peripherals...)); got != "spi x x_0x500 x_0x600" {
		t.Errorf("pinned, the packages are %s", got)
	}
}
