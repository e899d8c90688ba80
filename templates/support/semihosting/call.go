//go:build cortexm

package semihosting

import (
	"device/arm"
	"runtime/interrupt"
	"runtime/volatile"
	"unsafe"
)

// exitExtended is the form of SYS_EXIT that takes a status.
const exitExtended = 0x20

// arguments is static so that no call allocates, and a fault handler can print.
var arguments [3]volatile.Register32

// call makes a request whose arguments are in a block of memory.
func call(operation int, a, b, c uintptr) int {
	state := interrupt.Disable()
	arguments[0].Set(uint32(a))
	arguments[1].Set(uint32(b))
	arguments[2].Set(uint32(c))
	result := arm.SemihostingCall(operation, uintptr(unsafe.Pointer(&arguments)))
	interrupt.Restore(state)
	return result
}

// Putchar writes a byte to the host's console.
func Putchar(c byte) { call(arm.SemihostingWriteByte, uintptr(c), 0, 0) }

// Exit ends an emulator with the status. A debugger may let the program go on.
func Exit(status int) {
	reason := uintptr(arm.SemihostingApplicationExit)
	if status != 0 {
		call(exitExtended, reason, uintptr(status), 0)
		reason = arm.SemihostingRunTimeErrorUnknown // an older host knows only success and failure
	}
	arm.SemihostingCall(arm.SemihostingReportException, reason)
}
