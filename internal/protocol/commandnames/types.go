package commandnames

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/protocol"
)

// Storage returns the Go integer that holds n, which for 24 bits is wider.
func Storage(n protocol.Number) protocol.Number {
	n.Bits = bitfield.StorageBits(n.Bits)
	return n
}

// BuiltinType returns the name of the Go integer that holds n.
func BuiltinType(n protocol.Number) string {
	if n.Signed {
		return fmt.Sprint("int", Storage(n).Bits)
	}
	return fmt.Sprint("uint", Storage(n).Bits)
}

// IsBytes reports whether a list is the same in memory as on the wire.
func IsBytes(f *protocol.Field) bool {
	return f.Kind == protocol.List && f.Type == nil && !f.Packed && f.Number == protocol.Number{Bits: 8}
}

// ItemType returns the type of a value, or of a list's items.
func (n *Names) ItemType(f *protocol.Field) string {
	switch {
	case f.Type != nil:
		return n.Type[f.Type]
	case f.Packed:
		return "bool"
	case IsBytes(f):
		return "byte"
	}
	return BuiltinType(f.Number)
}

// IsString reports whether a field is a string, which a list that is filled in cannot be.
func IsString(f *protocol.Field) bool { return f.Text && !f.Requested }

// Parameters lists what a form's methods take: the arguments, then the lists that they fill.
func Parameters(form *protocol.Form) []*protocol.Field {
	fields := form.Arguments()
	for _, field := range form.Results() {
		if field.Requested {
			fields = append(fields, field)
		}
	}
	return fields
}

// Returned lists the results that a method returns. The others fill a slice that the caller passes.
func Returned(f *protocol.Form) []*protocol.Field {
	return slices.DeleteFunc(f.Results(), func(field *protocol.Field) bool { return field.Requested })
}

// GoType returns the type that a value or a list has in the Client's methods.
func (n *Names) GoType(f *protocol.Field) string {
	switch {
	case IsString(f):
		return "string"
	case f.Kind == protocol.List:
		return "[]" + n.ItemType(f)
	}
	return n.ItemType(f)
}

// Signature returns the types that a form's methods take and return, beside the context and the error.
func (n *Names) Signature(form *protocol.Form) string {
	var types []string
	for _, field := range Parameters(form) {
		types = append(types, n.GoType(field))
	}
	signature := "func(" + strings.Join(types, ", ") + ")"
	switch results := Returned(form); len(results) {
	case 0:
		return signature
	case 1:
		return signature + " " + n.GoType(results[0])
	}
	return signature + " " + n.Result[form]
}
