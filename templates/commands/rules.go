package commands

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

// violation is code that tests whether a number breaks a rule. Both ends take their checks from here.
type violation struct {
	conditions []jen.Code
	// rule completes "must be".
	rule string
}

// outside returns the conditions under which x, whose type holds from lowest to highest, is not in a range.
func outside(x jen.Code, lowest, highest, least, most, multipleOf int64) []jen.Code {
	if least == most {
		return []jen.Code{jen.Add(x).Op("!=").Add(integer(least))}
	}
	var conditions []jen.Code
	if least > lowest {
		conditions = append(conditions, jen.Add(x).Op("<").Add(integer(least)))
	}
	if most < highest {
		conditions = append(conditions, jen.Add(x).Op(">").Add(integer(most)))
	}
	if multipleOf > 1 {
		conditions = append(conditions, jen.Add(x).Op("%").Add(integer(multipleOf)).Op("!=").Lit(0))
	}
	return conditions
}

// badLength tests whether a list's length is out of range.
func badLength(f *protocol.Field, length jen.Code) violation {
	least, most := int64(f.MinCount), int64(f.MaxCount)
	return violation{outside(length, 0, most+1, least, most, int64(f.CountMultiple)), f.CountRange()}
}

// badValue tests whether a value or an item is out of range. An argument must also be one of its
// enum's values; a result need not, since newer firmware may know more of them.
func badValue(f *protocol.Field, x jen.Code, isArgument bool) violation {
	held := *f
	held.Number = commandnames.Storage(f.Number)
	b := violation{outside(x, held.Number.Min(), held.Number.Max(), f.Min, f.Max, f.MultipleOf), held.Range()}
	if isArgument && f.Type != nil && len(f.Type.Values) > 0 {
		b.conditions = append(b.conditions, jen.Op("!").Add(x).Dot("Valid").Call())
		b.rule = strings.TrimSuffix("one of the named values and "+b.rule, " and ")
	}
	return b
}

func joined(conditions []jen.Code, operator string) *jen.Statement {
	all := jen.Add(conditions[0])
	for _, condition := range conditions[1:] {
		all.Op(operator).Add(condition)
	}
	return all
}

// then returns code that runs the action on a violation, which is none if there can be no violation.
func (b violation) then(action ...jen.Code) []jen.Code {
	if len(b.conditions) == 0 {
		return nil
	}
	return []jen.Code{jen.If(joined(b.conditions, "||")).Block(action...)}
}

// reaction returns what to do about a violation by the number x, which the subject names.
type reaction func(subject, rule string, x jen.Code) []jen.Code

// checkContent returns the checks on a value, or on each item of a list.
func checkContent(f *protocol.Field, x jen.Code, isArgument bool, react reaction) []jen.Code {
	if f.Kind != protocol.List {
		b := badValue(f, x, isArgument)
		return b.then(react(f.Name, b.rule, x)...)
	}
	b := badValue(f, jen.Id("item"), isArgument)
	if len(b.conditions) == 0 {
		return nil
	}
	return []jen.Code{
		jen.For(jen.List(jen.Id("_"), jen.Id("item")).Op(":=").Range().Add(x)).Block(
			b.then(react("each item of "+f.Name, b.rule, jen.Id("item"))...)...),
	}
}

// checkOutgoing returns all the checks on a value or a list that is about to be sent.
func checkOutgoing(f *protocol.Field, x jen.Code, isArgument bool, react reaction) []jen.Code {
	if f.Kind != protocol.List || f.Requested {
		return checkContent(f, x, isArgument, react)
	}
	return slices.Concat(checkLength(f, x, react), checkContent(f, x, isArgument, react), checkMarker(f, x, react))
}

// checkMarker returns the check that no item of a list would be taken for its end.
func checkMarker(f *protocol.Field, x jen.Code, react reaction) []jen.Code {
	if f.Marker == nil {
		return nil
	}
	item := jen.Add(x).Index(jen.Id("i"))
	isMarker := violation{[]jen.Code{jen.Add(item).Op("==").Add(integer(f.Reserved))}, fmt.Sprint("other than ", f.Reserved)}
	return []jen.Code{forEachIndex(x, isMarker.then(react("each item of "+f.Name, isMarker.rule, item)...)...)}
}

func checkLength(f *protocol.Field, x jen.Code, react reaction) []jen.Code {
	b := badLength(f, jen.Len(x))
	return b.then(react("the length of "+f.Name, b.rule, jen.Len(x))...)
}
