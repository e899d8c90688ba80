// Package bitnames names the enums and bit fields that descriptions and instruction sets declare.
package bitnames

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
)

// Names holds the Go names of fields and values, by their address in the model.
type Names struct {
	// Bits is the getter of a field. The setter has With in front, and a field
	// that has its own type names it by the owner's type and this.
	Bits map[*bitfield.Field]string
	// Value is the constant of a value.
	Value map[*bitfield.Value]string
}

// HasOwnType reports whether a field is an enum. One of a single bit is always a bool.
func HasOwnType(field *bitfield.Field) bool { return field.Width > 1 && len(field.Values) > 0 }

// New returns Names that hold no name yet.
func New() Names {
	return Names{Bits: map[*bitfield.Field]string{}, Value: map[*bitfield.Value]string{}}
}

// Claim names the values and the fields of the type called typeName, within its package.
func (n Names) Claim(pkg *naming.Strict, typeName string, values []bitfield.Value, fields []bitfield.Field, report *diag.List) {
	for i, v := range values {
		n.Value[&values[i]] = pkg.Claim(typeName+naming.Tail(v.Name), v.Pos, "Value")
	}
	methods := naming.NewStrict(report, slices.Concat(naming.VetMethods, []string{"String", "Error"})...)
	for i := range fields {
		field := &fields[i]
		getter := methods.Claim(naming.Camel(field.Name), field.Pos, "Field")
		n.Bits[field] = getter
		methods.Claim("With"+getter, field.Pos, "")
		if HasOwnType(field) {
			pkg.Claim(typeName+getter, field.Pos, "")
		}
		n.Claim(pkg, typeName+getter, field.Values, nil, report)
	}
}
