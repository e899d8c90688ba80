package regplan

import (
	"slices"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/svd"
)

func fieldElement(f *svd.Field) element {
	return newElement(f.Name, f.Dim, f.Pos, atBit, uint64(f.LSB))
}

// nameFields resolves a register's methods, and claims its fields' masks and types.
func (n *namer) nameFields(r *Register) {
	bits := 8 * r.Model.Bytes()
	methods := make(tier, 0, len(r.Model.Fields))
	for _, f := range namedFields(r.Model) {
		count := f.Dim.Len()
		for count > 0 && f.LSB+int(f.Dim.Offset(count-1)) >= bits {
			count--
		}
		if count == 0 {
			continue
		}
		field := &Field{Model: f, Width: min(f.Width, bits-f.LSB), Stems: preferredAccessors(f.Name, f.Dim, count), Verb: verbOf(f)}
		methods.addAccessors(&field.Stems, fieldElement(f), f.Dim, field.Verb)
		r.Fields = append(r.Fields, field)
	}
	methods.resolve(newMethodScope(KeepMethod), n.First.Name+"."+r.Model.Name, &n.clashes)

	for _, f := range r.Fields {
		n.nameFieldTypes(r, f)
	}
}

// prefix returns the start of the package-level names of a field of r.
func (f *Field) prefix(r *Register) string {
	switch {
	case f.Model.Dim == nil:
		return r.Type + "_" + f.Stems.Elements[0]
	case f.Stems.Indexed != "":
		return r.Type + "_" + f.Stems.Indexed
	}
	return r.Type + "_" + stem(f.Model.Name)
}

func (n *namer) nameFieldTypes(r *Register, f *Field) {
	f.Values = constants(f.Model.Values, bitfield.Ones(f.Width))
	switch {
	case f.Width == 1:
		f.Type = "bool"
	case len(f.Values) > 0:
		f.Type, f.Named = f.prefix(r), true
		n.fields.add(&f.Type, fieldElement(f.Model))
	case f.Model.Signed:
		f.Type = "int" + strconv.Itoa(bitfield.StorageBits(f.Width))
	default:
		f.Type = Unsigned(f.Width)
	}
	if f.Width == 1 && f.Verb == VerbWith {
		f.Masks = f.Stems
		f.Masks.Elements = slices.Clone(f.Stems.Elements)
		for i, name := range f.Masks.Elements {
			f.Masks.Elements[i] = r.Type + "_" + name
		}
		if f.Masks.Indexed != "" {
			f.Masks.Indexed = f.prefix(r)
		}
		n.fields.addAccessors(&f.Masks, fieldElement(f.Model), f.Model.Dim, "")
	}
	if f.Stems.Indexed != "" {
		n.nameArray(&f.Array, f.prefix(r), f.Stems, f.Model.Dim, fieldElement(f.Model), &n.fields)
	}
}

// Unsigned returns the name of the smallest unsigned type that holds width bits.
func Unsigned(width int) string { return "uint" + strconv.Itoa(bitfield.StorageBits(width)) }

func verbOf(f *svd.Field) string {
	if !f.Access.Writable() {
		return ""
	}
	switch f.OnWrite {
	case svd.OneToClear, svd.ZeroToClear, svd.WriteClears:
		return "Clear"
	case svd.OneToSet, svd.ZeroToSet, svd.WriteSets:
		return "Set"
	case svd.OneToToggle, svd.ZeroToToggle:
		return "Toggle"
	}
	return VerbWith
}
