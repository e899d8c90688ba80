// Package commandnames is the naming stage for command descriptions.
package commandnames

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitnames"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/protocol"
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
	// Header is what the methods for a header field end in: the Address of UseAddress.
	Header map[*protocol.HeaderField]string
	// Names has the fields and values of the types: EraseCodeAll.
	bitnames.Names
}

var (
	// fixedNames are declared by every generated package.
	fixedNames = []string{
		"Client", "NewClient", "Options", "Server", "NewServer", "Handler", "UnimplementedHandler", "Opcode", "Command", "Commands",
		"Error", "Refusal", "StepRequest", "DefaultTimeout",
		"ErrNACK", "ErrSilence", "ErrTimeout", "ErrChecksum", "ErrBadReply", "ErrArgument",
	}
	fixedMethods = slices.Concat(naming.VetMethods, []string{
		"Options", "Timeout", "Quiet", "ByteTime", "Trace", "Drain", "BeforeCommand", "AfterCommand", "UnimplementedHandler",
	})
	// fixedLocals are used within the generated methods, beside the frames of steps.
	fixedLocals = []string{"c", "s", "x", "i", "item", "rest", "ctx", "err", "result", "context", "time", "wire"}
)

type namer struct {
	*Names
	report       *diag.List
	pkg, methods *naming.Strict
}

// Name gives everything in d its Go name. It reports clashes, and the result is complete even then.
func Name(d *protocol.Description, report *diag.List) *Names {
	methods := fixedMethods
	if d.Sync != nil {
		methods = append(slices.Clone(methods), "Sync")
	}
	n := &namer{report: report, pkg: naming.NewStrict(report, fixedNames...), methods: naming.NewStrict(report, methods...), Names: &Names{
		Opcode: map[*protocol.Command]string{}, Method: map[*protocol.Form]string{}, Result: map[*protocol.Form]string{},
		Check: map[*protocol.Message]string{}, Variable: map[*protocol.Field]string{}, Member: map[*protocol.Field]string{},
		Error: map[*protocol.Refusal]string{}, Type: map[*protocol.Type]string{}, Names: bitnames.New(),
		Header: map[*protocol.HeaderField]string{},
	}}
	n.nameLink(d)
	for i, refusal := range d.Refusals {
		n.Error[refusal] = "ErrNACK"
		if i > 0 {
			n.Error[refusal] = n.pkg.Claim("Err"+naming.Tail(refusal.Name), refusal.Pos, "Status")
		}
	}
	for _, t := range d.Types {
		n.Type[t] = n.pkg.Claim(naming.Camel(t.Name), t.Pos, "Type")
		n.Claim(n.pkg, n.Type[t], t.Values, t.Fields, report)
	}
	for _, c := range d.Commands {
		n.Opcode[c] = n.pkg.Claim("Op"+naming.Tail(c.Name), c.Pos, "Command")
		for _, f := range c.Forms {
			n.nameForm(f)
		}
	}
	return n.Names
}

// nameLink names what only some protocols have.
func (n *namer) nameLink(d *protocol.Description) {
	for _, h := range d.Header {
		n.Header[h] = naming.Tail(h.Name)
		n.methods.Claim("Use"+n.Header[h], h.Pos, "")
	}
	if d.Handshake != nil && d.Handshake.Refusal != nil {
		n.Error[d.Handshake.Refusal] = n.pkg.Claim("ErrNotAcknowledged", d.Handshake.Refusal.Pos, "")
	}
}

func (n *namer) nameForm(f *protocol.Form) {
	method := n.methods.Claim(naming.Camel(f.Name), f.Pos, "Command")
	n.Method[f] = method
	if results := Returned(f); len(results) > 1 {
		n.Result[f] = n.pkg.Claim(method+"Result", f.Pos, "")
		members := naming.NewStrict(n.report)
		for _, field := range results {
			n.Member[field] = members.Claim(naming.Camel(field.Name), field.Pos, "")
		}
	}
	locals := naming.NewScope(fixedLocals...)
	for _, field := range slices.Concat(f.Arguments(), f.Results()) {
		n.Variable[field] = locals.Claim(local(field.Name))
	}
	for i, m := range f.Messages {
		for _, field := range m.Fields {
			if field.Kind == protocol.Count && field.Of.Counter == field {
				n.Variable[field] = locals.Claim(n.Variable[field.Of] + "Count")
			}
		}
		if m.FromHost() && len(m.Named()) > 0 && slices.ContainsFunc(f.Messages[i+1:], (*protocol.Message).FromHost) {
			n.Check[m] = n.methods.Claim("Check"+method+naming.Tail(m.Step), m.Pos, "")
		}
	}
}

// local returns a name for a parameter that hides nothing of Go's, nor of the generated code's.
func local(name string) string {
	name = naming.Camel(name)
	// A leading initialism is lowered whole: ID gives id, and PWMDuty gives pwmDuty.
	capitals := len(name) - len(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if capitals > 1 && capitals < len(name) && name[capitals] >= 'a' {
		capitals--
	}
	name = strings.ToLower(name[:capitals]) + name[capitals:]
	startsName := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	if token.IsKeyword(name) || types.Universe.Lookup(name) != nil || slices.ContainsFunc(prefixes, startsName) {
		return "the" + naming.Exported(name)
	}
	return name
}

// These start the names of the variables for a bare step's frame, a command's own frame, a checksum, and a place in a message.
const (
	FramePrefix    = "stepWith"
	OwnFramePrefix = "frameOf"
	ChecksumPrefix = "checksumBy"
	PositionPrefix = "positionOf"
)

var prefixes = []string{FramePrefix, OwnFramePrefix, ChecksumPrefix, PositionPrefix}
