package regplan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// nameValues names the documented values of some fields of each register.
func (n *namer) nameValues(registers []registerGroup, fieldsOf func(*Register) []*Field) {
	eachField := func(do func(r *Register, f *Field, prefix string)) {
		for _, g := range registers {
			for _, f := range fieldsOf(g.named) {
				if f.Named {
					do(g.named, f, f.Type)
				} else if len(f.Values) > 0 {
					do(g.named, f, f.prefix(g.named))
				}
			}
		}
	}
	eachField(func(_ *Register, f *Field, prefix string) { n.claimConstants(prefix, f.Values) })
	before := len(n.clashes)
	if n.resolve(&n.values); len(n.clashes) > before {
		eachField(n.separateDirections)
	}
}

// separateDirections handles a value name that means one number when read and another when written. The plain name
// would compile in both directions and be wrong in one, so each gets its direction instead: Open_Read and Open_Write.
func (n *namer) separateDirections(r *Register, f *Field, prefix string) {
	for i := range f.Values {
		plain, name := &f.Values[i], prefix+"_"+valuePart(f.Values[i].Value)
		access := f.Model.Access
		usedOtherWay := plain.Usage == svd.UsageRead && access.Writable() || plain.Usage == svd.UsageWrite && access.Readable()
		if plain.Const != name || !usedOtherWay {
			continue
		}
		j := slices.IndexFunc(f.Values, func(c Constant) bool {
			return c.Usage != plain.Usage && c.Value.Value != plain.Value.Value && prefix+"_"+valuePart(c.Value) == name
		})
		if j < 0 {
			continue
		}
		other := &f.Values[j]
		read, written := plain, other
		if plain.Usage == svd.UsageWrite {
			read, written = other, plain
		}
		if !n.IsView && r.Elements == nil && f.Elements == nil {
			other.OldConst = other.Const // the first release had it, and it is right
		}
		read.direction, written.direction = "_Read", "_Write"
		read.Const, written.Const = n.scope.Claim(name+read.direction), n.scope.Claim(name+written.direction)

		n.clashes = slices.DeleteFunc(n.clashes, func(c Clash) bool { return c.Pos == other.Pos && c.Loser == other.Name })
		warning := new(diag.List).Warnf(other.Pos, diag.CodeNameClash, "the value %s is %d when read and %d when written",
			other.Name, read.Value.Value, written.Value.Value).In(n.First.Name+"."+r.Model.Name+"."+f.Model.Name).
			Fix("they are generated as %s and %s, and a patch can rename them", read.Const, written.Const)
		n.clashes = append(n.clashes, Clash{warning, other.Name})
	}
}

// nameRegisterValues names the documented values of each register that has only one field, as values of the register.
func (n *namer) nameRegisterValues() {
	for _, g := range n.all {
		r := g.named
		if len(r.Model.Fields) != 1 || len(r.Fields) != 1 || r.Fields[0].Model.Dim != nil {
			continue
		}
		f := r.Fields[0].Model
		_, noEffect := r.Model.Flags()
		r.Values = make([]RegisterValue, len(r.Fields[0].Values))
		for i, c := range r.Fields[0].Values {
			value := RegisterValue{Constant: c, Type: r.Type, Bits: c.Value.Value << f.LSB}
			if r.HasFlags() && (c.Usage == svd.UsageWrite || !f.Access.Readable()) {
				value.Type, value.Bits = r.WriteType, value.Bits|noEffect&^f.Mask()
			}
			r.Values[i] = value
			n.claimConstant(r.Type, &r.Values[i].Constant)
		}
	}
	n.resolve(&n.values)
}

// constants returns the values that get a constant: all up to limit, except a default entry.
// A value that is listed both for reading and for writing gets one.
func constants(values []svd.Value, limit uint64) []Constant {
	if len(values) == 0 {
		return nil
	}
	kept := make([]Constant, 0, len(values))
	for _, v := range values {
		if v.Default || v.Value > limit {
			continue
		}
		if n := len(kept); n > 0 && kept[n-1].Name == v.Name && kept[n-1].Value.Value == v.Value && kept[n-1].DontCare == v.DontCare {
			if kept[n-1].Usage != v.Usage {
				kept[n-1].Usage = svd.UsageReadWrite
			}
			continue
		}
		kept = append(kept, Constant{Value: v})
	}
	return kept
}

func (n *namer) claimConstants(prefix string, constants []Constant) {
	for i := range constants {
		n.claimConstant(prefix, &constants[i])
	}
}

func (n *namer) claimConstant(prefix string, c *Constant) {
	e := element{label: c.Name, pos: c.Pos, kind: atValue, place: c.Value.Value}
	part := valuePart(c.Value)
	if part != c.Name {
		e.rank = rankRespelled
	}
	c.Const, c.OldConst = prefix+"_"+part+c.direction, ""
	n.values.add(&c.Const, e)
}

// signs are spelled out at the start of a value's name, where dropping one would change the meaning.
var signs = [...][2]string{{"-", "Minus"}, {"<=", "AtMost"}, {">=", "AtLeast"}, {"<", "Below"}, {">", "Above"}, {"/", "Div"}}

func valuePart(v svd.Value) string {
	part := naming.Part(v.Name)
	if part == "" {
		return strconv.FormatUint(v.Value, 10)
	}
	for _, sign := range signs {
		if strings.HasPrefix(v.Name, sign[0]) {
			return sign[1] + part
		}
	}
	return part
}
