// Package plan reads, validates and names a target's input. Every command that shows or generates
// Go names calls [Load], so that they all agree.
package plan

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/dmas"
	"github.com/regsmith/regsmith/internal/isa/isanames"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/firmware"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
)

// Plan is an input with the Go names that are generated from it.
type Plan struct {
	Target   config.Target
	Document *input.Document
	// ImportPath is that of the output folder. It is empty if the target has none, or no go.mod gives it.
	ImportPath string
	// Package is the name of the package in the output folder itself.
	Package string
	// Problems are what validating and naming found. generate refuses a plan that has an error among them.
	Problems diag.List

	// Chips has a plan for each chip of a target that has several, sorted by build tag. The plan that
	// holds them has no Document. In each of them, Chip is the build tag.
	Chips []*Plan
	Chip  string
	// packages gives the package names that the chips agree on.
	packages regplan.Assignment

	// Registers and Findings are for an SVD. Findings says which element each problem of validation is about.
	Registers *regplan.Plan
	Findings  []validate.Finding
	// Firmware is for an SVD whose target has the key tinygo.
	Firmware *firmware.Chip
	// OffChip is for a register description, which has Registers too.
	OffChip *chipnames.Names
	// Cells is for a DMA binding. It is empty if the document has no layout.
	Cells []cellnames.Package
	// Requests and Board are for a device tree. Board is nil if a request has an error.
	Requests []*dmas.Request
	Board    *cellnames.Board
	// Commands is for a command description.
	Commands *commandnames.Names
	// Instructions is for an instruction set.
	Instructions *isanames.Names
}

// Load returns the plan for a target. The readers' diagnostics go in report.
// It returns nil after reporting why the input cannot be read, or why the target's options do not fit it.
func Load(files Files, target config.Target, report *diag.List) *Plan {
	return LoadUpdate(files, target, nil, report)
}

// LoadUpdate is [Load] for a later version of a plan, which may be nil. An option that names a peripheral which the update
// has removed gets a warning and no error, so that the update can be reviewed before the config is changed.
func LoadUpdate(files Files, target config.Target, earlier *Plan, report *diag.List) *Plan {
	if len(target.Chips) > 0 {
		return loadChips(files, target, earlier, report)
	}
	doc := input.Load(files.Loader, target.Input, target.Patches, report)
	if doc == nil {
		return nil
	}
	if doc.Kind == input.SVD {
		target = withoutRemoved(target, earlier, []*svd.Device{doc.Device}, report)
	}
	return New(files, target, doc, report)
}

// New is [Load] for a target whose input has been read.
func New(files Files, target config.Target, doc *input.Document, report *diag.List) *Plan {
	p := &Plan{Target: target, Document: doc}
	return p.complete(files, report)
}

// complete validates and names a plan that has its target and document. It returns p, or nil after reporting an error.
func (p *Plan) complete(files Files, report *diag.List) *Plan {
	target, doc := p.Target, p.Document
	var found diag.List
	defer func() { *report = append(*report, found...) }()

	if checkOptions(target, doc, &found); found.Has(diag.Error) {
		return nil
	}
	p.Package = files.PackageName(target)
	p.ImportPath, _ = files.ImportPath(target) // only generate needs one, and it reports the error
	switch doc.Kind {
	case input.SVD:
		p.nameRegisters(&found)
		p.Firmware = p.describeChip(files, &found)
	case input.OffChip:
		p.Package = cmp.Or(p.Package, output.DefaultPackage(doc.Device.Name))
		p.OffChip = chipnames.Name(doc.Chip, p.Package, &p.Problems)
		p.Registers = p.OffChip.Plan
	case input.Binding:
		p.nameCells()
	case input.Tree:
		p.nameBoard(files, &found)
	case input.Protocol:
		p.Package = cmp.Or(p.Package, output.DefaultPackage(doc.Protocol.Name))
		p.Commands = commandnames.Name(doc.Protocol, &p.Problems)
	case input.InstructionSet:
		p.Package = cmp.Or(p.Package, output.DefaultPackage(doc.Instructions.Name))
		p.Instructions = isanames.Name(doc.Instructions, &p.Problems)
	}
	if found.Has(diag.Error) {
		return nil
	}
	return p
}
