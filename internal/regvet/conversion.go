package regvet

import (
	"fmt"
	"go/ast"
	"go/types"
)

// checkConversion reports a conversion that makes a flag register's write
// value out of anything but its no-effect value. Which flags such a value acts
// on is an accident: what happened to be pending, or every bit left at zero.
func (c checker) checkConversion(call *ast.CallExpr) {
	if !c.TypesInfo.Types[call.Fun].IsType() || len(call.Args) != 1 {
		return
	}
	to, from := c.TypesInfo.TypeOf(call.Fun), c.TypesInfo.TypeOf(call.Args[0])
	target := to
	if pointer, ok := to.Underlying().(*types.Pointer); ok {
		target = pointer.Elem()
	}
	var fact writeType
	if !c.typeFact(target, &fact) {
		return
	}
	value, constant := c.constant(call.Args[0])
	switch {
	case constant && value == fact.NoEffect, c.TypesInfo.Types[call.Args[0]].IsNil():
		return
	case types.Identical(to, from) && !constant:
		return
	}
	problem := "can act on flags that it does not name"
	if constant {
		problem = fmt.Sprintf("differs from the no-effect value in bits %#x", value^fact.NoEffect)
	}
	remedy := "start from " + fact.NoEffectName
	if fact.HasKeep {
		remedy += ", or call Keep on the value that was read"
	}
	c.report(call, "conversion", fmt.Sprintf("conversion to %s %s: %s", c.typeName(to), problem, remedy))
}
