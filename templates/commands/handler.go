package commands

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/emit"
)

// handlerMethod is a method of the Handler interface, with what UnimplementedHandler returns for it.
type handlerMethod struct {
	name                       string
	doc                        []string
	fallbackDoc                string
	parameters, types, returns []jen.Code
}

func (e *emitter) handlerFile() *jen.File {
	f, methods := e.newFile(), e.handlerMethods()
	f.Add(emit.Doc("Handler does the device's work. A Server calls it only with whole, checked arguments.",
		"An error ends the command. The answer is the Refusal that the error is or wraps, none for ErrSilence, "+
			"and otherwise the plain NACK, which is also the answer to a result that is out of range. "+
			"A slice that is passed in is valid only during the call, and one that is returned is not kept."))
	f.Type().Id("Handler").InterfaceFunc(func(g *jen.Group) {
		for i, m := range methods {
			if i > 0 {
				g.Line()
			}
			g.Add(emit.Doc(m.doc...))
			g.Id(m.name).Params(m.parameters...).Params(m.types...)
		}
	})
	f.Add(emit.Doc("UnimplementedHandler passes every check and refuses every command. " +
		"Embed it in a Handler that has only some of the methods."))
	f.Type().Id("UnimplementedHandler").Struct()
	for _, m := range methods {
		f.Add(emit.Doc(m.name + " " + m.fallbackDoc))
		f.Func().Params(jen.Id("UnimplementedHandler")).Id(m.name).Params(m.parameters...).Params(m.types...).BlockFunc(func(g *jen.Group) {
			if len(m.returns) > 0 {
				g.Return(m.returns...)
			}
		})
	}
	return f
}

func check(name, doc string, parameters ...jen.Code) handlerMethod {
	return handlerMethod{
		name: name, doc: []string{name + " " + doc}, fallbackDoc: "accepts.",
		parameters: parameters, types: []jen.Code{jen.Error()}, returns: []jen.Code{jen.Nil()},
	}
}

func (e *emitter) handlerMethods() []handlerMethod {
	op := jen.Id("op").Id("Opcode")
	methods := []handlerMethod{
		check("BeforeCommand", "is asked about each request before it is answered, even if its opcode is unknown.", op),
		{
			name: "AfterCommand", fallbackDoc: "does nothing.", parameters: []jen.Code{op},
			doc: []string{"AfterCommand is called once a command has worked and its last answer is written. " +
				"It is the place to reset or to jump."},
		},
	}
	refusal := jen.Id("ErrSilence")
	if len(e.d.Refusals) > 0 {
		refusal = e.refusal(e.d.Refusals[0])
	}
	for _, form := range e.d.Forms() {
		var soFar []*protocol.Field
		for _, m := range form.Messages {
			soFar = append(soFar, m.Named()...)
			if name, ok := e.Check[m]; ok {
				doc := fmt.Sprintf("is asked before the step %q of %q is answered.", emit.Prose(m.Step), emit.Prose(form.Name))
				methods = append(methods, check(name, doc, e.handlerParameters(soFar)...))
			}
		}
		types, zeros := e.results(form)
		methods = append(methods, handlerMethod{
			name: e.Method[form], fallbackDoc: "refuses.",
			doc:        e.formDoc(fmt.Sprintf("%s carries out %q.", e.Method[form], emit.Prose(form.Name)), form),
			parameters: e.handlerParameters(commandnames.Parameters(form)), types: types, returns: append(zeros, refusal),
		})
	}
	return methods
}

// handlerParameters passes text as bytes, since making a string would allocate.
func (e *emitter) handlerParameters(fields []*protocol.Field) []jen.Code {
	var declared []jen.Code
	for _, field := range fields {
		if field.Text {
			declared = append(declared, e.variable(field).Index().Byte())
		} else {
			declared = append(declared, e.variable(field).Add(e.goType(field)))
		}
	}
	return declared
}
