package svd

import (
	"cmp"
	"regexp"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// field returns nil for a field that has no bits.
func (r *resolver) field(n *node, register *Register) *Field {
	lsb, width, ok := r.position(n)
	if !ok {
		return nil
	}
	r.checkNotations(n, lsb, width)
	f := &Field{
		Bitfield: Bitfield{
			Description: prose(n.merged.Value("description")), LSB: lsb, Width: width, Values: r.documentedValues(n), Pos: n.Pos,
		},
		Access:     cmp.Or(r.access(n), register.Access, ReadWrite),
		OnWrite:    r.writeEffect(n),
		OnRead:     cmp.Or(r.readEffect(n), register.OnRead),
		Constraint: cmp.Or(r.constraint(n), register.Constraint),
	}
	if f.OnWrite == "" && (f.Access.Writable() || n.merged.Child("access") == nil) {
		f.OnWrite = register.OnWrite
	}
	f.Access = r.flagAccess(n, f.Access, f.OnWrite)
	f.Name, f.Dim = r.nameAndDim(n, uint64(width))
	if f.Dim != nil && (f.Dim.Increment > maxBits || f.Dim.Offset(f.Dim.Count-1) > maxBits) {
		r.fail(n, n.Element, "the array of fields passes the limit of %d bits", maxBits).Fix("correct <dim> or <dimIncrement>")
	}
	if n.faulty {
		return nil
	}
	r.spendOn(n, f.Dim, f.Description)
	for _, v := range f.Values {
		r.spend(n, 1+(len(v.Name)+len(v.Description))/bytesPerWork)
	}
	return f
}

var bitRange = regexp.MustCompile(`^\[?\s*(\d{1,3})\s*(?::\s*(\d{1,3})\s*)?\]?$`)

// position reads a field's bits in any of the three forms. What it leaves out comes from its base.
func (r *resolver) position(n *node) (lsb, width int, ok bool) {
	if n.faulty || r.overLimit {
		return 0, 0, false
	}
	if e := n.Child("bitRange"); e != nil {
		m := bitRange.FindStringSubmatch(e.Text)
		if m == nil {
			r.fail(n, e, "<bitRange> is %q", e.Text).Fix("write it as [msb:lsb]")
			return 0, 0, false
		}
		msb, _ := strconv.Atoi(m[1])
		lsb, _ = strconv.Atoi(cmp.Or(m[2], m[1]))
		return r.between(n, lsb, msb)
	}
	width, hasWidth := r.smallNumber(n, n.Child("bitWidth"), maxBits)
	if hasWidth && width == 0 {
		r.fail(n, n.Element, "<bitWidth> is 0").Fix("give it a width")
		return 0, 0, false
	}
	lsb, hasLSB := r.smallNumber(n, cmp.Or(n.Child("bitOffset"), n.Child("lsb")), maxBits)
	msb, hasMSB := r.smallNumber(n, n.Child("msb"), maxBits)
	if n.faulty {
		return 0, 0, false
	}
	if n.base != nil && (!hasLSB || !hasWidth && !hasMSB) {
		r.spend(n, 1)
		baseLSB, baseWidth, ok := r.position(n.base)
		if !ok {
			r.fail(n, n.Element, "its base has no position").Fix("correct the base")
			return 0, 0, false
		}
		if !hasLSB {
			lsb, hasLSB = baseLSB, true
		}
		if !hasWidth && !hasMSB {
			width, hasWidth = baseWidth, true
		}
	}
	switch {
	case !hasLSB:
		r.fail(n, n.Element, "there is no bit position").Fix("give it <bitOffset> and <bitWidth>, <lsb> and <msb>, or <bitRange>")
		return 0, 0, false
	case hasWidth:
		return lsb, width, true
	case hasMSB:
		return r.between(n, lsb, msb)
	}
	r.warn(n, n.Element, diag.CodeFieldSlip, "the field has no width").Fix("1 bit is taken")
	return lsb, 1, true
}

func (r *resolver) between(n *node, lsb, msb int) (int, int, bool) {
	if msb < lsb {
		r.warn(n, n.Element, diag.CodeFieldSlip, "the field's highest bit, %d, is below its lowest, %d", msb, lsb).Fix("they are swapped")
		lsb, msb = msb, lsb
	}
	return lsb, msb - lsb + 1, true
}
