package html

import (
	"strconv"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/bitnames"
)

// number is written as a hexadecimal string, since JavaScript reads a JSON number with only 53 bits.
type number uint64

// MarshalText implements [encoding.TextMarshaler].
func (n number) MarshalText() ([]byte, error) {
	return strconv.AppendUint([]byte("0x"), uint64(n), 16), nil
}

// field is a run of bits, as the diagram and the table of fields show it for every kind of input.
type field struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	LSB         int    `json:"lsb"`
	Width       int    `json:"width"`
	Signed      bool   `json:"signed,omitempty"`
	// Access is a reference manual's code, such as "rw" or "rc_w1".
	Access string   `json:"access,omitempty"`
	Notes  []string `json:"notes,omitempty"`
	Values []value  `json:"values,omitempty"`
	// Go is the name of its getter or struct member, and Verb what comes before that in the name of its setter.
	Go   string `json:"go,omitempty"`
	Verb string `json:"verb,omitempty"`
}

// value is a documented value.
type value struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Value       number `json:"value"`
	DontCare    number `json:"dontCare,omitempty"`
	Default     bool   `json:"default,omitempty"`
	// Only is "read" or "write" for a value that holds in one direction.
	Only string `json:"only,omitempty"`
	// Go is the name of its constant, if it has one.
	Go string `json:"go,omitempty"`
}

func newField(f *bitfield.Field, constant func(*bitfield.Value) string) field {
	return field{
		Name: f.Name, Description: f.Description, LSB: f.LSB, Width: f.Width, Signed: f.Signed,
		Values: newValues(f.Values, constant),
	}
}

func newValues(values []bitfield.Value, constant func(*bitfield.Value) string) []value {
	shown := make([]value, len(values))
	for i, v := range values {
		shown[i] = value{
			Name: v.Name, Description: v.Description, Value: number(v.Value), DontCare: number(v.DontCare), Default: v.Default,
			Go: constant(&values[i]),
		}
		if v.Usage != bitfield.ReadWrite {
			shown[i].Only = v.Usage.String()
		}
	}
	return shown
}

// namedType is an enum or a bit field that a description declares.
type namedType struct {
	Name        string  `json:"name"`
	Description string  `json:"description,omitempty"`
	Bits        int     `json:"bits"`
	Go          string  `json:"go"`
	Values      []value `json:"values,omitempty"`
	Fields      []field `json:"fields,omitempty"`
}

// withMembers returns t with its values and fields.
func (t namedType) withMembers(values []bitfield.Value, fields []bitfield.Field, names bitnames.Names) namedType {
	constant := func(v *bitfield.Value) string { return names.Value[v] }
	t.Values = newValues(values, constant)
	for i := range fields {
		f := newField(&fields[i], constant)
		f.Go, f.Verb = names.Bits[&fields[i]], "With"
		t.Fields = append(t.Fields, f)
	}
	return t
}
