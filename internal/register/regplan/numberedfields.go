package regplan

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// nameNumberedFields gives each series of fields with one shape an indexed form: MODERx for MODER0 to MODER15.
func (n *namer) nameNumberedFields() {
	for _, g := range n.all {
		r := g.named
		if r.Numbered = numberedFields(r); len(r.Numbered) == 0 {
			continue
		}
		var methods tier
		for _, f := range r.Numbered {
			methods.addAccessors(&f.Stems, fieldElement(f.Model), f.Model.Dim, f.Verb)
		}
		methods.resolve(methodsOf(r), "", &n.clashes)
		for _, f := range r.Numbered {
			n.nameFieldTypes(r, f)
		}
	}
	n.resolve(&n.fields)
	n.nameValues(n.all, func(r *Register) []*Field { return r.Numbered })
}

// methodsOf returns a scope with the methods of a register's fields.
func methodsOf(r *Register) *naming.Scope {
	scope := newMethodScope(KeepMethod)
	for _, f := range r.Fields {
		for _, name := range f.Stems.Elements {
			claim{verb: f.Verb}.take(scope, name)
		}
		if f.Stems.Indexed != "" {
			claim{verb: f.Verb}.take(scope, f.Stems.Indexed)
		}
	}
	return scope
}

// fieldsWithoutIndex returns the fields that no indexed accessor reaches, by position. A list has none if its
// indices are not plain numbers, as in AFR%s with L0 to L7, so each of its elements is returned as a field.
func fieldsWithoutIndex(r *Register) []*Field {
	fields := make([]*Field, 0, len(r.Fields))
	for _, f := range r.Fields {
		switch {
		case f.Model.Dim == nil:
			fields = append(fields, f)
		case f.Stems.Indexed == "":
			for i := range f.Stems.Count {
				element := *f
				element.Model, element.Stems, element.Masks = f.Model.Element(i), f.Stems.element(i), f.Masks.element(i)
				element.Width = min(f.Width, 8*r.Model.Bytes()-element.Model.LSB)
				fields = append(fields, &element)
			}
		}
	}
	slices.SortStableFunc(fields, func(a, b *Field) int { return cmp.Compare(a.Model.LSB, b.Model.LSB) })
	return fields
}

func numberedFields(r *Register) []*Field {
	fields := fieldsWithoutIndex(r)
	if len(fields) < 2 {
		return nil
	}
	var numbered []*Field
	for _, s := range findSeries(mapped(fields, func(f *Field) string { return f.Model.Name })) {
		elements := pick(s, fields)
		each := mapped(elements, func(f *Field) *svd.Field { return f.Model })
		dim, even := s.dim(mapped(each, func(f *svd.Field) uint64 { return uint64(f.LSB) }))
		model := mergeFieldStrictly(each)
		if dim == nil || model == nil || !allEqual(elements, func(f *Field) int { return f.Width }) {
			continue
		}
		model.Name, model.Dim = s.name, dim
		model.Description = s.generalize("%s", func(i int) string { return each[i].Description })
		s.generalizeValues(model, each)
		numbered = append(numbered, &Field{
			Model: model, Width: elements[0].Width, Stems: s.accessors(), Verb: verbOf(model), Elements: elements, Uneven: !even,
		})
	}
	return numbered
}
