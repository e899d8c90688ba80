package inspect

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// isCompatible reports whether an argument names a controller, as in "st,stm32-dma", and is neither a path nor cells.
var isCompatible = regexp.MustCompile(`^[a-zA-Z][\w-]*,[\w.,+-]+$`).MatchString

// layoutsFor returns those of a document's layouts that claim a compatible.
func layoutsFor(doc *input.Document, compatible string) ([]*cells.Layout, error) {
	var claiming []*cells.Layout
	var all []string
	for _, l := range doc.Binding.Layouts {
		if all = append(all, l.Compatibles...); l.Claims(compatible) != cells.NoClaim {
			claiming = append(claiming, l)
		}
	}
	if len(claiming) == 0 {
		return nil, diag.Errorf(doc.Pos(), "there is no layout for %q", compatible).Fix("%s", suggest.Remedy(compatible, all))
	}
	return claiming, nil
}

// decodeCells explains specifiers, which may be a pasted line of source. A compatible before them chooses the layout.
func (p *Printer) decodeCells(doc *input.Document, args []string) (err error) {
	if reasons := doc.Binding.Refusals(); len(reasons) > 0 {
		return reasons
	}
	layouts := doc.Binding.Layouts
	if isCompatible(args[0]) {
		if layouts, err = layoutsFor(doc, args[0]); err != nil {
			return err
		}
		args = args[1:]
	} else if doc.Path == binding.Linux {
		return diag.Errorf(doc.Pos(), "the catalogue has many controllers").Fix("put a compatible before the cells, such as arm,pl330")
	}
	specifiers, err := devicetree.ParseSpecifiers(strings.Join(args, " "))
	if err != nil {
		return err
	}
	for _, s := range specifiers {
		if err := checkLength(doc, layouts, len(s.Cells)); err != nil {
			return err
		}
	}
	for i, s := range specifiers {
		indent := ""
		if len(specifiers) > 1 {
			p.printf("%s\n", diag.Printable(strings.TrimSpace(fmt.Sprintf("#%d %s", i, s.Controller))))
			indent = "  "
		}
		p.decodeSpecifier(doc, layouts, s.Cells, indent)
	}
	return nil
}

func checkLength(doc *input.Document, layouts []*cells.Layout, length int) error {
	var lengths []int
	for _, l := range layouts {
		if l.Accepts(length) {
			return nil
		}
		lengths = append(lengths, l.Lengths()...)
	}
	slices.Sort(lengths)
	return diag.Errorf(doc.Pos(), "the binding takes %s, not %d", cells.Quantity(slices.Compact(lengths)...), length).
		Fix("give the cells of a specifier without its phandle, or a whole dmas property in quotes")
}

func (p *Printer) decodeSpecifier(doc *input.Document, layouts []*cells.Layout, words []uint32, indent string) {
	for _, l := range layouts {
		if !l.Accepts(len(words)) {
			continue
		}
		if len(layouts) > 1 {
			p.printf("%s%s:\n", indent, diag.Printable(strings.Join(l.Compatibles, " ")))
		}
		readings, problems := l.Decode(words)
		p.printTable(readingRows(indent, readings))
		for _, problem := range problems {
			*p.Report = append(*p.Report, &diag.Diagnostic{Pos: doc.Pos(),
				Severity: problem.Severity, Code: problem.Code, What: problem.Text})
		}
	}
}

// readingRows returns a row for each field of a specifier: its path, its value and what that means.
func readingRows(indent string, readings []cells.Reading) (rows [][]string) {
	for _, r := range readings {
		row := []string{indent + r.Path, r.Number(), "", ""}
		if r.Meaning != nil {
			if row[2] = r.Meaning.Name; !strings.EqualFold(strings.ReplaceAll(r.Meaning.Description, " ", "-"), r.Meaning.Name) {
				row[3] = r.Meaning.Description
			}
		}
		rows = append(rows, row)
	}
	return rows
}
