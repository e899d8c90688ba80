package inspect

import (
	"strconv"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/base/numeral"
)

// namedTypeJSON is an enum or a bit field that a description or an instruction set declares.
type namedTypeJSON struct {
	Name        string           `json:"name"`
	Size        int              `json:"size"`
	Description string           `json:"description,omitempty"`
	Values      []fieldValueJSON `json:"values"`
	Fields      []typeFieldJSON  `json:"fields"`
}

type typeFieldJSON struct {
	Name        string           `json:"name"`
	LSB         int              `json:"lsb"`
	Width       int              `json:"width"`
	Description string           `json:"description,omitempty"`
	Values      []fieldValueJSON `json:"values"`
}

// namedType is what inspect shows of such a type.
type namedType struct {
	name, description string
	bits              int
	values            []bitfield.Value
	fields            []bitfield.Field
}

func (t namedType) asJSON() namedTypeJSON {
	values := func(values []bitfield.Value) []fieldValueJSON {
		result := []fieldValueJSON{}
		for _, v := range values {
			result = append(result, fieldValueJSON{Name: v.Name, Value: numeral.Hex(v.Value), Description: v.Description})
		}
		return result
	}
	result := namedTypeJSON{Name: t.name, Size: t.bits, Description: t.description, Values: values(t.values), Fields: []typeFieldJSON{}}
	for _, f := range t.fields {
		result.Fields = append(result.Fields, typeFieldJSON{f.Name, f.LSB, f.Width, f.Description, values(f.Values)})
	}
	return result
}

func (t namedType) print(p *Printer) {
	p.printHeading(t.name, "u"+strconv.Itoa(t.bits), generated.Prose(t.description))
	var rows [][]string
	for _, v := range t.values {
		rows = append(rows, []string{"", numeral.Hex(v.Value), v.Name, generated.Prose(v.Description)})
	}
	for _, f := range t.fields {
		rows = append(rows, []string{"", f.Bits(), f.Name, generated.Prose(f.Description)})
		for _, v := range f.Values {
			rows = append(rows, []string{"", "", "  " + numeral.Hex(v.Value) + " " + v.Name, generated.Prose(v.Description)})
		}
	}
	p.printTable(rows)
}
