// Package interrupt stands in for TinyGo's runtime/interrupt, for type-checking only.
package interrupt

type Interrupt struct{}

func New(int, func(Interrupt)) Interrupt { return Interrupt{} }

func (Interrupt) Enable() {}
