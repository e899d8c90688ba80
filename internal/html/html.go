// Package html builds the models that the pages of regsmith html and regsmith diff show.
package html

import (
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/templates/page"
)

// Page returns the page for a plan. It reports what the page cannot show.
func Page(p *plan.Plan, report *diag.List) ([]byte, error) {
	doc := p.Document
	source := page.Source{Input: doc.Name}
	for _, patch := range p.Target.Patches {
		source.Patches = append(source.Patches, filepath.Base(patch))
	}
	var refusals diag.List
	for _, reason := range p.Problems.Errors() {
		if reason.Code == diag.CodeIncomplete && len(p.Cells) > 0 {
			report.Warnf(reason.Pos, reason.Code, "%s, so the page shows no Go", reason.What).Fix("%s", reason.Remedy)
		} else {
			refusals = append(refusals, reason)
		}
	}
	if len(refusals) > 0 {
		return nil, refusals
	}
	switch doc.Kind {
	case input.SVD:
		return Device(p.Registers, p.Chip, source)
	case input.OffChip:
		return offChipPage(doc.Chip, p.OffChip, source)
	case input.Binding:
		return bindingPage(p.Cells, source)
	case input.Protocol:
		return commandsPage(doc.Protocol, p.Commands, p.Package, source)
	case input.InstructionSet:
		return instructionsPage(doc.Instructions, p.Instructions, p.Package, source)
	case input.Tree:
		return nil, diag.Errorf(doc.Pos(), "there is no page for %s", doc.Kind).Fix("give its controller's binding, or use regsmith dmas")
	}
	return nil, doc.Unsupported("html")
}

// Recognize reports whether a file that starts with head is one of these pages.
func Recognize(head []byte) bool { return page.Recognize(head) }
