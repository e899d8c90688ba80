package regvet

import (
	"fmt"
	"go/ast"
)

// checkClear reports a call of Clear on bits where writing 1 acts and writing 0 does nothing.
func (c checker) checkClear(call *ast.CallExpr) {
	if c.handleMethod(call) != "Clear" || len(call.Args) == 0 {
		return
	}
	arg := call.Args[len(call.Args)-1] // a method expression puts the receiver first
	register := c.TypesInfo.TypeOf(arg)
	var fact registerType
	if !c.typeFact(register, &fact) {
		return
	}
	const remedy = "where writing 1 acts and writing 0 has no effect: call Set to write 1"
	if fact.OnlyActs {
		c.report(call, "clear", fmt.Sprintf("Clear does nothing on %s, %s, on this register or on its opposite", c.typeName(register), remedy))
	} else if bits, ok := c.constant(arg); ok && bits&fact.ActionBits != 0 {
		c.report(call, "clear", fmt.Sprintf("Clear does nothing to the bits %#x of %s, %s", bits&fact.ActionBits, c.typeName(register), remedy))
	}
}
