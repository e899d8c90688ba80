//go:build regsmith_cortexm

package cortexm

import (
	"device/arm"
	"runtime/interrupt"
	"runtime/volatile"
	"time"
	_ "unsafe" // for go:linkname
)

const (
	// maxPeriod is SysTick's longest, in cycles. Time stays right if interrupts are masked for less than a period.
	maxPeriod = 1 << 24
	// fractionBits is the precision of a cycle's length. At minClock, maxPeriod cycles just fit in 64 bits.
	fractionBits = 20
	minClock     = 1000
)

// The bits of clock.mode.
const (
	ownTimer = 1 << iota
	sleepWhenIdle
)

// clock is changed only with interrupts masked. It is volatile because TinyGo runs package initialisers
// at compile time where it can, and would take it to be still zero there.
var clock struct {
	hz, mode volatile.Register32
	// period is SysTick's, in cycles. It is 0 while SysTick keeps no time.
	period volatile.Register32
	// cycleLength is in nanoseconds, with fractionBits.
	cycleLength volatile.Register64
	// periodStart and latest are nanoseconds since reset.
	periodStart, latest volatile.Register64
}

// SetClock tells the runtime the core's new rate, in Hz. Call it right after you change the rate. It panics below 1000.
func SetClock(hz uint32) {
	if hz < minClock {
		panic("cortexm: SetClock takes a rate in Hz")
	}
	state := stopSysTick()
	setRate(hz)
	startSysTick()
	interrupt.Restore(state)
}

// Clock returns the core's rate in Hz, as the config or SetClock gave it, or 0 if neither did.
func Clock() uint32 { return clock.hz.Get() }

// SleepWhenIdle lets the core sleep while no goroutine can run, and has SysTick wake it each millisecond.
// It is off at first, because some chips stop SysTick with the core, and time.Sleep would never return on those.
func SleepWhenIdle(on bool) {
	state := stopSysTick()
	if clock.mode.ClearBits(sleepWhenIdle); on {
		clock.mode.SetBits(sleepWhenIdle)
	}
	startSysTick()
	interrupt.Restore(state)
}

// UseOwnTimer stops SysTick. From then on, time passes only when the program calls AdvanceTime.
func UseOwnTimer() {
	state := stopSysTick()
	clock.mode.SetBits(ownTimer)
	interrupt.Restore(state)
}

// AdvanceTime adds d to the time. Call it from a timer's interrupt after UseOwnTimer, or after a sleep that stopped SysTick.
func AdvanceTime(d time.Duration) {
	state := interrupt.Disable()
	clock.periodStart.Set(clock.periodStart.Get() + uint64(d))
	interrupt.Restore(state)
}

// setRate is inlined so that a constant rate needs no division on the chip.
//
//go:inline
func setRate(hz uint32) {
	clock.hz.Set(hz)
	clock.cycleLength.Set(uint64(time.Second) << fractionBits / uint64(hz))
}

func startSysTick() {
	if Clock() == 0 || clock.mode.HasBits(ownTimer) {
		return
	}
	period := uint32(maxPeriod)
	if clock.mode.HasBits(sleepWhenIdle) {
		period = Clock()/1000 + 1 // a period of 1 would stop SysTick
	}
	arm.SYST.SYST_CSR.Set(0)
	arm.SYST.SYST_RVR.Set(period - 1)
	if arm.SYST.SYST_RVR.Get() != period-1 { // SysTick is optional on the smallest cores
		return
	}
	arm.SYST.SYST_CVR.Set(0)
	arm.SYST.SYST_CSR.Set(arm.SYST_CSR_CLKSOURCE | arm.SYST_CSR_TICKINT | arm.SYST_CSR_ENABLE)
	clock.period.Set(period)
}

// stopSysTick also masks interrupts. The caller restores them.
func stopSysTick() interrupt.State {
	state := interrupt.Disable()
	if clock.period.Get() != 0 {
		clock.periodStart.Set(readTime())
		clock.period.Set(0)
		arm.SYST.SYST_CSR.Set(0)
	}
	return state
}

// timeAfter returns the time at a number of cycles into the period.
func timeAfter(cycles uint32) uint64 {
	return clock.periodStart.Get() + uint64(cycles)*clock.cycleLength.Get()>>fractionBits
}

// readTime returns the nanoseconds since reset. Whoever first sees that SysTick has wrapped counts the period,
// so this works at any interrupt priority.
func readTime() uint64 {
	state := interrupt.Disable()
	var cycles uint32
	if period := clock.period.Get(); period != 0 {
		left := arm.SYST.SYST_CVR.Get()
		if arm.SYST.SYST_CSR.HasBits(arm.SYST_CSR_COUNTFLAG) {
			clock.periodStart.Set(timeAfter(period))
			left = arm.SYST.SYST_CVR.Get()
		}
		if left != 0 { // the flag is set on reaching 0, so 0 is a period's first cycle
			cycles = period - left
		}
	}
	t := timeAfter(cycles)
	if latest := clock.latest.Get(); t < latest { // an emulator can show 0 before it sets the flag
		t = latest
	}
	clock.latest.Set(t)
	interrupt.Restore(state)
	return t
}

//export SysTick_Handler
func handleSysTick() { readTime() }

// now is 0 until something keeps time. It cannot fail, because package time calls it before main can set the clock.
//
//go:linkname now runtime.chipNow
func now() int64 { return int64(readTime()) }

// idle may wait for an interrupt, if the next tick comes within limit nanoseconds. A negative limit is none.
//
//go:linkname idle runtime.chipIdle
func idle(limit int64) {
	switch {
	case limit < 0 || clock.mode.HasBits(ownTimer):
	case Clock() == 0:
		fatal("the clock rate is unknown: give clock in regsmith.yaml, or call cortexm.SetClock")
	case clock.period.Get() == 0:
		fatal("the chip has no SysTick: call cortexm.UseOwnTimer")
	case limit <= int64(time.Millisecond):
		return
	}
	if clock.mode.HasBits(sleepWhenIdle) {
		arm.Asm("wfe") // unlike wfi, it returns at once if an interrupt has just made a goroutine ready
	}
}
