package commands

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/protocol"
)

// storage returns the Go integer that holds n, which for 24 bits is wider.
func storage(n protocol.Number) protocol.Number {
	n.Bits = bitfield.StorageBits(n.Bits)
	return n
}

func builtinType(n protocol.Number) string {
	if n.Signed {
		return fmt.Sprint("int", storage(n).Bits)
	}
	return fmt.Sprint("uint", storage(n).Bits)
}

// isBytes reports whether a list is the same in memory as on the wire.
func isBytes(f *protocol.Field) bool {
	return f.Kind == protocol.List && f.Type == nil && f.Number == protocol.Number{Bits: 8}
}

// itemType returns the type of a value, or of a list's items.
func (e *emitter) itemType(f *protocol.Field) string {
	switch {
	case f.Type != nil:
		return e.Type[f.Type]
	case isBytes(f):
		return "byte"
	}
	return builtinType(f.Number)
}

// isString reports whether a field is a string, which a list that is filled in cannot be.
func isString(f *protocol.Field) bool { return f.Text && !f.Requested }

func (e *emitter) goType(f *protocol.Field) *jen.Statement {
	switch {
	case isString(f):
		return jen.String()
	case f.Kind == protocol.List:
		return jen.Index().Id(e.itemType(f))
	}
	return jen.Id(e.itemType(f))
}

// parameters lists what a form's methods take: the arguments, then the lists that they fill.
func parameters(form *protocol.Form) []*protocol.Field {
	fields := form.Arguments()
	for _, field := range form.Results() {
		if field.Requested {
			fields = append(fields, field)
		}
	}
	return fields
}

// results returns the types that a form's methods return, and the zero values that go with an error.
func (e *emitter) results(form *protocol.Form) (types, zeros []jen.Code) {
	switch fields := returned(form); {
	case len(fields) > 1:
		types, zeros = []jen.Code{jen.Id(e.Result[form])}, []jen.Code{jen.Id(e.Result[form]).Values()}
	case len(fields) == 0:
	case isString(fields[0]):
		types, zeros = []jen.Code{jen.String()}, []jen.Code{jen.Lit("")}
	case fields[0].Kind == protocol.List:
		types, zeros = []jen.Code{e.goType(fields[0])}, []jen.Code{jen.Nil()}
	default:
		types, zeros = []jen.Code{e.goType(fields[0])}, []jen.Code{jen.Lit(0)}
	}
	return append(types, jen.Error()), zeros
}

// note returns the sentences about a field for a doc comment, or nothing if its type says all.
func (e *emitter) note(name string, f *protocol.Field) string {
	var sentences []string
	if f.Kind == protocol.List {
		sentences = append(sentences, "Its length is "+f.CountRange()+".")
	}
	if rule := f.Range(); rule != "" && f.Kind == protocol.List {
		sentences = append(sentences, "Each item is "+rule+".")
	} else if rule != "" {
		sentences = append(sentences, "It is "+rule+".")
	}
	if f.Requested {
		sentences = append(sentences, "It is filled in.")
	}
	if all := strings.TrimSpace(f.Description + " " + strings.Join(sentences, " ")); all != "" {
		return name + ": " + all
	}
	return ""
}

// formDoc returns the paragraphs of the doc comment of a form's method.
func (e *emitter) formDoc(first string, form *protocol.Form) []string {
	paragraphs := []string{first + " " + form.Description}
	for _, field := range parameters(form) {
		paragraphs = append(paragraphs, e.note(e.Variable[field], field))
	}
	if fields := returned(form); len(fields) == 1 {
		paragraphs = append(paragraphs, e.note("The result, "+fields[0].Name, fields[0]))
	}
	return paragraphs
}
