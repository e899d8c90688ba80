package diag

// The codes of the key tinygo.
var (
	CodeNoClock      = newCode("no-clock")
	CodeNoInterrupts = newCode("no-interrupts")
	CodeSmallestPart = newCode("smallest-part")
)
