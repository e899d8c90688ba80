// Package inspect prints what regsmith understood of an input, and explains values by it:
// the results of inspect, decode, dmas, peek and poke.
package inspect

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// Options say what to show of an input, and in which form.
type Options struct {
	// Path names the part to show. It is empty for the whole.
	Path       string
	JSON, YAML bool
}

// Inspect prints an input. An error that it adds to the report is a finding, and the result is still whole.
func (p *Printer) Inspect(doc *input.Document, o Options) error {
	switch doc.Kind {
	case input.SVD:
		return p.inspectDevice(doc, o)
	case input.OffChip:
		return p.inspectChip(doc, o)
	case input.Binding:
		return p.inspectBinding(doc, o)
	case input.Tree:
		return p.inspectTree(doc, o)
	case input.Protocol:
		return p.inspectProtocol(doc, o)
	case input.InstructionSet:
		return p.inspectInstructions(doc, o)
	}
	return doc.Unsupported("inspect")
}

// Decode explains the values on a command line. An error that it adds to the report is a finding.
func (p *Printer) Decode(doc *input.Document, args []string) error {
	switch doc.Kind {
	case input.SVD:
		return p.decodeRegister(doc, args)
	case input.OffChip:
		return p.decodeChipRegister(doc, args)
	case input.Binding:
		return p.decodeCells(doc, args)
	case input.InstructionSet:
		return p.decodeInstructions(doc, args)
	case input.Tree, input.Protocol:
		return diag.Usagef("decode", "%s is %s, which has no values to decode", doc.Path, doc.Kind)
	}
	return doc.Unsupported("decode")
}

// ParseNumber reads a number from the command line.
func ParseNumber(text string) (uint64, error) {
	value, ok := numeral.ParseUint(text)
	if !ok {
		return 0, diag.Errorf(diag.Pos{}, "%q is not a whole number of at most 64 bits", text).Fix("write it as 31, 0x1f or 0b11111")
	}
	return value, nil
}
