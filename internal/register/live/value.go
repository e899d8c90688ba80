package live

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/svd"
)

// verbs are the words that a user can write in place of the value that clears, sets or toggles a flag.
var verbs = map[svd.WriteEffect]string{
	svd.OneToClear: "clear", svd.ZeroToClear: "clear", svd.WriteClears: "clear",
	svd.OneToSet: "set", svd.ZeroToSet: "set", svd.WriteSets: "set",
	svd.OneToToggle: "toggle", svd.ZeroToToggle: "toggle",
}

// fieldValue reads what is to be written to f: a number, a documented name, or a flag's verb.
func fieldValue(f *svd.Field, text string) (uint64, *diag.Diagnostic) {
	meanings := meaningsOf(f, text)
	switch {
	case len(meanings) == 0:
		return 0, unknownValue(f, text)
	case len(meanings) > 1:
		return 0, diag.Errorf(f.Pos, "%q may mean %#x or %#x", text, meanings[0], meanings[1]).Fix("give the number in hex")
	case meanings[0] > f.Max():
		return 0, diag.Errorf(f.Pos, "%s does not fit in %s", text, f.Bits()).Fix("the largest value is %d", f.Max())
	}
	return meanings[0], checkConstraint(f, meanings[0])
}

// meaningsOf returns each value that text can stand for. A vendor may name a value "8" that is not 8.
func meaningsOf(f *svd.Field, text string) []uint64 {
	var exact, loose []uint64
	for _, v := range choices(f) {
		if v.Name == text {
			exact = append(exact, v.Value)
		} else if strings.EqualFold(v.Name, text) {
			loose = append(loose, v.Value)
		}
	}
	meanings := exact
	if exact == nil {
		meanings = loose
	}
	if number, ok := numeral.ParseUint(text); ok {
		meanings = append(meanings, number)
	}
	slices.Sort(meanings)
	return slices.Compact(meanings)
}

// choices returns the named values that can be written to f.
func choices(f *svd.Field) []svd.Value {
	values := slices.DeleteFunc(slices.Clone(f.Values), func(v svd.Value) bool { return v.Default || !v.Usage.Covers(svd.UsageWrite) })
	if verb := verbs[f.OnWrite]; verb != "" {
		acting := svd.Value{Name: verb, Value: f.Max()}
		if f.OnWrite.ActsOnZero() {
			acting.Value = 0
		}
		values = append(values, acting)
	}
	return values
}

func unknownValue(f *svd.Field, text string) *diag.Diagnostic {
	var names []string
	for _, v := range choices(f) {
		names = append(names, v.Name)
	}
	err := diag.Errorf(f.Pos, "%q is neither a whole number nor the name of a value that can be written", text)
	if len(names) == 0 {
		return err.Fix("write it as 31, 0x1f or 0b11111")
	}
	if slices.ContainsFunc(f.Values, func(v svd.Value) bool { return v.Usage == svd.UsageRead && strings.EqualFold(v.Name, text) }) {
		return diag.Errorf(f.Pos, "%q is a value that is only read", text).Fix("%s", suggest.Remedy("", names))
	}
	return err.Fix("%s", suggest.Remedy(text, names))
}

func checkConstraint(f *svd.Field, value uint64) *diag.Diagnostic {
	const remedy = "to write it all the same, give the whole register's value"
	c := f.Constraint
	_, documented := f.Lookup(value, svd.UsageWrite)
	switch {
	case c.Kind == svd.WriteInRange && (value < c.Min || value > c.Max):
		return diag.Errorf(f.Pos, "the SVD allows %d to %d, and not %d", c.Min, c.Max, value).Fix(remedy)
	case c.Kind == svd.WriteEnumerated && len(f.Values) > 0 && !documented:
		return diag.Errorf(f.Pos, "the SVD allows only the documented values, and %d is not one", value).Fix(remedy)
	case c.Kind == svd.WriteAsRead:
		return diag.Errorf(f.Pos, "the SVD allows only the value that was read").Fix(remedy)
	}
	return nil
}

// hasNoEffect reports whether writing value to a flag does nothing.
func hasNoEffect(f *svd.Field, value uint64) bool {
	switch f.OnWrite {
	case svd.OneToClear, svd.OneToSet, svd.OneToToggle:
		return value == 0
	}
	return f.OnWrite.ActsOnZero() && value == f.Max()
}
