package commands

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

func (e *emitter) goType(f *protocol.Field) *jen.Statement { return jen.Id(e.GoType(f)) }

// results returns the types that a form's methods return, and the zero values that go with an error.
func (e *emitter) results(form *protocol.Form) (types, zeros []jen.Code) {
	switch fields := commandnames.Returned(form); {
	case len(fields) > 1:
		types, zeros = []jen.Code{jen.Id(e.Result[form])}, []jen.Code{jen.Id(e.Result[form]).Values()}
	case len(fields) == 0:
	case commandnames.IsString(fields[0]):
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
	for _, field := range commandnames.Parameters(form) {
		paragraphs = append(paragraphs, e.note(e.Variable[field], field))
	}
	if fields := commandnames.Returned(form); len(fields) == 1 {
		paragraphs = append(paragraphs, e.note("The result, "+fields[0].Name, fields[0]))
	}
	return paragraphs
}
