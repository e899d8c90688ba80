package commands

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/protocol"
)

// GoType returns the type that a value or a list has in the Client's methods.
func (n *Names) GoType(f *protocol.Field) string {
	return fmt.Sprintf("%#v", (&emitter{Names: n}).goType(f))
}

// Signature returns the types that a form's methods take and return, beside the context and the error.
func (n *Names) Signature(form *protocol.Form) string {
	var types []string
	for _, field := range parameters(form) {
		types = append(types, n.GoType(field))
	}
	signature := "func(" + strings.Join(types, ", ") + ")"
	if results, _ := (&emitter{Names: n}).results(form); len(results) > 1 {
		signature += fmt.Sprintf(" %#v", results[0])
	}
	return signature
}
