// Package clock works out the bus clocks from the way RCC is set up, so that
// baud rates stay right whoever started the PLL.
package clock

import "github.com/regsmith/regsmith/out/stm32f103/rcc"

// BluePillCrystal is the frequency of the Blue Pill's crystal, in Hz.
const BluePillCrystal = 8_000_000

const internalHz = 8_000_000

// Rates are clock frequencies in Hz.
type Rates struct {
	// HCLK drives the core and DMA.
	HCLK uint32
	// PCLK1 drives USART2, USART3 and CAN; PCLK2 drives USART1.
	PCLK1, PCLK2 uint32
	// Timers1 drives TIM2 to TIM4; Timers2 drives TIM1.
	Timers1, Timers2 uint32
}

// Read returns the current rates on a board with the given crystal.
func Read(regs rcc.Block, crystalHz uint32) Rates {
	cfg := regs.CFGR().Read()
	r := Rates{HCLK: system(cfg, crystalHz) >> ahbShift(cfg.HPRE())}
	r.PCLK1, r.Timers1 = apb(r.HCLK, uint8(cfg.PPRE1()))
	r.PCLK2, r.Timers2 = apb(r.HCLK, uint8(cfg.PPRE2()))
	return r
}

func system(cfg rcc.CFGR, crystalHz uint32) uint32 {
	switch cfg.SWS() {
	case rcc.CFGR_SWS_HSE:
		return crystalHz
	case rcc.CFGR_SWS_PLL:
		return pll(cfg, crystalHz)
	default:
		return internalHz
	}
}

func pll(cfg rcc.CFGR, crystalHz uint32) uint32 {
	factor := uint32(cfg.PLLMUL()) + 2
	if factor > 16 {
		factor = 16 // the last two codes mean the same
	}
	switch {
	case cfg.PLLSRC() == rcc.CFGR_PLLSRC_HSIDiv2:
		return internalHz / 2 * factor
	case cfg.PLLXTPRE():
		return crystalHz / 2 * factor
	default:
		return crystalHz * factor
	}
}

func ahbShift(code rcc.CFGR_HPRE) uint8 {
	switch {
	case code < rcc.CFGR_HPRE_Div2:
		return 0
	case code < rcc.CFGR_HPRE_Div64:
		return uint8(code-rcc.CFGR_HPRE_Div2) + 1
	default: // there is no division by 32
		return uint8(code-rcc.CFGR_HPRE_Div64) + 6
	}
}

// apb returns a bus's clock and that of its timers, which is doubled when the bus is divided.
func apb(hclk uint32, code uint8) (bus, timers uint32) {
	const div2 = uint8(rcc.CFGR_PPRE1_Div2)
	if code < div2 {
		return hclk, hclk
	}
	bus = hclk >> (code - div2 + 1)
	return bus, 2 * bus
}
