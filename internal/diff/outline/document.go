package outline

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// Of outlines a plan. It returns nil after reporting why no code could be generated from it.
func Of(p *plan.Plan, report *diag.List) *Node {
	if refusals := p.Problems.Errors(); len(refusals) > 0 {
		*report = append(*report, refusals...)
		return nil
	}
	switch doc := p.Document; doc.Kind {
	case input.SVD:
		return ofDevice(p.Registers)
	case input.OffChip:
		return ofOffChip(doc.Chip, p.OffChip)
	case input.Binding:
		return ofBinding(p.Cells)
	case input.Tree:
		return ofBoard(p.Board)
	case input.Protocol:
		return ofProtocol(doc.Protocol, p.Commands)
	case input.InstructionSet:
		return ofInstructions(doc.Instructions, p.Instructions)
	}
	report.AddError(p.Document.Unsupported("diff"))
	return nil
}
