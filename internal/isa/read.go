package isa

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

const formatVersion = "1"

// The limits on an instruction set.
const (
	maxInstructions = 1000
	maxTypes        = 256
	maxMembers      = 10_000 // operands, values and fields together
	maxSize         = 8      // bytes in an instruction
	maxOperandBits  = 32
)

// keys lists what each kind of mapping may hold. The kinds are named as the definitions
// in docs/schema/instruction-set.schema.json are, and a test keeps the two in step.
var keys = map[string][]string{
	"instruction-set": {"instruction-set", "version", "description", "byte-order", "types", "instructions"},
	"type":            {"name", "description", "type", "values", "fields"},
	"value":           bitfield.ValueKeys,
	"field":           bitfield.FieldKeys,
	"instruction":     {"name", "description", "size", "opcode", "operands"},
	"operand":         {"name", "description", "lsb", "width", "type", "minus-one", "min", "max"},
}

var (
	byteOrders = []string{"big", "little"}
	// storageTypes are in order of size, a byte apart.
	storageTypes = []string{"u8", "u16", "u24", "u32"}
)

// Recognize reports whether f is meant as an instruction set, even if its YAML is broken.
func Recognize(f *source.File) bool { return yamldoc.Claims(f, "instruction-set", "instructions") }

type reader struct {
	*diag.List
	set Set
}

// Read reads and checks an instruction set. It returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Set {
	var r reader
	if !yamldoc.Read(f, formatVersion, report, r.read) {
		return nil
	}
	return &r.set
}

func (r *reader) read(root *yamldoc.Node, problems *diag.List) {
	r.List = problems
	root.Allow(r.List, keys["instruction-set"]...)
	r.set = Set{
		Name:        root.Require(r.List, "instruction-set").AsString(r.List),
		Description: strings.TrimSpace(root.Get("description").AsString(r.List)),
		BigEndian:   root.Get("byte-order").AsChoice(r.List, byteOrders...) == 0,
		Pos:         root.Pos,
	}
	if !r.withinLimits(root) {
		return
	}
	r.types(root.Get("types"))
	r.instructions(root.Require(r.List, "instructions"))
	if i := slices.IndexFunc(r.set.Instructions, func(in *Instruction) bool { return in.Size > 1 }); i >= 0 &&
		root.Get("byte-order") == nil {
		r.Errorf(r.set.Instructions[i].Pos, "this has %d bytes and no byte order", r.set.Instructions[i].Size).
			Fix("add byte-order: big or byte-order: little at the top of the file")
		return
	}
	r.checkDistinct()
	slices.SortFunc(r.set.Types, func(a, b *Type) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(r.set.Instructions, func(a, b *Instruction) int { return strings.Compare(a.Name, b.Name) })
}

func (r *reader) withinLimits(root *yamldoc.Node) bool {
	types, instructions := root.Get("types").OneOrMany(), root.Get("instructions").OneOrMany()
	members := yamldoc.CountNested(slices.Concat(types, instructions), "operands", "values", "fields")
	return root.CheckCount(r.List, len(types), maxTypes, "types") &&
		root.CheckCount(r.List, len(instructions), maxInstructions, "instructions") &&
		root.CheckCount(r.List, members, maxMembers, "operands, values and fields")
}

func (r *reader) types(n *yamldoc.Node) {
	seen := map[string]diag.Pos{}
	for _, item := range n.AsList(r.List) {
		item.Allow(r.List, keys["type"]...)
		t := &Type{Bits: maxOperandBits, Pos: item.Pos}
		t.Name, t.Description = bitfield.ReadName(item, seen, r.List)
		if i := item.Require(r.List, "type").AsChoice(r.List, storageTypes...); i >= 0 {
			t.Bits = 8 * (i + 1)
		}
		before := len(*r.List)
		t.Values = bitfield.ReadValues(item.Get("values"), t.Bits, r.List)
		t.Fields = bitfield.ReadFields(item.Get("fields"), t.Bits, r.List)
		if len(*r.List) == before && (len(t.Values) == 0) == (len(t.Fields) == 0) {
			r.Errorf(item.Pos, "a type has either values or fields").In(t.Name).Fix("give values for an enum, or fields for bits")
		}
		r.set.Types = append(r.set.Types, t)
	}
}
