package width

import (
	"github.com/regsmith/regsmith/out/stm32f103/can"
	"github.com/regsmith/regsmith/out/stm32f103/gpio"
	"github.com/regsmith/regsmith/out/stm32f103/tim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
	"github.com/regsmith/regsmith/out/stm32f103/usb"
)

const mantissa = 72_000_000 / 16 / 300

func plain(u usart.Block, n uint16) bool {
	u.DR().Write(usart.DR(0).WithDR(0x200)) // want `512 \(0x200\) is too wide for the field of WithDR: its 9 bits hold at most 511`

	u.BRR().Write(usart.BRR(0).WithDIV_Mantissa(mantissa)) // want `constant 15000 .* 12 bits`
	_ = usart.BRR.WithDIV_Fraction(0, 16)                  // want `4 bits hold at most 15`
	_ = can.TX_TIR(0).WithSTID(0x800)                      // want `11 bits`
	_ = usb.EPxR_NoEffect.WithEA(16)                       // want `4 bits`

	_ = usart.DR(0).WithDR(0x1ff).WithDR(n)
	_ = can.TX_TDLR(0).WithDATAx(3, 0xff)
	return u.DR().Read().DR() == 0x200 || // want `too wide for field DR`
		0x10 != u.CR2().Read().ADD() || // want `too wide for field ADD`
		u.CR2().Read().ADD() < 16
}

type stopBits = usart.CR2_STOP

const five usart.CR2_STOP = 5

func documented(v usart.CR2) usart.CR2_STOP {
	_ = v.WithSTOP(4)                           // want `constant 4 \(0x4\) is too wide for usart.CR2_STOP: its 2 bits hold at most 3`
	_ = v.WithSTOP(usart.CR2_STOP(4))           // want `too wide for usart.CR2_STOP`
	_ = v.WithSTOP(usart.CR2_STOP_Two << 1)     // want `too wide for usart.CR2_STOP`
	_ = v.WithSTOP(five)                        // want `constant 5`
	_ = usb.EPxR_NoEffect.ToggleSTAT_TX_Bits(4) // want `too wide for usb.EPxR_STAT_TX`
	stop := stopBits(7)                         // want `constant 7`
	stop = 6                                    // want `constant 6`
	_ = []usart.CR2_STOP{3, 4}                  // want `constant 4`
	switch v.STOP() {
	case 8: // want `constant 8`
	}
	if v.STOP() == 9 { // want `constant 9`
		return 10 // want `constant 10`
	}

	for s := usart.CR2_STOP(0); s < 4; s++ {
		stop &= 0xfe
		_ = v.WithSTOP(s % 4).WithSTOP(five - 2)
	}
	return stop
}

func arrays(v gpio.CRH, pin int) {
	_ = tim.CCMR1_Input(0).WithICxF(2, 16) // want `4 bits hold at most 15`
	_ = tim.CCMR1_Input(0).WithICxF(2, 15)
	_ = v.WithMODEx(pin, 4)                // want `too wide for gpio.CRH_MODEx`
	_ = v.WithCNFx(13, gpio.CRH_CNFx(0xb)) // want `too wide for gpio.CRH_CNFx`
	_ = v.WithMODE13(4)                    // want `too wide for gpio.CRH_MODEx`
	_ = v.WithMODEx(13, 3)
}
