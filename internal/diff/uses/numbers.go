package uses

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// numbers records where a node treats a generated type as a plain number. Such code depends on every field's place
// without naming any field.
func (s scanner) numbers(node ast.Node) {
	if e, ok := node.(ast.Expr); ok && s.isBareConstant(e) {
		s.addNumber(e.Pos(), s.info.TypeOf(e))
	}
	switch n := node.(type) {
	case *ast.CallExpr:
		s.call(n)
	case *ast.BinaryExpr:
		if movesBits(n.Op) || s.isFromUnknownPackage(n.Y) {
			s.addNumber(n.OpPos, s.info.TypeOf(n.X))
		}
	case *ast.AssignStmt:
		if movesBits(n.Tok) || s.isFromUnknownPackage(n.Rhs[0]) {
			s.addNumber(n.TokPos, s.info.TypeOf(n.Lhs[0]))
		}
	case *ast.IncDecStmt:
		s.addNumber(n.TokPos, s.info.TypeOf(n.X))
	case *ast.SelectorExpr:
		if n.Sel.Name == "Addr" { // a DMA controller or a pointer then accesses the whole register
			s.addNumber(n.Sel.Pos(), s.info.TypeOf(n.X))
		}
	case *ast.Ident:
		// The user's generic code can convert its type arguments.
		if instance, ok := s.info.Instances[n]; ok && s.api.namesOf(s.info.Uses[n]) == nil {
			for argument := range instance.TypeArgs.Types() {
				s.addNumber(n.Pos(), argument)
			}
		}
	}
}

func (s scanner) call(e *ast.CallExpr) {
	if len(e.Args) != 1 {
		return
	}
	argument := e.Args[0]
	if function := s.info.Types[e.Fun]; function.IsType() {
		// CR1(0) starts a value that is built from fields.
		if from := s.info.TypeOf(argument); !s.isZero(argument) && (from == nil || !types.Identical(from, function.Type)) {
			s.addNumber(e.Pos(), function.Type)
			s.addNumber(e.Pos(), from)
		}
		return
	}
	if method, ok := e.Fun.(*ast.SelectorExpr); ok {
		_, isLiteral := argument.(*ast.BasicLit)
		if method.Sel.Name == "Write" && isLiteral || s.isFromUnknownPackage(argument) && s.isHandle(method.X) {
			s.addNumber(argument.Pos(), s.info.TypeOf(method.X))
		}
	}
}

func (s scanner) isHandle(e ast.Expr) bool {
	named, ok := types.Unalias(s.info.TypeOf(e)).(*types.Named)
	return ok && named.TypeArgs().Len() > 0
}

// isFromUnknownPackage reports whether e is made from names in a package that was not found, such as
// the masks in TinyGo's device/stm32. Only an untyped constant from there can be used as a register's value.
func (s scanner) isFromUnknownPackage(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		id, _ := e.X.(*ast.Ident)
		name, ok := s.info.Uses[id].(*types.PkgName)
		return ok && name.Imported().Scope().Len() == 0 && !s.isGenerated(name.Imported().Path())
	case *ast.BinaryExpr:
		return s.isFromUnknownPackage(e.X) || s.isFromUnknownPackage(e.Y)
	case *ast.UnaryExpr:
		return s.isFromUnknownPackage(e.X)
	}
	return false
}

// isBareConstant reports whether e is a constant other than 0 that is not made from named constants of its own type.
func (s scanner) isBareConstant(e ast.Expr) bool {
	typed := s.info.Types[e]
	if _, isNamed := types.Unalias(typed.Type).(*types.Named); !isNamed || typed.Value == nil || s.isZero(e) {
		return false
	}
	for node := range ast.Preorder(e) {
		if id, ok := node.(*ast.Ident); ok {
			if named, ok := s.info.Uses[id].(*types.Const); ok && types.Identical(named.Type(), typed.Type) {
				return false
			}
		}
	}
	return true
}

func (s scanner) isZero(e ast.Expr) bool {
	value := s.info.Types[e].Value
	return value != nil && value.Kind() == constant.Int && constant.Sign(value) == 0
}

// movesBits reports whether an operator's result depends on where bits are, unlike that of & or ==.
func movesBits(op token.Token) bool {
	switch op {
	case token.SHL, token.SHR, token.ADD, token.SUB, token.MUL, token.QUO, token.REM,
		token.SHL_ASSIGN, token.SHR_ASSIGN, token.ADD_ASSIGN, token.SUB_ASSIGN, token.MUL_ASSIGN, token.QUO_ASSIGN, token.REM_ASSIGN:
		return true
	}
	return false
}

// addNumber records a generated type, or the value types of a register's handle.
func (s scanner) addNumber(pos token.Pos, t types.Type) {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok {
		return
	}
	for argument := range named.TypeArgs().Types() {
		s.addNumber(pos, argument)
	}
	if _, isNumber := named.Underlying().(*types.Basic); isNumber {
		for _, name := range s.api.namesOf(named.Obj()) {
			s.add(pos, reference{asNumber, name.importPath, name.name})
		}
	}
}
