package regyaml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/svd"
)

// wholeField names the field that a signed register gets, since only fields have a sign.
const wholeField = "Value"

// behaviour is what a field takes from its register unless it says otherwise.
type behaviour struct {
	access  svd.Access
	onWrite svd.WriteEffect
	onRead  svd.ReadEffect
}

var (
	accessWords = []string{"read-write", "read-only", "write-only"}
	readWords   = []string{"clear", "set", "modify"}
	// writeWords and writeEffects are in the same order.
	writeWords   = []string{"one-to-clear", "one-to-set", "one-to-toggle", "zero-to-clear", "zero-to-set", "zero-to-toggle", "store"}
	writeEffects = []svd.WriteEffect{svd.OneToClear, svd.OneToSet, svd.OneToToggle, svd.ZeroToClear, svd.ZeroToSet, svd.ZeroToToggle, ""}
)

func (r *reader) registers(n *yamldoc.Node) []*svd.Register {
	var registers []*svd.Register
	names := map[string]diag.Pos{}
	for _, item := range n.AsList(r.List) {
		registers = append(registers, r.register(item, names))
	}
	if n != nil && n.Kind == yamldoc.Sequence && len(registers) == 0 {
		r.Errorf(n.Pos, "the chip has no registers").Fix("list them, each with a name and an address")
	}
	slices.SortFunc(registers, func(a, b *svd.Register) int {
		return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Name, b.Name))
	})
	return registers
}

func (r *reader) register(n *yamldoc.Node, names map[string]diag.Pos) *svd.Register {
	n.Allow(r.List, keys["register"]...)
	name, description := bitfield.ReadName(n, names, r.List)
	does := r.behaviour(n, behaviour{access: svd.ReadWrite})
	register := &svd.Register{
		Name: r.checkName(name, n.Pos), Description: oneLine(description), Pos: n.Pos,
		Offset: n.Require(r.List, "address").AsUint(r.List),
		Size:   r.size(n.Get("bits"), r.bits),
		Access: does.access, OnWrite: does.onWrite, OnRead: does.onRead,
	}
	if reset := n.Get("reset"); reset != nil {
		register.Reset, register.HasReset = reset.AsUint(r.List), true
		if register.Reset > bitfield.Ones(register.Size) {
			r.Errorf(reset.Pos, "the reset value %#x does not fit in %d bits", register.Reset, register.Size).In(name).
				Fix("check it, and the key bits")
		}
	}
	register.ResetMask = register.Mask()
	register.Dim = r.array(n, &register.Name, r.chip.Addresses(register), 1<<16)
	r.readByteOrder(n, register)
	if r.chip.Indexed && register.Size > 16 {
		r.Errorf(n.Pos, "an indexed bus carries 16 bits, and the register has %d", register.Size).In(name).
			Fix("describe each part as a register")
	}

	register.Fields = r.fields(n.Get("fields"), register.Size, does)
	if n.Get("signed").AsBool(r.List) {
		if n.Get("fields") != nil {
			r.Errorf(n.Get("signed").Pos, "a register with fields cannot be signed as a whole").In(name).
				Fix("put signed: true on the field")
		}
		whole := bitfield.Field{Name: wholeField, Width: register.Size, Signed: true, Pos: n.Pos}
		register.Fields = []*svd.Field{does.field(whole)}
	}
	return register
}

func (r *reader) readByteOrder(n *yamldoc.Node, register *svd.Register) {
	given := cmp.Or(n.Get("byte-order"), r.byteOrder)
	little := r.isLittle(given)
	if register.Size == 8 {
		return
	}
	r.chip.littleEndian[register] = little
	if given == nil && (r.chip.I2C != nil || r.chip.SPI != nil) {
		r.Errorf(n.Pos, "the register has %d bytes and no byte order", Bytes(register)).In(register.Name).
			Fix("add byte-order: big or byte-order: little, here or at the top of the file")
	}
}

func (r *reader) behaviour(n *yamldoc.Node, inherited behaviour) behaviour {
	b := inherited
	if i := n.Get("access").AsChoice(r.List, accessWords...); i >= 0 {
		b.access = svd.Access(accessWords[i])
	}
	if !b.access.Writable() {
		b.onWrite = ""
	}
	if !b.access.Readable() {
		b.onRead = ""
	}
	if i := n.Get("on-write").AsChoice(r.List, writeWords...); i >= 0 {
		b.onWrite = writeEffects[i]
	}
	if i := n.Get("on-read").AsChoice(r.List, readWords...); i >= 0 {
		b.onRead = svd.ReadEffect(readWords[i])
	}
	switch {
	case b.access.Writable() && !inherited.access.Writable(), b.access.Readable() && !inherited.access.Readable():
		r.Errorf(n.Pos, "the field is %s, and its register is %s", b.access, inherited.access).Fix("change the access of one of them")
	case b.onWrite != "" && !b.access.Writable():
		r.Errorf(n.Pos, "this is read-only, and has the key on-write").Fix("leave one of them out")
	case b.onRead != "" && !b.access.Readable():
		r.Errorf(n.Pos, "this is write-only, and has the key on-read").Fix("leave one of them out")
	}
	return b
}

func (b behaviour) field(bits bitfield.Field) *svd.Field {
	return &svd.Field{Bitfield: bits, Access: b.access, OnWrite: b.onWrite, OnRead: b.onRead}
}

// array reads count and stride, and marks the name as an array's. Each element takes up size addresses or bits.
func (r *reader) array(n *yamldoc.Node, name *string, size, most uint64) *svd.Dim {
	if n.Get("count") == nil {
		if stride := n.Get("stride"); stride != nil {
			r.Errorf(stride.Pos, "there is a stride and no count").In(*name).Fix("give the number of elements with the key count")
		}
		return nil
	}
	*name += arraySuffix
	return &svd.Dim{Count: int(n.Get("count").AsUintIn(r.List, 1, most, 1)), Increment: n.Get("stride").AsUintIn(r.List, size, most, size)}
}

const arraySuffix = "[%s]"

// PlainName returns a name as the description gives it.
func PlainName(name string) string { return strings.TrimSuffix(name, arraySuffix) }

func (r *reader) fields(n *yamldoc.Node, registerBits int, inherited behaviour) []*svd.Field {
	var fields []*svd.Field
	var taken []bitfield.Field
	names := map[string]diag.Pos{}
	for _, item := range n.AsList(r.List) {
		bits, ok := bitfield.ReadField(item, keys["field"], registerBits, names, r.List)
		if !ok {
			continue
		}
		field := r.field(item, bits, inherited)
		if last := field.Element(field.Dim.Len() - 1); last.MSB() >= registerBits {
			r.Errorf(item.Pos, "the element %s (%s) does not lie within %d bits", last.Name, last.Bits(), registerBits).
				Fix("check count and stride")
			continue
		}
		for i := range field.Dim.Len() {
			element := field.Element(i).Bitfield
			if !bitfield.CheckApart(element, taken, r.List) {
				break
			}
			taken = append(taken, element)
		}
		fields = append(fields, field)
	}
	slices.SortFunc(fields, func(a, b *svd.Field) int { return cmp.Compare(a.LSB, b.LSB) })
	return fields
}

func (r *reader) field(n *yamldoc.Node, bits bitfield.Field, inherited behaviour) *svd.Field {
	r.checkName(bits.Name, n.Pos)
	bits.Description, bits.Signed = oneLine(bits.Description), n.Get("signed").AsBool(r.List)
	for i := range bits.Values {
		bits.Values[i].Description = oneLine(bits.Values[i].Description)
	}
	field := r.behaviour(n, inherited).field(bits)
	if bits.Signed && (bits.Width == 1 || len(bits.Values) > 0 || field.OnWrite != "") {
		r.Errorf(n.Pos, "a signed field needs two bits or more, and can have neither values nor on-write").In(bits.Name).
			Fix("check its width, or leave signed out")
	}
	field.Dim = r.array(n, &field.Name, uint64(bits.Width), 64)
	return field
}
