package gen

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// goSource is a generated Go file, taken apart so that its declarations can go into several files.
type goSource struct {
	pkg string
	// constraint is nil if the file has no //go:build line.
	constraint   constraint.Expr
	declarations []declaration
	// alwaysImports is the path of a package that the file imports even if it uses nothing of it.
	alwaysImports string
}

// declaration is a top-level declaration, or the package's doc comment.
type declaration struct {
	// text includes the doc comment. Key leaves it out, because vendors reword descriptions from chip to chip.
	text, key    string
	isPackageDoc bool
	imports      []importSpec
}

// importSpec is an import. Its name is empty unless the import gives one.
type importSpec struct{ name, path string }

func parseGoSource(name string, content []byte) (goSource, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, name, content, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return goSource{}, fmt.Errorf("regsmith made invalid Go for %s, which is a bug in regsmith: %w", name, err)
	}
	all := string(content)
	between := func(from, to token.Pos) string { return all[fset.File(from).Offset(from):fset.File(from).Offset(to)] }

	source := goSource{pkg: file.Name.Name, constraint: buildConstraint(between(file.FileStart, file.Package))}
	if file.Doc != nil {
		text := between(file.Doc.Pos(), file.Doc.End())
		source.declarations = append(source.declarations, declaration{text: text, key: text, isPackageDoc: true})
	}
	imports := importsByName(file)
	previousEnd := file.Name.End()
	for _, decl := range file.Decls {
		if general, ok := decl.(*ast.GenDecl); !ok || general.Tok != token.IMPORT {
			source.declarations = append(source.declarations, declaration{
				text:    strings.TrimSpace(between(previousEnd, decl.End())),
				key:     between(decl.Pos(), decl.End()),
				imports: importsOf(decl, imports),
			})
		}
		previousEnd = decl.End()
	}
	return source, nil
}

func buildConstraint(head string) constraint.Expr {
	for line := range strings.Lines(head) {
		if constraint.IsGoBuild(line) {
			expr, _ := constraint.Parse(line) // regsmith wrote the line
			return expr
		}
	}
	return nil
}

func importsByName(file *ast.File) map[string]importSpec {
	imports := map[string]importSpec{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			imports[spec.Name.Name] = importSpec{spec.Name.Name, importPath}
		} else {
			imports[path.Base(importPath)] = importSpec{path: importPath}
		}
	}
	return imports
}

// importsOf returns the imports that a declaration needs. A blank import, as //go:linkname needs, goes with all of them.
func importsOf(decl ast.Decl, imports map[string]importSpec) (used []importSpec) {
	use := func(name string) {
		if spec, ok := imports[name]; ok && !slices.Contains(used, spec) {
			used = append(used, spec)
		}
	}
	use("_")
	for node := range ast.Preorder(decl) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok {
				use(id.Name)
			}
		}
	}
	return used
}

// render returns the file as gofmt would format it. The declarations are formatted already.
func (s goSource) render(header string) []byte {
	var out, body bytes.Buffer
	out.WriteString(header + "\n\n")
	if s.constraint != nil {
		out.WriteString("//go:build " + s.constraint.String() + "\n\n")
	}
	names := map[string]string{}
	if s.alwaysImports != "" {
		names[s.alwaysImports] = "_"
	}
	for _, d := range s.declarations {
		if d.isPackageDoc {
			out.WriteString(d.text + "\n")
			continue
		}
		body.WriteString("\n" + d.text + "\n")
		for _, spec := range d.imports {
			names[spec.path] = spec.name
		}
	}
	out.WriteString("package " + s.pkg + "\n")
	if len(names) > 0 {
		out.WriteString("\nimport (\n")
		for _, importPath := range slices.Sorted(maps.Keys(names)) {
			out.WriteString("\t" + strings.TrimSpace(names[importPath]+" "+strconv.Quote(importPath)) + "\n")
		}
		out.WriteString(")\n")
	}
	return append(out.Bytes(), body.Bytes()...)
}
