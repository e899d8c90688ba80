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
	const reason = "where writing 1 acts and writing 0 has no effect"
	name := c.typeName(register)
	if fact.OnlyActs {
		c.report(call, "clear", fmt.Sprintf("Clear does nothing on %s, %s: call Set, on it or on its opposite", name, reason))
	} else if bits, ok := c.constant(arg); ok && bits&fact.ActionBits != 0 {
		c.report(call, "clear", fmt.Sprintf("Clear does nothing to the bits %#x of %s, %s: call Set", bits&fact.ActionBits, name, reason))
	}
}
