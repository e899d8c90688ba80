package uses

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"
)

// scanner records the references in the user's files of one package.
type scanner struct {
	*checker
	info *types.Info
}

func (s scanner) scan(file *ast.File) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.ImportSpec:
			if path, _ := strconv.Unquote(n.Path.Value); s.isGenerated(path) {
				s.importsGenerated = true
				s.add(n.Path.Pos(), reference{kind: byImport, importPath: path})
			}
		case *ast.Ident:
			s.identifier(n)
		case *ast.SelectorExpr:
			s.selector(n)
		case *ast.CompositeLit:
			s.literal(n)
		case *ast.FuncDecl:
			s.method(n)
		}
		s.numbers(node)
		return true
	})
}

func (s scanner) add(pos token.Pos, refs ...reference) {
	for _, ref := range refs {
		s.build.lines[ref] = append(s.build.lines[ref], s.line(pos))
	}
}

func (s scanner) identifier(id *ast.Ident) {
	object := s.info.Uses[id]
	names := s.api.namesOf(object)
	s.add(id.Pos(), names...)
	// Any generated type may be behind the user's own interface or type parameter.
	if method, ok := object.(*types.Func); ok && names == nil {
		if receiver := method.Signature().Recv(); receiver != nil && types.IsInterface(receiver.Type()) {
			s.add(id.Pos(), reference{kind: byMember, name: id.Name})
		}
	}
}

// selector notes whether a method or field was found.
func (s scanner) selector(e *ast.SelectorExpr) {
	if id, ok := e.X.(*ast.Ident); ok {
		if _, isPackage := s.info.Uses[id].(*types.PkgName); isPackage {
			return
		}
	}
	if s.selectors[e.Sel.Pos()] == nil {
		s.selectors[e.Sel.Pos()] = &selector{name: e.Sel.Name}
	}
	if s.info.Uses[e.Sel] != nil {
		s.selectors[e.Sel.Pos()].resolved = true
	}
}

// literal records the type of a literal that does not spell it, and the fields of one that has no keys.
func (s scanner) literal(e *ast.CompositeLit) {
	named, ok := types.Unalias(s.info.TypeOf(e)).(*types.Named)
	if !ok {
		return
	}
	s.add(e.Pos(), s.api.namesOf(named.Obj())...)
	fields, ok := named.Underlying().(*types.Struct)
	if !ok {
		return
	}
	for i, element := range e.Elts {
		if _, keyed := element.(*ast.KeyValueExpr); !keyed && i < fields.NumFields() {
			s.add(element.Pos(), s.api.namesOf(fields.Field(i))...)
		}
	}
}

// method records a method that implements part of a generated interface, such as one command of a Handler.
func (s scanner) method(decl *ast.FuncDecl) {
	method, ok := s.info.Defs[decl.Name].(*types.Func)
	if !ok || method.Signature().Recv() == nil {
		return
	}
	receiver := method.Signature().Recv().Type()
	if _, isPointer := receiver.(*types.Pointer); !isPointer {
		receiver = types.NewPointer(receiver)
	}
	for _, generated := range s.api.interfaces {
		required, _, _ := types.LookupFieldOrMethod(generated.Type(), false, nil, method.Name())
		if required != nil && types.AssignableTo(receiver, generated.Type()) {
			s.add(decl.Name.Pos(), reference{byMember, generated.Pkg().Path(), method.Name()})
		}
	}
}
