package machine

// This file is added by regsmith, so that libraries that only mention this package still compile.

const deviceName = "Cortex-M"

// Set panics, because this package knows no pins of the chip.
func (p Pin) Set(high bool) {
	panic("machine: this target has no pins; use the generated GPIO package")
}
