//go:build !(tinygo && baremetal)

package sim

// These describe the chip. In an output tree this file is generated from the description.
var (
	deviceWire      wire
	deviceRegisters []register
	deviceBursts    []burst
)
