package outline

import (
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/generated"
)

// OfSource outlines a generated package by its declarations, for when its input is not available.
// Any change to their code counts as silent, since nothing says that it is harmless.
func OfSource(name string, files []generated.File) (*Node, error) {
	s := sourceOutliner{root: &Node{Kind: Target, Name: name}, positions: token.NewFileSet()}
	for _, file := range slices.SortedFunc(slices.Values(files), func(a, b generated.File) int { return strings.Compare(a.Path, b.Path) }) {
		parsed, err := parser.ParseFile(s.positions, file.Path, file.Content, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, declaration := range parsed.Decls {
			switch d := declaration.(type) {
			case *ast.FuncDecl:
				s.function(d)
			case *ast.GenDecl:
				s.specs(d.Specs)
			}
		}
	}
	return s.root, nil
}

type sourceOutliner struct {
	root      *Node
	positions *token.FileSet
}

func (s sourceOutliner) function(d *ast.FuncDecl) {
	receiver := ""
	if d.Recv != nil && len(d.Recv.List) > 0 {
		receiver = strings.TrimPrefix(s.text(d.Recv.List[0].Type), "*") + "."
	}
	body := ""
	if d.Body != nil {
		body = s.text(d.Body)
	}
	s.add(receiver, d.Name, s.text(d.Type), body)
}

func (s sourceOutliner) specs(specs []ast.Spec) {
	for _, spec := range specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			s.add("", spec.Name, s.text(spec.Type), "")
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				s.add("", name, "", s.text(spec))
			}
		}
	}
}

func (s sourceOutliner) add(receiver string, name *ast.Ident, goType, code string) {
	n := &Node{Kind: Declaration, Name: receiver + name.Name, Group: s.root.Name, Facts: []Fact{fact(Code, Silent, code)}}
	if name.IsExported() {
		n.Symbols = []Symbol{{Name: n.Name, Type: goType}}
	}
	s.root.children = append(s.root.children, n)
}

// text returns code on one line. Comments were not parsed.
func (s sourceOutliner) text(node ast.Node) string {
	var b strings.Builder
	_ = printer.Fprint(&b, s.positions, node) // what was parsed can be printed
	return strings.Join(strings.Fields(b.String()), " ")
}
