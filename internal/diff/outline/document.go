package outline

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/dma/dmas"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/board"
	"github.com/regsmith/regsmith/templates/cellpkg"
	"github.com/regsmith/regsmith/templates/commands"
	"github.com/regsmith/regsmith/templates/instructions"
)

// Options are a target's choices that bear on what is generated, and under which names.
type Options struct {
	Registers regplan.Options
	// Package is the name of the package in the output folder.
	Package string
	Renames []naming.Rename
	// Bindings are the files and folders for a device tree, to be read from Files.
	Bindings []string
	Files    binding.Files
}

// Of outlines a document. It returns nil after reporting why no code could be generated from it.
func Of(doc *input.Document, options Options, report *diag.List) *Node {
	var problems diag.List
	var root *Node
	switch doc.Kind {
	case input.SVD:
		if plan := regplan.New(doc.Device, options.Registers, &problems); plan != nil {
			root = ofDevice(plan)
		}
	case input.Binding:
		if problems = doc.Binding.Refusals(); len(problems) == 0 {
			root = ofBinding(cellpkg.Plan(doc.Binding.Layouts, options.Package, options.Renames, &problems))
		}
	case input.Tree:
		root = ofTree(doc.Tree, options, &problems)
	case input.Protocol:
		root = ofProtocol(doc.Protocol, commands.Name(doc.Protocol, &problems))
	case input.InstructionSet:
		root = ofInstructions(doc.Instructions, instructions.Name(doc.Instructions, &problems))
	}
	if len(options.Bindings) > 0 && doc.Kind != input.Tree {
		problems.Errorf(doc.Pos(), "bindings are for %s, and this is %s", input.Tree, doc.Kind).Fix("leave them out")
	}
	if root == nil || problems.Has(diag.Error) {
		*report = append(*report, problems...)
		return nil
	}
	return root
}

func ofTree(tree *devicetree.Tree, options Options, report *diag.List) *Node {
	catalog := options.Files.LoadCatalog(options.Bindings, report)
	if catalog == nil {
		return nil
	}
	requests, err := dmas.List(tree, catalog, report)
	if report.AddError(err); report.Has(diag.Error) {
		return nil
	}
	return ofBoard(board.Plan(requests, options.Renames, report))
}
