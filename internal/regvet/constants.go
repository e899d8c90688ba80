package regvet

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math/bits"

	"golang.org/x/tools/go/ast/inspector"
)

// checkArguments reports constant arguments that a generated method would
// truncate or panic on.
func (c checker) checkArguments(call *ast.CallExpr) {
	fn, fact, ok := c.callee(call)
	if callsMMIO(c.TypesInfo, call, "Bit") && isWord(c.TypesInfo.TypeOf(call)) {
		fact, ok = accessor{Indexes: []indexBounds{{Count: 8 * c.TypesSizes.Sizeof(c.TypesInfo.TypeOf(call))}}}, true
	}
	params := 0
	if ok {
		params = fn.Signature().Params().Len()
	}
	if params == 0 || len(call.Args) < params {
		return
	}
	args := call.Args[len(call.Args)-params:] // a method expression puts the receiver first
	for _, bounds := range fact.Indexes {
		arg, last := args[bounds.Param], bounds.First+bounds.Count-1
		if index, ok := intValue(c.TypesInfo, arg); ok && (index < bounds.First || index > last) {
			c.report(arg, "index", fmt.Sprintf("%s panics on index %d: it takes %d to %d", fn.Name(), index, bounds.First, last))
		}
	}
	last := args[params-1]
	if fact.Builds && !c.typeFact(c.TypesInfo.TypeOf(last), new(fieldType)) {
		c.checkFitsField(last, fact, "the field of "+fn.Name())
	}
}

// checkComparison reports a test of a field against a value that it cannot hold.
func (c checker) checkComparison(expr *ast.BinaryExpr) {
	if expr.Op != token.EQL && expr.Op != token.NEQ {
		return
	}
	for _, sides := range [][2]ast.Expr{{expr.X, expr.Y}, {expr.Y, expr.X}} {
		call, ok := ast.Unparen(sides[0]).(*ast.CallExpr)
		if !ok || c.typeFact(c.TypesInfo.TypeOf(call), new(fieldType)) {
			continue
		}
		if fn, fact, ok := c.callee(call); ok && !fact.Builds {
			c.checkFitsField(sides[1], fact, "field "+fn.Name())
		}
	}
}

// checkFieldConstant reports a constant of a field's own type that is too wide
// for the field, wherever it is made: it may reach the register through any
// number of variables. Bounds and masks are not values of the field.
func (c checker) checkFieldConstant(cur inspector.Cursor, expr ast.Expr) {
	tv := c.TypesInfo.Types[expr]
	var fact fieldType
	if tv.Value == nil || !c.typeFact(tv.Type, &fact) {
		return
	}
	switch parent := cur.Parent().Node().(type) {
	case *ast.BinaryExpr:
		if parent.Op != token.EQL && parent.Op != token.NEQ {
			return
		}
	case *ast.AssignStmt:
		if parent.Tok != token.ASSIGN && parent.Tok != token.DEFINE {
			return
		}
	case *ast.ValueSpec:
		if decl, ok := cur.Parent().Parent().Node().(*ast.GenDecl); ok && decl.Tok == token.CONST {
			return // checked where it is used
		}
	case *ast.RangeStmt:
		return
	case ast.Expr:
		if c.TypesInfo.Types[parent].Value != nil {
			return // part of a larger constant
		}
	}
	c.checkFits(expr, fact.Width, c.typeName(tv.Type))
}

// checkFitsField reports expr if it is a constant outside the range of the field that a method reads or builds in.
func (c checker) checkFitsField(expr ast.Expr, method accessor, field string) {
	if !method.Signed || method.Width == 0 {
		c.checkFits(expr, method.Width, field)
		return
	}
	lowest := int64(-1) << (method.Width - 1)
	if value, ok := intValue(c.TypesInfo, expr); ok && (value < lowest || value > ^lowest) {
		c.report(expr, "width", fmt.Sprintf("constant %d is too wide for %s: its %d bits hold %d to %d",
			value, field, method.Width, lowest, ^lowest))
	}
}

// checkFits reports expr if it is a constant of more than width bits. A width of 0 is unknown.
func (c checker) checkFits(expr ast.Expr, width int, field string) {
	if value, ok := c.constant(expr); ok && width > 0 && bits.Len64(value) > width {
		c.report(expr, "width", fmt.Sprintf("constant %d (%#x) is too wide for %s: its %d bits hold at most %d",
			value, value, field, width, uint64(1)<<width-1))
	}
}

func (c checker) constant(expr ast.Expr) (uint64, bool) { return uintValue(c.TypesInfo, expr) }

func uintValue(info *types.Info, expr ast.Expr) (uint64, bool) {
	return constant.Uint64Val(integer(info, expr))
}

func intValue(info *types.Info, expr ast.Expr) (int64, bool) {
	return constant.Int64Val(integer(info, expr))
}

// integer returns the value of an integer constant, or an unknown value.
func integer(info *types.Info, expr ast.Expr) constant.Value {
	if value := info.Types[expr].Value; value != nil {
		return constant.ToInt(value)
	}
	return constant.MakeUnknown()
}
