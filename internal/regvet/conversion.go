package regvet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
)

// checkConversion reports a conversion to a flag register's write type that can act on flags by accident:
// on those that happened to be pending, or on every one whose bit is left at 0.
func (c checker) checkConversion(cur inspector.Cursor, call *ast.CallExpr) {
	operand, ok := c.converted(call)
	if !ok || c.TypesInfo.Types[operand].IsNil() {
		return
	}
	to := c.TypesInfo.TypeOf(call.Fun)
	target := to
	if pointer, ok := to.Underlying().(*types.Pointer); ok {
		target = pointer.Elem()
	}
	var fact writeType
	if !c.typeFact(target, &fact) {
		return
	}
	if problem := c.conversionProblem(cur, operand, to, fact); problem != "" {
		c.report(call, "conversion", fmt.Sprintf("conversion to %s %s: %s", c.typeName(to), problem, fact.remedy()))
	}
}

// conversionProblem returns what is wrong with making a write value from operand, or "" if nothing is.
func (c checker) conversionProblem(conversion inspector.Cursor, operand ast.Expr, to types.Type, fact writeType) string {
	value, isConstant := c.constant(operand)
	isBits := c.isShiftedBits(operand)
	switch {
	case isConstant && value == fact.NoEffect:
		return ""
	case (isConstant || isBits) && (fact.NoEffect == 0 || isUsedAsMask(conversion)):
		return ""
	case isConstant:
		return fmt.Sprintf("differs from the no-effect value in bits %#x", value^fact.NoEffect)
	case isBits:
		return fact.zeroesProblem()
	case types.Identical(to, c.TypesInfo.TypeOf(operand)):
		return ""
	case fact.NoEffect == 0 && !fact.HasPlainFields && !c.comesFromRead(conversion, operand, fact):
		return "" // as in OUTSET_Write(mask), each 1 names a bit to act on
	}
	return "can act on flags that it does not name"
}

// checkShiftedWrite reports SR().Write(1 << n), which converts without saying so.
func (c checker) checkShiftedWrite(call *ast.CallExpr) {
	if c.handleMethod(call) != "Write" || len(call.Args) != 1 || !c.isShiftedBits(call.Args[0]) {
		return
	}
	var fact writeType
	if c.typeFact(c.TypesInfo.TypeOf(call.Args[0]), &fact) && fact.NoEffect != 0 {
		c.report(call.Args[0], "conversion", fmt.Sprintf("this value %s: %s", fact.zeroesProblem(), fact.remedy()))
	}
}

func (w writeType) zeroesProblem() string {
	return fmt.Sprintf("acts on the other flags among the bits %#x, where 0 is what acts", w.NoEffect)
}

func (w writeType) remedy() string {
	if w.HasKeep {
		return "start from " + w.NoEffectName + ", or call Keep on the value that was read"
	}
	return "start from " + w.NoEffectName
}

// converted returns the operand of expr, if that is a conversion.
func (c checker) converted(expr ast.Expr) (ast.Expr, bool) {
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || !c.TypesInfo.Types[call.Fun].IsType() || len(call.Args) != 1 {
		return nil, false
	}
	return call.Args[0], true
}

// isShiftedBits reports whether expr is like 1<<n, 1<<n | 1<<m or mmio.Bit[T](n): not a constant, and 0 in all but a few bits.
func (c checker) isShiftedBits(expr ast.Expr) bool {
	if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok {
		return callsMMIO(c.TypesInfo, call, "Bit")
	}
	binary, ok := ast.Unparen(expr).(*ast.BinaryExpr)
	if _, isConstant := c.constant(expr); !ok || isConstant {
		return false
	}
	_, leftIsConstant := c.constant(binary.X)
	if binary.Op == token.SHL {
		return leftIsConstant
	}
	return binary.Op == token.OR && c.isShiftedBits(binary.X) && c.isShiftedBits(binary.Y)
}

// isUsedAsMask reports whether the expression only chooses bits of another value, as in SR_NoEffect &^ mask, or is inverted.
func isUsedAsMask(cur inspector.Cursor) bool {
	cur = outsideParens(cur)
	switch parent := cur.Parent().Node().(type) {
	case *ast.UnaryExpr:
		return parent.Op == token.XOR
	case *ast.BinaryExpr:
		return parent.Y == cur.Node() && (parent.Op == token.AND_NOT || parent.Op == token.OR || parent.Op == token.XOR)
	case *ast.AssignStmt:
		return parent.Tok == token.AND_NOT_ASSIGN || parent.Tok == token.OR_ASSIGN || parent.Tok == token.XOR_ASSIGN
	}
	return false
}

// comesFromRead reports whether expr holds a value that was read from a register: a call of Read,
// a variable that the enclosing function assigns one to, or a value of the flag register's own read type.
func (c checker) comesFromRead(cur inspector.Cursor, expr ast.Expr, fact writeType) bool {
	if c.callsRead(expr) {
		return true
	}
	for node := range ast.Preorder(expr) {
		id, _ := node.(*ast.Ident)
		variable, ok := c.TypesInfo.Uses[id].(*types.Var)
		if ok && (isNamed(variable.Type(), fact.ReadType) || c.isAssignedRead(cur, variable)) {
			return true
		}
	}
	return false
}

func (c checker) callsRead(node ast.Node) bool {
	for node := range ast.Preorder(node) {
		if call, ok := node.(*ast.CallExpr); ok && c.handleMethod(call) == "Read" {
			return true
		}
	}
	return false
}

func (c checker) isAssignedRead(cur inspector.Cursor, variable *types.Var) bool {
	for function := range cur.Enclosing((*ast.FuncDecl)(nil)) {
		for statement := range function.Preorder((*ast.AssignStmt)(nil), (*ast.ValueSpec)(nil)) {
			var first ast.Expr
			switch node := statement.Node().(type) {
			case *ast.AssignStmt:
				first = node.Lhs[0]
			case *ast.ValueSpec:
				first = node.Names[0]
			}
			if id, ok := first.(*ast.Ident); ok && c.TypesInfo.ObjectOf(id) == variable && c.callsRead(statement.Node()) {
				return true
			}
		}
	}
	return false
}

func isNamed(t types.Type, name string) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.Obj().Name() == name
}
