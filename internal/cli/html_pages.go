package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/cellpkg"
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
	layouts := doc.Binding.Layouts
	if len(layouts) == 0 {
		return nil, doc.Binding.NoLayout
	}
	for _, reason := range doc.Binding.Refusals() {
		s.report.Warnf(reason.Pos, "incomplete", "%s, so the page shows no Go", reason.What).Fix("%s", reason.Remedy)
	}
	name := strings.TrimSuffix(doc.Name, filepath.Ext(doc.Name))
	if compatibles := layouts[0].Compatibles; len(compatibles) > 0 {
		name = compatibles[0]
	}
	return page.Binding(cellpkg.Plan(layouts, pagePackage(target, cellpkg.NameFor(name)), target.Renames, &s.report), source)
}

// pagePackage returns the name of the package in a target's output folder or, with no folder, of one in a folder called name.
func pagePackage(target gen.Target, name string) string {
	if target.Output != "" {
		goMod, _ := os.ReadFile(filepath.Join(target.Output, "go.mod")) // only a module's root has one
		folder, _ := filepath.Abs(target.Output)
		name = filepath.Base(cmp.Or(target.ImportPath, modfile.ModulePath(goMod), folder))
	}
	return cmp.Or(target.Package, naming.Package(strings.NewReplacer("-", "", ".", "").Replace(name)))
}
