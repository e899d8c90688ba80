package registers

import (
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
)

const briefLength = 120

// brief returns a description's first sentence, or as much of it as makes a line.
func brief(description string) string {
	if sentence, _, _ := strings.Cut(description, ". "); len(sentence) <= briefLength {
		return sentence
	}
	return description[:max(0, strings.LastIndexByte(description[:briefLength], ' '))] + "..."
}

// withIndex returns a name or description with a letter for the index of its array.
func withIndex(text, letter string) string { return strings.ReplaceAll(text, "%s", letter) }

// series returns "A, B and C".
func series(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// alternatives returns "1, 2 or 3", for two numbers or more.
func alternatives(numbers []int) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

func sizesNote(sizes []int) string {
	if sizes == nil {
		return ""
	}
	return " An access has the member's own width, " + alternatives(slices.Compact(slices.Sorted(slices.Values(sizes)))) +
		" bytes. A narrower member reads 0 in the upper bits, and is not sent them."
}

// placeOfIndex returns the place of element i, from 0, as a formula.
func placeOfIndex(a regplan.Accessors) string {
	switch {
	case a.Descending:
		return "(" + strconv.Itoa(a.First) + "-i)"
	case a.First != 0:
		return "(i-" + strconv.Itoa(a.First) + ")"
	}
	return "i"
}

func indexNote(a regplan.Accessors) string {
	last := a.Index(a.Count - 1)
	return " It panics unless i is from " + strconv.Itoa(min(a.First, last)) + " to " + strconv.Itoa(max(a.First, last)) + "."
}

func sentence(phrase string) string {
	if phrase == "" {
		return ""
	}
	return " " + strings.ToUpper(phrase[:1]) + phrase[1:] + "."
}

func effectNotes(onRead svd.ReadEffect, onWrite svd.WriteEffect) string {
	return sentence(onRead.Describe()) + sentence(onWrite.Describe())
}

func writeNotes(access svd.Access, constraint svd.Constraint) string {
	var notes string
	if access == svd.WriteOnce || access == svd.ReadWriteOnce {
		notes = " Only the first write after reset has an effect."
	}
	switch constraint.Kind {
	case svd.WriteInRange:
		notes += " Write only " + strconv.FormatUint(constraint.Min, 10) + " to " + strconv.FormatUint(constraint.Max, 10) + "."
	case svd.WriteAsRead:
		notes += " Write only the value last read."
	case svd.WriteEnumerated:
		notes += " Write only a documented value."
	}
	return notes
}

func registerNotes(r *svd.Register) string {
	notes := effectNotes(r.OnRead, r.OnWrite) + writeNotes(r.Access, r.Constraint) + sentence(r.Action.Describe())
	if r.OnRead == "" && r.ReadHasEffect() {
		notes += " Reading it has a side effect."
	}
	return notes
}

func actionOf(verb string) string { return strings.ToLower(verb) + "s" }

func resetDoc(r *regplan.Register, reset regplan.Reset) string {
	doc := reset.Const + " is the value of " + r.Type + " after reset"
	if reset.Of != "" {
		doc += ", in " + reset.Of
	}
	if reset.Mask == 0 {
		doc += ". The SVD marks all of its bits as undefined"
	} else if reset.Mask != r.Model.Mask() {
		doc += ". Only the bits " + numeral.Hex(reset.Mask) + " of it are defined"
	}
	return doc + "."
}

func noEffectDoc(r *regplan.Register) string {
	doc := r.NoEffect + " leaves every flag of " + r.Type + " as it is." + unavoidableNote(r.Model)
	if slices.ContainsFunc(r.Fields, func(f *regplan.Field) bool { return f.Verb == regplan.VerbWith }) {
		doc += " It writes 0 to the other fields."
		if r.Handle == regplan.Flags {
			doc += " To keep those too, start from Read().Keep()."
		}
	}
	return doc
}

func unavoidableNote(r *svd.Register) string {
	always := func(e svd.WriteEffect) bool { return e == svd.WriteClears || e == svd.WriteSets }
	if always(r.OnWrite) || slices.ContainsFunc(r.Fields, func(f *svd.Field) bool { return always(f.OnWrite) }) {
		return " Some bits are cleared or set by every write, whatever its value."
	}
	return ""
}

func valueDoc(c regplan.Constant, field string) string {
	how := " is a value of "
	switch c.Usage {
	case svd.UsageRead:
		how = " is a value read from "
	case svd.UsageWrite:
		how = " is a value to write to "
	}
	doc := emit.Described(c.Const+how+field, c.Description)
	if c.DontCare != 0 {
		doc += " The bits " + numeral.Hex(c.DontCare) + " do not matter, so mask them before comparing."
	}
	return doc
}
