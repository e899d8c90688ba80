package protocol

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The limits on a description.
const (
	// MaxCommandSize is the most bytes that one command may move, in both directions together.
	MaxCommandSize = 1 << 20
	// MaxHeaderFields is as many as the generated code has room for.
	MaxHeaderFields = 4

	maxCommands    = 1000 // forms included
	maxTypes       = 256
	maxSteps       = 16
	maxFields      = 64 // in one message
	maxTotalFields = 10_000
	maxParts       = 32
	maxItems       = 1 << 16 // in one list
	maxTimeout     = time.Hour
	maxRefusals    = 256
	maxName        = 120  // bytes
	maxLiteral     = 256  // bytes of a constant field
	maxMarked      = 4096 // items before a marker, since a device looks for it anew with each byte
	maxCopies      = 100
)

const (
	formatVersion  = "1"
	defaultTimeout = time.Second
)

// Recognize reports whether f is meant as a description, even if its YAML is broken.
func Recognize(f *source.File) bool {
	return yamldoc.Claims(f, "protocol", "request", "commands")
}

// reader holds what the parts of a description need to know of each other.
type reader struct {
	*diag.List
	d *Description
	// order is the byte order of types that state none.
	order string
	types map[string]*Type
	// values and fields count what has been read, against the limits.
	values, fields int
}

// Read reads and checks a description. It returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Description {
	r := reader{types: map[string]*Type{}}
	if !yamldoc.Read(f, formatVersion, report, r.read) {
		return nil
	}
	return r.d
}

func (r *reader) read(root *yamldoc.Node, problems *diag.List) {
	r.List, r.d = problems, &Description{Pos: root.Pos}
	r.allow(root, "description")
	d := r.d
	d.Name = root.Require(r.List, "protocol").AsString(r.List)
	d.Description = strings.TrimSpace(root.Get("description").AsString(r.List))
	d.Timeout = cmp.Or(r.duration(root.Get("timeout")), defaultTimeout)
	r.order = r.byteOrder(root.Get("byte-order"))
	r.framing(root)
	if !r.frames(root) {
		return // every command would be measured against a wrong frame
	}
	r.link(root)
	r.namedTypes(root.Get("types"))
	r.commands(root.Require(r.List, "commands"))
	slices.SortFunc(d.Header, func(a, b *HeaderField) int { return strings.Compare(a.Name, b.Name) })
}

func (r *reader) namedTypes(n *yamldoc.Node) {
	seen := nameSet{}
	for _, item := range r.list(n, maxTypes, "types") {
		r.allow(item, "type")
		t := &Type{Pos: item.Pos}
		t.Name, t.Description = r.named(item, seen)
		t.Number = r.wideUnsigned(item.Require(r.List, "type"))
		t.Values = bitfield.ReadValues(r.plainValues(item.Get("values"), t.Number), t.Number.Bits, r.List)
		t.Fields = bitfield.ReadFields(item.Get("fields"), t.Number.Bits, r.List)
		if (len(t.Values) == 0) == (len(t.Fields) == 0) {
			r.Errorf(item.Pos, "a type has either values or fields").In(t.Name).Fix("give values for an enum, or fields for bits")
		}
		if name := strings.ToLower(t.Name); numberName.MatchString(name) || name == textType {
			r.Errorf(item.Pos, "%q is a built-in type", t.Name).Fix("choose another name")
		}
		r.values += len(t.Values) + len(t.Fields)
		for _, field := range t.Fields {
			r.values += len(field.Values)
		}
		if r.values > maxTotalFields {
			r.Errorf(item.Pos, "the types have more than the limit of %d values and fields", maxTotalFields).Fix("use fewer")
			return
		}
		r.types[t.Name] = t
		r.d.Types = append(r.d.Types, t)
	}
	slices.SortFunc(r.d.Types, func(a, b *Type) int { return strings.Compare(a.Name, b.Name) })
}
