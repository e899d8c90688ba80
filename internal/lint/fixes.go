package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
)

// fixes give, by rule, the patch for a finding and the comment that heads it. The patch is nil where there is none.
var fixes = map[string]func(f validate.Finding, at *site) (mapping, string){
	"field-overlap":        separateFields,
	"field-past-end":       trimField,
	"value-too-wide":       dropValue,
	"register-overlap":     markAlternate,
	"peripheral-overlap":   markAlternate,
	"misaligned":           narrowRegister,
	"short-stride":         widenStride,
	"odd-size":             stateSize,
	"reset-too-wide":       trimReset,
	"leading-zeros":        readAsHex,
	"access-conflict":      widenAccess,
	"interrupt-clash":      renameInterrupt,
	"name-clash":           renameLoser,
	diag.CodeUnmarkedFlags: markFlags,
}

// No patch is suggested beyond these limits, which no real register comes near.
const (
	mostFields = 256
	mostValues = 256
)

const asGenerated = "This states what is generated now. If the datasheet says otherwise, write that instead."

// separateFields removes the field that overlaps more others. Of a lone pair, it ends the lower where the higher starts.
func separateFields(f validate.Finding, at *site) (mapping, string) {
	const otherwise = " If the datasheet has both, correct bitOffset or bitWidth under _modify instead."
	overlapping := func(field *svd.Field) []*svd.Field {
		return slices.DeleteFunc(slices.Clone(f.Register.Fields),
			func(g *svd.Field) bool { return g == field || g.AllBits()&field.AllBits() == 0 })
	}
	if rivalAt := at.sibling(f.Rival); rivalAt != nil && len(f.Register.Fields) <= mostFields {
		rivals := overlapping(f.Field)
		rival := rivals[0]
		switch count := len(overlapping(rival)); {
		case count > len(rivals):
			return rivalAt.delete(), "This removes the field that covers several others." + otherwise
		case len(rivals) == 1 && rival.Dim == nil && rival.LSB < f.Field.LSB:
			return rivalAt.modify(entry{"bitWidth", number(f.Field.LSB - rival.LSB)}),
				"This takes the lower field to be too wide. Check both in the datasheet."
		}
	}
	return at.delete(), "This keeps the other field." + otherwise
}

func trimField(f validate.Finding, at *site) (mapping, string) {
	field, room := f.Field, 8*f.Register.Bytes()-f.Field.LSB
	switch {
	case room <= 0:
		return at.delete(), asGenerated
	case field.Dim == nil:
		return at.modify(entry{"bitWidth", number(room)}), asGenerated
	case room < field.Width || field.Dim.Increment == 0:
		return nil, ""
	}
	count := 1 + (room-field.Width)/int(field.Dim.Increment)
	properties := []entry{{"dim", number(count)}}
	if !field.Dim.IsArray() {
		properties = append(properties, entry{"dimIndex", text(strings.Join(field.Dim.Indices[:count], ","))})
	}
	return at.modify(properties...), "This leaves out the elements that do not fit. Check the count in the datasheet."
}

var valueName = regexp.MustCompile(`^[A-Za-z]`)

// dropValue restates the values that fit, if a patch can express them all.
func dropValue(f validate.Finding, at *site) (mapping, string) {
	if at.elem.DerivedFrom != "" || len(f.Field.Values) > mostValues {
		return nil, ""
	}
	values, seen := mapping{}, map[string]bool{}
	for _, v := range f.Field.Values {
		written := strconv.FormatUint(v.Value, 10)
		if v.Default {
			written = "-1"
		}
		switch apart := v.Usage != f.Value.Usage; {
		case apart && v.Usage != svd.UsageReadWrite && f.Value.Usage != svd.UsageReadWrite, !v.Default && v.Value > f.Field.Max():
			continue
		case apart || v.DontCare != 0 || seen[v.Name] || seen[written] || !valueName.MatchString(v.Name):
			return nil, ""
		}
		seen[v.Name], seen[written] = true, true
		values = append(values, entry{v.Name, line("[" + written + ", " + strconv.Quote(v.Description) + "]")})
	}
	keys := append(slices.Clip(at.path), map[svd.Usage][]string{svd.UsageRead: {"_read"}, svd.UsageWrite: {"_write"}}[f.Value.Usage]...)
	return nest(values, append(keys, "_replace_enum")...),
		"This keeps the values that fit. If the field is too narrow, correct its bitWidth instead."
}

func markAlternate(f validate.Finding, at *site) (mapping, string) {
	property := "alternatePeripheral"
	if f.Register != nil {
		property = "alternateRegister"
	}
	return at.modify(entry{property, text(f.Rival)}),
		"This says that the two are meant to share an address. If they are not, correct the address instead."
}

// narrowRegister makes a register as wide as its address allows, if its fields then fit.
func narrowRegister(f validate.Finding, at *site) (mapping, string) {
	steps := f.Peripheral.Address | f.Register.Offset | f.Register.Dim.Offset(1)
	for _, c := range f.Clusters {
		steps |= c.Offset | c.Dim.Offset(1)
	}
	bits := 8 * int(min(steps&-steps, 8))
	fits := !slices.ContainsFunc(f.Register.Fields, func(g *svd.Field) bool { return g.AllBits()>>bits != 0 })
	if !fits || f.Register.Reset>>bits != 0 || bits >= f.Register.Size {
		return nil, ""
	}
	return at.modify(entry{"size", number(bits)}), "This takes the address to be right and the size wrong. Check both in the datasheet."
}

func widenStride(f validate.Finding, at *site) (mapping, string) {
	const comment = "This puts the elements side by side, which moves them. Check their places in the datasheet."
	switch {
	case f.Field != nil:
		return at.modify(entry{"dimIncrement", number(f.Field.Width)}), comment
	case f.Register != nil:
		return at.modify(entry{"dimIncrement", number(f.Register.Bytes())}), comment
	}
	return nil, ""
}

func stateSize(f validate.Finding, at *site) (mapping, string) {
	if f.Register == nil {
		return nil, ""
	}
	return at.modify(entry{"size", number(8 * f.Register.Bytes())}), asGenerated
}

func trimReset(f validate.Finding, at *site) (mapping, string) {
	if f.Register == nil {
		return nil, ""
	}
	return at.modify(entry{"resetValue", line(numeral.Hex(f.Register.Reset))}), asGenerated
}

func readAsHex(f validate.Finding, at *site) (mapping, string) {
	for _, property := range at.elem.All("resetValue", "resetMask", "addressOffset", "dimIncrement") {
		if value, err := strconv.ParseUint(property.Text, 16, 64); err == nil && property.Pos == f.Pos &&
			strings.Contains(f.What, "<"+property.Tag+">") {
			return at.modify(entry{property.Tag, line(numeral.Hex(value))}),
				"This reads the number as hexadecimal. Check it in the datasheet."
		}
	}
	return nil, ""
}

func widenAccess(_ validate.Finding, at *site) (mapping, string) {
	return at.modify(entry{"access", line(svd.ReadWrite)}),
		"This makes it read-write, as it is generated now. Fields that state no access follow their register."
}

func renameInterrupt(f validate.Finding, at *site) (mapping, string) {
	if f.Rival != f.Interrupt.Name {
		return at.modify(entry{"name", text(f.Rival)}),
			"This takes the number to be right, and uses the other name. Check the vector table."
	}
	return at.modify(entry{"name", text(fmt.Sprintf("%s_%d", f.Rival, max(f.Interrupt.Number, -f.Interrupt.Number)))}),
		"This takes both numbers to be right, and tells them apart. Check the vector table."
}

// renameLoser adds the element's place to its name, which is as stable as the hardware.
func renameLoser(f validate.Finding, at *site) (mapping, string) {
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
	return at.modify(entry{"name", text(stem + suffix + name[len(stem):])}), "Any name that nothing else has will do."
}
