package bittypes

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
)

// Vetted are the methods for which go vet insists on the standard library's signature.
var Vetted = []string{
	"GobDecode", "GobEncode", "MarshalJSON", "MarshalXML", "ReadByte", "ReadRune", "UnmarshalJSON", "UnmarshalXML",
	"UnreadByte", "UnreadRune", "WriteByte",
}

// NewNames returns Names that hold no name yet.
func NewNames() Names {
	return Names{Bits: map[*bitfield.Field]string{}, Value: map[*bitfield.Value]string{}}
}

// Claim names the values and the fields of the type called typeName, within its package.
func (n Names) Claim(pkg *naming.Strict, typeName string, values []bitfield.Value, fields []bitfield.Field, report *diag.List) {
	for i, v := range values {
		n.Value[&values[i]] = pkg.Claim(typeName+naming.Tail(v.Name), v.Pos, "Value")
	}
	methods := naming.NewStrict(report, slices.Concat(Vetted, []string{"String", "Error"})...)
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
