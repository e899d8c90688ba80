package commands

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/bitfield"
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/naming"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/templates/bittypes"
)

// Names holds the Go name of everything in a description. Each comes from its own element
// alone, so adding one never renames another: two that would be alike are an error.
type Names struct {
	// Opcode is the constant of a command: OpWriteMemory.
	Opcode map[*protocol.Command]string
	// Method is a form's method, of both Client and Handler: WriteMemory.
	Method map[*protocol.Form]string
	// Result is the struct of a form that returns several results: GetResult.
	Result map[*protocol.Form]string
	// Check is the Handler's method for a step that more steps follow: CheckWriteMemoryAddress.
	Check map[*protocol.Message]string
	// Variable is the parameter or variable of a value, a list or a count: address.
	Variable map[*protocol.Field]string
	// Member is a result's field in its struct: Version.
	Member map[*protocol.Field]string
	// Error is a refusal's variable: ErrNACK.
	Error map[*protocol.Refusal]string
	// Type is an enum's or a bit field's type: EraseCode.
	Type map[*protocol.Type]string
	// Names has the fields and values of the types: EraseCodeAll.
	bittypes.Names
}

var (
	// fixedNames are declared by every generated package.
	fixedNames = []string{
		"Client", "NewClient", "Options", "Server", "NewServer", "Handler", "UnimplementedHandler", "Opcode", "Command", "Commands",
		"Error", "Refusal", "StepRequest", "DefaultTimeout",
		"ErrNACK", "ErrSilence", "ErrTimeout", "ErrChecksum", "ErrBadReply", "ErrArgument",
	}
	// vetted are the methods for which go vet insists on the standard library's signature.
	vetted = []string{
		"GobDecode", "GobEncode", "MarshalJSON", "MarshalXML", "ReadByte", "ReadRune", "UnmarshalJSON", "UnmarshalXML",
		"UnreadByte", "UnreadRune", "WriteByte",
	}
	fixedMethods = slices.Concat(vetted, []string{
		"Options", "Timeout", "Quiet", "ByteTime", "Trace", "Drain", "BeforeCommand", "AfterCommand", "UnimplementedHandler",
	})
	fixedGetters = slices.Concat(vetted, []string{"String", "Error"})
	// fixedLocals are used within the generated methods, beside the frames of steps.
	fixedLocals = []string{"c", "s", "x", "i", "item", "rest", "ctx", "err", "result", "context", "time", "wire"}
)

// scope is a set of Go names, each with where it comes from.
type scope struct {
	taken  map[string]diag.Pos
	report *diag.List
}

// claim takes name, with the suffix if it is one of the fixed names.
func (s scope) claim(name string, pos diag.Pos, fixed []string, suffix string) string {
	if slices.Contains(fixed, name) {
		name += suffix
	}
	if other, clash := s.taken[name]; clash {
		s.report.Errorf(pos, "this would be called %s in Go, as what is on line %d is", name, other.Line).Fix("rename one of them")
	}
	s.taken[name] = pos
	return name
}

type namer struct {
	*Names
	report       *diag.List
	pkg, methods scope
	fixedMethods []string
}

func (n *namer) newScope() scope { return scope{map[string]diag.Pos{}, n.report} }

// Name gives everything in d its Go name. It reports clashes, and the result is complete even then.
func Name(d *protocol.Description, report *diag.List) *Names {
	n := &namer{report: report, fixedMethods: fixedMethods, Names: &Names{
		Opcode: map[*protocol.Command]string{}, Method: map[*protocol.Form]string{}, Result: map[*protocol.Form]string{},
		Check: map[*protocol.Message]string{}, Variable: map[*protocol.Field]string{}, Member: map[*protocol.Field]string{},
		Error: map[*protocol.Refusal]string{}, Type: map[*protocol.Type]string{},
		Names: bittypes.Names{Bits: map[*bitfield.Field]string{}, Value: map[*bitfield.Value]string{}},
	}}
	n.pkg, n.methods = n.newScope(), n.newScope()
	if d.Sync != nil {
		n.fixedMethods = append(slices.Clone(fixedMethods), "Sync")
	}
	for i, refusal := range d.Refusals {
		n.Error[refusal] = "ErrNACK"
		if i > 0 {
			n.Error[refusal] = n.pkg.claim("Err"+tail(refusal.Name), refusal.Pos, fixedNames, "Status")
		}
	}
	for _, t := range d.Types {
		n.nameType(t)
	}
	for _, c := range d.Commands {
		n.Opcode[c] = n.pkg.claim("Op"+tail(c.Name), c.Pos, fixedNames, "Command")
		for _, f := range c.Forms {
			n.nameForm(f)
		}
	}
	return n.Names
}

// tail returns a name for the end of an identifier, where it may start with a digit.
func tail(name string) string { return naming.Camel("x_" + name)[1:] }

func (n *namer) nameType(t *protocol.Type) {
	name := n.pkg.claim(naming.Camel(t.Name), t.Pos, fixedNames, "Type")
	n.Type[t] = name
	n.nameValues(name, t.Values)
	methods := n.newScope()
	for i := range t.Fields {
		field := &t.Fields[i]
		n.Bits[field] = methods.claim(naming.Camel(field.Name), field.Pos, fixedGetters, "Field")
		methods.claim("With"+n.Bits[field], field.Pos, nil, "")
		if bittypes.HasOwnType(field) {
			if own := name + n.Bits[field]; n.pkg.claim(own, field.Pos, fixedNames, "Type") != own {
				n.report.Errorf(field.Pos, "this would be called %s in Go, which every generated package declares", own).Fix("rename it")
			}
		}
		n.nameValues(name+n.Bits[field], field.Values)
	}
}

func (n *namer) nameValues(prefix string, values []bitfield.Value) {
	for i, v := range values {
		n.Value[&values[i]] = n.pkg.claim(prefix+tail(v.Name), v.Pos, fixedNames, "Value")
	}
}

func (n *namer) nameForm(f *protocol.Form) {
	method := n.methods.claim(naming.Camel(f.Name), f.Pos, n.fixedMethods, "Command")
	n.Method[f] = method
	if results := returned(f); len(results) > 1 {
		n.Result[f] = n.pkg.claim(method+"Result", f.Pos, nil, "")
		members := n.newScope()
		for _, field := range results {
			n.Member[field] = members.claim(naming.Camel(field.Name), field.Pos, nil, "")
		}
	}
	locals := naming.NewScope(fixedLocals...)
	for _, field := range slices.Concat(f.Arguments(), f.Results()) {
		n.Variable[field] = locals.Claim(local(field.Name))
	}
	for i, m := range f.Messages {
		for _, field := range m.Fields {
			if field.Kind == protocol.Count {
				n.Variable[field] = locals.Claim(n.Variable[field.Of] + "Count")
			}
		}
		if m.FromHost() && len(m.Named()) > 0 && slices.ContainsFunc(f.Messages[i+1:], (*protocol.Message).FromHost) {
			n.Check[m] = n.methods.claim("Check"+method+tail(m.Step), m.Pos, nil, "")
		}
	}
}

// returned lists the results that a method returns. The others fill a slice that the caller passes.
func returned(f *protocol.Form) []*protocol.Field {
	return slices.DeleteFunc(f.Results(), func(field *protocol.Field) bool { return field.Requested })
}

// local returns a name for a parameter that hides nothing of Go's, nor a frame.
func local(name string) string {
	name = naming.Camel(name)
	// A leading initialism is lowered whole: ID gives id, and PWMDuty gives pwmDuty.
	capitals := len(name) - len(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if capitals > 1 && capitals < len(name) && name[capitals] >= 'a' {
		capitals--
	}
	name = strings.ToLower(name[:capitals]) + name[capitals:]
	if token.IsKeyword(name) || types.Universe.Lookup(name) != nil || strings.HasPrefix(name, framePrefix) {
		return "the" + naming.Exported(name)
	}
	return name
}

// framePrefix starts the name of each variable that holds a step's frame.
const framePrefix = "stepWith"
