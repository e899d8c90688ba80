package diff_test

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/templates/emit"
)

// This file finds what a change does to generated code from that code alone, with no help from the outlines.

const (
	importPath = "example.com/out"
	mmioPath   = importPath + "/mmio"
)

// export is an exported name's type, and the value or the code behind it. In a forwarder, it also has the name that it stands for.
type export struct{ goType, meaning, forwardsTo string }

// exports maps names such as "usart.CR1.WithUE" to what they are.
type exports map[string]export

// tree type-checks the packages of one output folder. Others, such as context, are left unresolved.
type tree struct {
	root      string
	positions *token.FileSet
	files     map[string][]*ast.File
	checked   map[string]*types.Package
	// bodies has the code of each function, by the position of its name.
	bodies map[token.Pos]string
}

func (tr *tree) Import(pkgPath string) (*types.Package, error) {
	if tr.checked[pkgPath] == nil {
		if tr.files[pkgPath] == nil {
			return nil, errors.ErrUnsupported
		}
		config := types.Config{Importer: tr, IgnoreFuncBodies: true, Error: func(error) {}}
		tr.checked[pkgPath], _ = config.Check(pkgPath, tr.positions, tr.files[pkgPath], nil)
	}
	return tr.checked[pkgPath], nil
}

func parseTree(t *testing.T, root string, files []emit.File) *tree {
	t.Helper()
	tr := &tree{root, token.NewFileSet(), map[string][]*ast.File{}, map[string]*types.Package{}, map[token.Pos]string{}}
	tr.checked["unsafe"] = types.Unsafe
	for _, file := range files {
		if path.Base(file.Path) == "baremetal.go" {
			continue
		}
		parsed, err := parser.ParseFile(tr.positions, file.Path, file.Content, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		pkgPath := path.Join(root, path.Dir(file.Path))
		tr.files[pkgPath] = append(tr.files[pkgPath], parsed)
		for _, declaration := range parsed.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Body != nil {
				tr.bodies[f.Name.Pos()] = string(file.Content[f.Body.Pos()-parsed.FileStart : f.Body.End()-parsed.FileStart])
			}
		}
	}
	return tr
}

// mmio is the same in every tree, so it is checked once.
var mmio *types.Package

func exportsOf(t *testing.T, files []emit.File) exports {
	t.Helper()
	tr := parseTree(t, importPath, slices.DeleteFunc(files, func(f emit.File) bool { return mmio != nil && path.Dir(f.Path) == "mmio" }))
	tr.checked[mmioPath] = mmio
	all := exports{}
	forwarders := map[string]string{}
	for pkgPath := range tr.files {
		pkg, _ := tr.Import(pkgPath)
		if pkgPath == mmioPath {
			mmio = pkg
			continue
		}
		if block, ok := pkg.Scope().Lookup("Block").(*types.TypeName); ok && block.IsAlias() {
			forwarders[pkg.Name()] = types.Unalias(block.Type()).(*types.Named).Obj().Pkg().Name()
			continue
		}
		prefix := ""
		if pkgPath != importPath {
			prefix = pkg.Name() + "."
		}
		for _, name := range pkg.Scope().Names() {
			all.add(prefix, pkg.Scope().Lookup(name), tr.bodies)
		}
	}
	for name, e := range maps.Clone(all) {
		for forwarder, pkg := range forwarders {
			if rest, ok := strings.CutPrefix(name, pkg+"."); ok {
				all[forwarder+"."+rest] = export{e.goType, e.meaning, name}
			}
		}
	}
	return all
}

func (all exports) add(prefix string, object types.Object, bodies map[token.Pos]string) {
	if !object.Exported() {
		return
	}
	name, e := prefix+object.Name(), export{goType: typeText(object.Type()), meaning: bodies[object.Pos()]}
	switch object := object.(type) {
	case *types.Const:
		e.meaning = object.Val().ExactString()
	case *types.TypeName:
		named, ok := object.Type().(*types.Named)
		if !ok {
			break
		}
		for method := range named.Methods() {
			all.add(name+".", method, bodies)
		}
		switch underlying := named.Underlying().(type) {
		case *types.Struct:
			for field := range underlying.Fields() {
				all.add(name+".", field, bodies)
			}
		case *types.Interface:
			for method := range underlying.Methods() {
				all.add(name+".", method, bodies)
			}
		default:
			e.goType = typeText(underlying)
		}
	}
	all[name] = e
}

// typeText leaves out the names of parameters and packages, on which no caller depends.
func typeText(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, func(*types.Package) string { return "" })
	}
	var lists [2][]string
	for i, tuple := range []*types.Tuple{signature.Params(), signature.Results()} {
		for v := range tuple.Variables() {
			lists[i] = append(lists[i], typeText(v.Type()))
		}
	}
	return fmt.Sprintf("func(%s) (%s)", strings.Join(lists[0], ", "), strings.Join(lists[1], ", "))
}

// against returns the names that go or change their type, and those that keep both and change their meaning.
func (all exports) against(now exports) (broken, altered []string) {
	for name, was := range all {
		switch is, ok := now[name]; {
		case !ok || is.goType != was.goType:
			broken = append(broken, name)
		case is.meaning != was.meaning:
			altered = append(altered, name)
		}
	}
	return broken, altered
}
