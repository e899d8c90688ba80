package canbus

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/can"
)

// ErrBitRate means that no bit timing gives exactly the bit rate from this clock.
var ErrBitRate = errors.New("canbus: bit rate cannot be made from this clock")

// The limits of BTR, and the fewest quanta that CAN allows in a bit.
const (
	maxPrescaler = 1024
	maxSegment1  = 16
	maxSegment2  = 8
	maxJump      = 4
	minQuanta    = 8
)

// timing divides a bit into one sync quantum, segment1, the sample point and segment2.
type timing struct {
	prescaler, segment1, segment2 uint32
}

// BitTiming returns the BTR value for a bit rate. It takes the most quanta that
// give the rate exactly with the sample point between 75% and 87.5% of the bit,
// and samples as near to the middle of that range as they allow.
func BitTiming(clockHz, bitRate uint32) (can.BTR, error) {
	if bitRate == 0 || clockHz == 0 || clockHz%bitRate != 0 {
		return 0, ErrBitRate
	}
	cycles := clockHz / bitRate
	for quanta := uint32(1 + maxSegment1 + maxSegment2); quanta >= minQuanta; quanta-- {
		sample := (quanta*13 + 8) / 16 // 81.25%, rounded
		if sample > 1+maxSegment1 {
			sample = 1 + maxSegment1
		}
		if cycles%quanta == 0 && cycles/quanta <= maxPrescaler && 4*sample >= 3*quanta {
			return timing{cycles / quanta, sample - 1, quanta - sample}.register(), nil
		}
	}
	return 0, ErrBitRate
}

func (t timing) register() can.BTR {
	jump := t.segment2 // the widest jump tolerates the most clock error
	if jump > maxJump {
		jump = maxJump
	}
	return can.BTR(0).
		WithBRP(uint16(t.prescaler - 1)).
		WithTS1(uint8(t.segment1 - 1)).
		WithTS2(uint8(t.segment2 - 1)).
		WithSJW(uint8(jump - 1))
}
