package lint

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
)

// A fix returns the patch for a finding and the comment that heads it. The patch is nil where there is none.
//
// Where an SVD contradicts itself, nothing in it says which side is right, and a wrong patch would hide the fault for good.
// So a fix selects the properties in question and leaves their values as placeholders.
type fix func(f validate.Finding, at *site) (mapping, string)

var fixes = map[string]fix{
	diag.CodeFieldOverlap:      fixFieldOverlap,
	diag.CodeFieldPastEnd:      fixFieldPastEnd,
	diag.CodeValueTooWide:      fixValues,
	diag.CodeRegisterOverlap:   fixOverlap,
	diag.CodePeripheralOverlap: fixOverlap,
	diag.CodeMisaligned:        fixAlignment,
	diag.CodeShortStride:       fixStride,
	diag.CodeOddSize:           fixSize,
	diag.CodeResetTooWide:      fixReset,
	diag.CodeLeadingZeros:      fixLeadingZeros,
	diag.CodeAccessConflict:    fixAccess,
	diag.CodeInterruptClash:    fixInterrupt,
	diag.CodeNameClash:         fixName,
	diag.CodeUnmarkedFlags:     markFlags,
}

const fillIn = "Fill this in from the datasheet."

// unknown returns a property that the user must fill in, with its present value as a comment.
func unknown(property, now string) entry {
	return entry{property, line(patch.Placeholder).commented("now " + now)}
}

func fieldPosition(f *svd.Field) []entry {
	return []entry{unknown("bitOffset", strconv.Itoa(f.LSB)), unknown("bitWidth", strconv.Itoa(f.Width))}
}

func registerSize(r *svd.Register) entry { return unknown("size", strconv.Itoa(r.Size)) }

func fixFieldOverlap(f validate.Finding, at *site) (mapping, string) {
	fields := mapping{{literal(f.Field.Name), mapping(fieldPosition(f.Field))}}
	if at.sibling(f.Rival) != nil {
		other := f.Register.Fields[slices.IndexFunc(f.Register.Fields, func(g *svd.Field) bool { return g.Name == f.Rival })]
		fields = append(fields, entry{literal(other.Name), mapping(fieldPosition(other))})
	}
	return nest(fields, append(at.parentPath(), "_modify")...), fillIn + " If a field does not exist, _delete it instead."
}

func fixFieldPastEnd(f validate.Finding, at *site) (mapping, string) {
	properties := fieldPosition(f.Field)
	if dim := f.Field.Dim; dim != nil {
		properties = append(properties, unknown("dim", strconv.Itoa(dim.Count)))
		if !dim.IsArray() {
			properties = append(properties, unknown("dimIndex", quote(strings.Join(dim.Indices, ","))))
		}
	}
	return at.modify(properties...), fillIn + " If the field is right, correct the register's size instead."
}

// mostValues bounds the size of a patch, far above what a real field has.
const mostValues = 256

var valueName = regexp.MustCompile(`^[A-Za-z]`)

// fixValues restates a field's values, if a patch can express them all.
func fixValues(f validate.Finding, at *site) (mapping, string) {
	if at.elem.DerivedFrom != "" || len(f.Field.Values) > mostValues {
		return nil, ""
	}
	values, seen := mapping{}, map[string]bool{}
	for _, v := range f.Field.Values {
		written := strconv.FormatUint(v.Value, 10)
		if v.Default {
			written = "-1"
		}
		switch otherUsage := v.Usage != f.Value.Usage; {
		case otherUsage && v.Usage != svd.UsageReadWrite && f.Value.Usage != svd.UsageReadWrite:
			continue
		case otherUsage || v.DontCare != 0 || seen[v.Name] || seen[written] || !valueName.MatchString(v.Name):
			return nil, ""
		}
		seen[v.Name], seen[written] = true, true
		value := line("[" + written + ", " + strconv.Quote(v.Description) + "]")
		if !v.Default && v.Value > f.Field.Max() {
			value = line("[" + patch.Placeholder + ", " + strconv.Quote(v.Description) + "]").commented("now " + written)
		}
		values = append(values, entry{v.Name, value})
	}
	keys := append(slices.Clip(at.path), map[svd.Usage][]string{svd.UsageRead: {"_read"}, svd.UsageWrite: {"_write"}}[f.Value.Usage]...)
	return nest(values, append(keys, "_replace_enum")...),
		fillIn + " Check the other values too. If the field is too narrow, correct its bitWidth instead."
}

func fixOverlap(f validate.Finding, at *site) (mapping, string) {
	address, alternate := unknown("baseAddress", numeral.Hex(f.Peripheral.Address)), "alternatePeripheral"
	if f.Register != nil {
		address, alternate = unknown("addressOffset", numeral.Hex(f.Register.Offset)), "alternateRegister"
	}
	return at.modify(address), fmt.Sprintf("%s If the two do share an address, write %s: %s instead.", fillIn, alternate, quote(f.Rival))
}

func fixAlignment(f validate.Finding, at *site) (mapping, string) {
	return at.modify(unknown("addressOffset", numeral.Hex(f.Register.Offset)), registerSize(f.Register)), fillIn
}

func fixStride(f validate.Finding, at *site) (mapping, string) {
	switch {
	case f.Field != nil:
		return at.modify(unknown("dimIncrement", strconv.FormatUint(f.Field.Dim.Increment, 10))), fillIn
	case f.Register != nil:
		return at.modify(unknown("dimIncrement", numeral.Hex(f.Register.Dim.Increment)), registerSize(f.Register)), fillIn
	}
	return nil, ""
}

func fixSize(f validate.Finding, at *site) (mapping, string) {
	if f.Register == nil {
		return nil, ""
	}
	return at.modify(registerSize(f.Register)), fillIn + " The size is the width of an access: 8, 16, 32 or 64."
}

func fixReset(f validate.Finding, at *site) (mapping, string) {
	if f.Register == nil {
		return nil, ""
	}
	return at.modify(unknown("resetValue", numeral.Hex(f.Register.Reset)), registerSize(f.Register)), fillIn
}

func fixLeadingZeros(f validate.Finding, at *site) (mapping, string) {
	for _, property := range at.elem.All("resetValue", "resetMask", "addressOffset", "dimIncrement") {
		if property.Pos == f.Pos && strings.Contains(f.What, "<"+property.Tag+">") {
			now := cmp.Or(strings.TrimLeft(property.Text, "0"), "0")
			return at.modify(unknown(property.Tag, now)), fillIn + " Vendors mean such a number as hexadecimal, binary or decimal."
		}
	}
	return nil, ""
}

func fixAccess(f validate.Finding, at *site) (mapping, string) {
	now := cmp.Or(at.elem.Value("access"), string(svd.ReadWrite))
	if f.Field != nil {
		return at.modify(unknown("access", now)), fillIn + " If the access is right, correct the side effect instead."
	}
	return at.modify(unknown("access", now)), fillIn + " If the register is right, correct the access of its fields instead."
}

func fixInterrupt(f validate.Finding, at *site) (mapping, string) {
	return at.modify(unknown("name", quote(f.Interrupt.Name)), unknown("value", strconv.Itoa(f.Interrupt.Number))),
		"Fill this in from the datasheet's vector table."
}

// fixName adds the element's place to its name, which is as stable as the hardware.
func fixName(f validate.Finding, at *site) (mapping, string) {
	var suffix string
	switch {
	case f.Field != nil:
		suffix = fmt.Sprintf("_AT%d", f.Field.LSB)
	case f.Register != nil:
		suffix = fmt.Sprintf("_AT%X", f.Register.Offset)
	default:
		suffix = fmt.Sprintf("_AT%X", f.Clusters[len(f.Clusters)-1].Offset)
	}
	name := placeOf(f.Subject).name
	stem := strings.TrimSuffix(name, "[%s]")
	return at.modify(entry{"name", line(quote(stem + suffix + name[len(stem):]))}), "Any name that nothing else has will do."
}
