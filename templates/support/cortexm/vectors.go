//go:build regsmith_cortexm

package cortexm

import (
	"device/arm"
	_ "unsafe" // for go:linkname
)

const (
	// firstInterrupt is the exception number of interrupt 0.
	firstInterrupt = 16
	// exceptionNames has the name of each exception before that, followed by a space.
	exceptionNames = " Reset NMI HardFault MemManage BusFault UsageFault SecureFault    SVCall DebugMonitor  PendSV SysTick "
	// crashStatus is the exit status of a Go program that panics.
	crashStatus = 2
)

// callHandlers is replaced by TinyGo with calls to the handlers that interrupt.New was given.
//
//go:linkname callHandlers runtime/interrupt.callHandlers
func callHandlers(number int)

//export Default_Handler
func reportUnhandled() {
	number := arm.SCB.ICSR.Get() & arm.SCB_ICSR_VECTACTIVE_Msk
	kind, names := "exception ", exceptionNames
	if number >= firstInterrupt {
		kind, names, number = "interrupt ", interruptNames, number-firstInterrupt
	}
	print("fatal error: unhandled ", kind, number)
	if name := word(names, number); name != "" {
		print(" (", name, ")")
	}
	println()
	exit(crashStatus)
}

// word returns a word of a list in which each is followed by one space. Such a list takes less flash than an array of strings.
func word(list string, index uint32) string {
	start := 0
	for end := 0; end < len(list); end++ {
		if list[end] != ' ' {
			continue
		}
		if index == 0 {
			return list[start:end]
		}
		index, start = index-1, end+1
	}
	return ""
}

// reportFault is called on a fresh stack. pc is 0 if the fault came from running off the end of the old one.
//
//export regsmith_reportFault
func reportFault(pc uintptr) {
	if pc == 0 {
		fatal("HardFault: stack overflow, or a call to address 0")
	}
	println("fatal error: HardFault at", pc)
	exit(crashStatus)
}

func fatal(message string) {
	println("fatal error:", message)
	exit(crashStatus)
}
