package regvet

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
)

// checkUnshifted reports a field's value that is converted to a register's value, as in CR2(CR2_STOP_Two).
// A field's values count from bit 0, so that puts it in the wrong bits.
func (c checker) checkUnshifted(cur inspector.Cursor, call *ast.CallExpr) {
	operand, ok := c.converted(call)
	if !ok || !c.typeFact(c.TypesInfo.TypeOf(call), new(registerType)) || isShiftedLeft(cur) {
		return
	}
	// A detour through a plain integer type changes nothing.
	for {
		inner, ok := c.converted(operand)
		if _, isBasic := c.TypesInfo.TypeOf(operand).(*types.Basic); !ok || !isBasic {
			break
		}
		operand = inner
	}
	var field fieldType
	from := c.TypesInfo.TypeOf(operand)
	if !c.typeFact(from, &field) || !field.Shifted || containsShift(operand) {
		return
	}
	remedy := "compare it with the field's getter"
	if field.Builder != "" {
		remedy = "pass it to " + field.Builder
	}
	c.report(call, "unshifted", fmt.Sprintf("conversion to %s leaves a value of %s at bit 0, where the field is not: %s",
		c.typeName(c.TypesInfo.TypeOf(call)), c.typeName(from), remedy))
}

// isShiftedLeft reports whether the expression, perhaps masked first, is moved into place by its user.
func isShiftedLeft(cur inspector.Cursor) bool {
	cur = outsideParens(cur)
	parent, ok := cur.Parent().Node().(*ast.BinaryExpr)
	if ok && parent.Op == token.AND {
		return isShiftedLeft(cur.Parent())
	}
	return ok && parent.Op == token.SHL && parent.X == cur.Node()
}

func containsShift(node ast.Node) bool {
	for node := range ast.Preorder(node) {
		if binary, ok := node.(*ast.BinaryExpr); ok && (binary.Op == token.SHL || binary.Op == token.SHR) {
			return true
		}
	}
	return false
}
