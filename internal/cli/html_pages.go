package cli

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/cellnames"
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/input"
	"github.com/regsmith/regsmith/internal/naming"
	"github.com/regsmith/regsmith/internal/regplan"
	"github.com/regsmith/regsmith/templates/page"
)

// makePage reads a target's input, names it as generate would, and returns its page.
func makePage(s *session, target gen.Target) ([]byte, error) {
	doc, err := s.load(target.Input, target.Patches)
	if err != nil {
		return nil, err
	}
	source := page.Source{Input: doc.Name}
	for _, patch := range target.Patches {
		source.Patches = append(source.Patches, filepath.Base(patch))
	}
	var content []byte
	switch doc.Kind {
	case input.SVD:
		if plan := regplan.New(doc.Device, regplan.Options{Only: target.Only, Pins: target.Packages}, &s.report); plan != nil {
			content, err = page.Device(plan, source)
		}
	case input.Binding:
		content, err = bindingPage(s, doc, target, source)
	case input.Protocol:
		content, err = page.Commands(doc.Protocol, pagePackage(target, doc.Protocol.Name), source, &s.report)
	case input.InstructionSet:
		content, err = page.Instructions(doc.Instructions, pagePackage(target, doc.Instructions.Name), source, &s.report)
	default:
		err = diag.Errorf(doc.Pos(), "there is no page for %s", doc.Kind).Fix("give its controller's binding, or use regsmith dmas")
	}
	if err == nil && s.report.Has(diag.Error) {
		err = errReported
	}
	return content, err
}

func bindingPage(s *session, doc *input.Document, target gen.Target, source page.Source) ([]byte, error) {
	if doc.Binding.NoLayout != nil {
		return nil, doc.Binding.NoLayout
	}
	renamer := cellnames.NewRenamer(target.Renames, &s.report)
	var specifiers []page.Specifier
	for _, layout := range doc.Binding.Layouts {
		pkg := pagePackage(target, doc.Name)
		specifiers = append(specifiers, page.Specifier{Spec: cellnames.Name(layout, renamer.In(pkg)), Package: pkg})
	}
	renamer.Finish()
	return page.Binding(specifiers, source)
}

// pagePackage returns the name of the package in a target's output folder or, with no folder, one made from name.
func pagePackage(target gen.Target, name string) string {
	return cmp.Or(target.Package, naming.Package(strings.NewReplacer("-", "", ".", "").Replace(filepath.Base(cmp.Or(target.ImportPath, target.Output, name)))))
}
