// Package semihosting lets firmware use the console and the files of the computer that runs its debugger or emulator.
//
// Each call is a breakpoint, which stops a chip that has no debugger attached. The package is empty except under TinyGo on a Cortex-M.
package semihosting
