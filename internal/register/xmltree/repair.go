package xmltree

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// repair corrects the structure beneath e, so that patches and the resolver need to know only the schema's.
func repair(e *Element) {
	allowed := childTags[e.Tag]
	if allowed == nil {
		return
	}
	for _, child := range e.Children {
		if !slices.Contains(allowed, child.Tag) {
			child.correctCase(slices.Concat(allowed, childTags[Wrapper(e.Tag)]))
		}
	}
	e.gatherMembers()
	for _, child := range e.Children {
		repair(child)
	}
	e.splitRecords()
}

// repaired leaves a warning on e. The resolver reports it, unless a patch has removed the element by then.
func (e *Element) repaired(code, format string, args ...any) *diag.Diagnostic {
	return e.details().Repairs.Warnf(e.Pos, code, format, args...)
}

func (e *Element) correctCase(allowed []string) {
	if i := slices.IndexFunc(allowed, func(tag string) bool { return strings.EqualFold(tag, e.Tag) }); i >= 0 && allowed[i] != e.Tag {
		e.repaired(diag.CodeMisspeltWord, "<%s> is not an SVD tag, since XML is case-sensitive", e.Tag).
			Fix("it is read as <%s>", allowed[i])
		e.Tag = allowed[i]
	}
}

// gatherMembers puts the members of e in one list, where the schema has them.
func (e *Element) gatherMembers() {
	wrapper := Wrapper(e.Tag)
	if wrapper == "" {
		if e.Tag == "cluster" {
			for _, list := range e.All("registers") {
				repair(list)
				e.Children = append(e.Children, list.Children...)
			}
			e.Unset("registers")
		}
		return
	}
	var outside []*Element
	if e.Tag != "register" { // other tools see no field outside <fields>, so the vendor has never had it checked
		outside = e.All(childTags[wrapper]...)
	}
	lists := e.All(wrapper)
	if len(outside) == 0 && len(lists) < 2 {
		return
	}
	e.Children = slices.DeleteFunc(e.Children, func(child *Element) bool {
		return child.Tag == wrapper || len(outside) > 0 && slices.Contains(childTags[wrapper], child.Tag)
	})
	gathered := e.Append(wrapper, "", e.Pos)
	for _, list := range lists {
		gathered.Children = append(gathered.Children, list.Children...)
	}
	for _, member := range outside {
		member.repaired(diag.CodeMisplacedTag, "<%s> stands outside <%s>", member.Tag, wrapper).Fix("it is read as if it were inside")
	}
	gathered.Children = append(gathered.Children, outside...)
}

// recordKeys are the two tags that make a whole record, for the elements that vendors run together.
var recordKeys = map[string][]string{
	"interrupt":       {"name", "value"},
	"enumeratedValue": {"name", "value"},
	"addressBlock":    {"offset", "size"},
}

// splitRecords replaces each child that holds several whole records, such as two interrupts, with one for each.
func (e *Element) splitRecords() {
	if !slices.ContainsFunc(e.Children, func(child *Element) bool { return child.records() != nil }) {
		return
	}
	var children []*Element
	for _, child := range e.Children {
		records := child.records()
		if records == nil {
			children = append(children, child)
			continue
		}
		records[0].repaired(diag.CodeRepeatedTag, "one <%s> holds %d of them", child.Tag, len(records)).Fix("each is read by itself")
		children = append(children, records...)
	}
	e.Children = children
}

// records returns the whole records in e, if there are several. A new one starts where a tag is repeated.
func (e *Element) records() []*Element {
	if len(e.Children) < 4 || recordKeys[e.Tag] == nil {
		return nil
	}
	var records []*Element
	var seen []string
	for _, child := range e.Children {
		if records == nil || slices.Contains(seen, child.Tag) {
			records, seen = append(records, &Element{Tag: e.Tag, Pos: child.Pos}), nil
		}
		if slices.Contains(childTags[e.Tag], child.Tag) {
			seen = append(seen, child.Tag)
		}
		last := records[len(records)-1]
		last.Children = append(last.Children, child)
	}
	keys := recordKeys[e.Tag]
	if len(records) < 2 || slices.ContainsFunc(records, func(r *Element) bool { return len(r.All(keys...)) < len(keys) }) {
		return nil
	}
	return records
}
