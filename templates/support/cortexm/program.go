//go:build regsmith_cortexm

package cortexm

import (
	"device/arm"
	"runtime/interrupt"
	"runtime/volatile"
	_ "unsafe" // for go:linkname

	"github.com/regsmith/regsmith/templates/support/semihosting"
)

var (
	console func(byte)
	// consoleIsSet holds back a console that TinyGo has stored at compile time, until the program reaches SetConsole.
	consoleIsSet volatile.Register8
)

// SetConsole sends what print, println, panic and os.Stdout write to put, in place of the config's console.
// put is also called from faults, with interrupts masked, so it must poll and must not allocate.
func SetConsole(put func(byte)) {
	console = put
	consoleIsSet.Set(1)
}

//go:linkname putchar runtime.chipPutchar
func putchar(c byte) {
	if console != nil && consoleIsSet.Get() != 0 {
		console(c)
	} else if useSemihosting {
		semihosting.Putchar(c)
	}
}

// start runs before the heap and the packages are initialised.
//
//go:linkname start runtime.chipStart
func start() {
	if hasVTOR {
		arm.SCB.VTOR.Set(vectorTable) // a bootloader may have left its own table in place
	}
	if resetClock != 0 {
		setRate(resetClock)
		startSysTick()
	}
}

// exit stops the program. After a success the interrupt handlers go on running, as on TinyGo's own targets.
//
//go:linkname exit runtime.chipExit
func exit(status int) {
	if status != 0 {
		interrupt.Disable()
	}
	if useSemihosting {
		semihosting.Exit(status)
	}
	for {
		arm.Asm("wfi")
	}
}
