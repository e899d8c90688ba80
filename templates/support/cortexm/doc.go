// Package cortexm is the part of TinyGo's runtime that depends on the chip: time, the console, the program's end and faults.
//
// It is empty unless the program is built by regsmith tinygo, with the generated target.json.
package cortexm
