package regvet

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// checkDiscard reports a call that builds a register value and drops it.
// Assigning to the blank identifier marks it as intended, as elsewhere in Go.
func (c checker) checkDiscard(cur inspector.Cursor, call *ast.CallExpr) {
	stmt := outsideParens(cur).Parent().Node()
	switch stmt.(type) {
	case *ast.ExprStmt, *ast.GoStmt, *ast.DeferStmt:
	default:
		return
	}
	fn, fact, ok := c.callee(call)
	if !ok || !fact.Builds {
		return
	}
	var fixes []analysis.SuggestedFix
	if _, plain := stmt.(*ast.ExprStmt); plain {
		fixes = c.assignBack(stmt, call)
	}
	c.report(call, "discard", fmt.Sprintf(
		"result of %s is not used: it returns a new value and changes no register; assign it or pass it to Write", fn.Name()), fixes...)
}

// assignBack offers to turn v.WithA(a).WithB(b) into v = v.WithA(a).WithB(b).
func (c checker) assignBack(stmt ast.Node, call *ast.CallExpr) []analysis.SuggestedFix {
	start := c.chainStart(call)
	if !c.TypesInfo.Types[start].Addressable() || !isPath(start) ||
		!types.Identical(c.TypesInfo.TypeOf(start), c.TypesInfo.TypeOf(call)) {
		return nil
	}
	name := types.ExprString(start)
	return []analysis.SuggestedFix{{
		Message:   "Assign the result to " + name,
		TextEdits: []analysis.TextEdit{{Pos: stmt.Pos(), End: stmt.Pos(), NewText: []byte(name + " = ")}},
	}}
}

// chainStart returns the value that a chain of building calls starts from.
func (c checker) chainStart(expr ast.Expr) ast.Expr {
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok {
		return expr
	}
	method, isSelector := call.Fun.(*ast.SelectorExpr)
	if _, fact, _ := c.callee(call); !isSelector || !fact.Builds {
		return expr
	}
	return c.chainStart(method.X)
}

// isPath reports whether expr is a name or a.b.c, which is safe to evaluate twice.
func isPath(expr ast.Expr) bool {
	if selector, ok := expr.(*ast.SelectorExpr); ok {
		return isPath(selector.X)
	}
	_, ok := expr.(*ast.Ident)
	return ok
}
