package svd

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

const defaultSize = 32

func (r *resolver) register(n *node, inherited properties) (*Register, extent) {
	props := r.properties(n, r.inheritedBy(n, inherited))
	register := &Register{
		DisplayName:    n.merged.Value("displayName"),
		Description:    prose(n.merged.Value("description")),
		Offset:         r.requiredAddress(n, "addressOffset"),
		Size:           r.size(n, props.size),
		Access:         props.access,
		OnWrite:        r.writeEffect(n),
		OnRead:         r.readEffect(n),
		Constraint:     r.constraint(n),
		Alternate:      n.merged.Value("alternateRegister"),
		AlternateGroup: n.merged.Value("alternateGroup"),
		DataType:       n.merged.Value("dataType"),
		Pos:            n.Pos,
	}
	register.Name, register.Dim = r.nameAndDim(n, uint64(register.Bytes()))
	r.spendOn(n, register.Dim, register.Description)
	r.resets(n, register, props)

	size := extent{registers: 1, lastByte: uint64(register.Bytes() - 1)}
	register.Fields = make([]*Field, 0, len(n.members))
	for _, member := range n.members {
		if r.overLimit || isReserved(member.name) || !r.link(member) {
			continue
		}
		if field := r.field(member, register); field != nil {
			register.Fields = append(register.Fields, field)
			size.fields = int(min(int64(size.fields)+int64(field.Dim.Len())*int64(1+len(field.Values)), maxFields+1))
		}
	}
	r.widenAccess(n, register)
	sortFields(register.Fields)
	return register, size
}

func isReserved(name string) bool {
	const reserved = "reserved"
	return len(name) >= len(reserved) && strings.EqualFold(name[:len(reserved)], reserved)
}

func (r *resolver) size(n *node, size int) int {
	if size == 0 {
		r.warn(n, n.Element, diag.CodeOddSize, "no <size> is given at any level").Fix("%d bits are taken", defaultSize)
		return defaultSize
	}
	return size
}

func (r *resolver) resets(n *node, register *Register, props properties) {
	mask := register.Mask()
	register.Reset, register.ResetMask = props.reset.value&mask, mask&^props.reset.unknown
	register.HasReset = props.reset.given && register.ResetMask != 0
	if props.resetMask.given {
		register.ResetMask &= props.resetMask.value
	}
	if e := n.merged.Child("resetValue"); e != nil && props.reset.value&^mask != 0 {
		r.warn(n, e, diag.CodeResetTooWide, "the reset value %#x does not fit in %d bits", props.reset.value, 8*register.Bytes()).
			Fix("%#x is taken", register.Reset)
	}
	// A patch that folds registers into an array leaves their reset values here.
	if e := n.Child(xmltree.ElementResets); e != nil {
		for text := range strings.SplitSeq(e.Text, ",") {
			reset := r.bitPattern(n, &xmltree.Element{Tag: e.Tag, Text: strings.TrimSpace(text), Pos: e.Pos})
			register.ElementResets = append(register.ElementResets, reset.value&mask)
		}
		register.HasReset = true
		r.spend(n, len(register.ElementResets))
	}
}

// widenAccess widens a register's access to cover its fields', since the more specific statement
// is likelier to be right, and a field that cannot be reached is no use.
func (r *resolver) widenAccess(n *node, register *Register) {
	declared := register.Access
	if len(register.Fields) == 0 {
		register.Access = r.flagAccess(n, cmp.Or(declared, ReadWrite), register.OnWrite)
		return
	}
	readable := slices.ContainsFunc(register.Fields, func(f *Field) bool { return f.Access.Readable() })
	writable := slices.ContainsFunc(register.Fields, func(f *Field) bool { return f.Access.Writable() })
	switch {
	case declared == "" && !writable:
		register.Access = ReadOnly
	case declared == "" && !readable:
		register.Access = WriteOnly
	case declared == "":
		register.Access = ReadWrite
	case readable && !declared.Readable(), writable && !declared.Writable():
		register.Access = ReadWrite
		if n.merged.Child("access") != nil {
			r.warn(n, n.Element, diag.CodeAccessConflict, "the register is %s, and has a field that is not", declared).
				Fix("it is taken as read-write")
		}
	}
}

// flagAccess makes a read-only flag writable, which its write effect says that it is.
func (r *resolver) flagAccess(n *node, access Access, effect WriteEffect) Access {
	if access != ReadOnly || !effect.IsFlag() {
		return access
	}
	r.warn(n, n.Element, diag.CodeAccessConflict, "it is read-only, yet %s", effect.Describe()).Fix("it is taken as read-write")
	return ReadWrite
}
