package lint

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
)

// walk visits the clusters, registers and fields of the peripherals. What several inherit is visited once, where it is written.
func walk(peripherals []*svd.Peripheral, visit func(validate.Subject)) {
	seen := map[*svd.Block]bool{}
	for _, derived := range []bool{false, true} {
		for _, p := range peripherals {
			if (p.DerivedFrom != "") == derived && !seen[p.Block] {
				seen[p.Block] = true
				walkBlock(validate.Subject{Peripheral: p}, p.Block, visit)
			}
		}
	}
}

func walkBlock(s validate.Subject, b *svd.Block, visit func(validate.Subject)) {
	for _, r := range b.Registers {
		within := s
		within.Register = r
		visit(within)
		for _, f := range r.Fields {
			within.Field = f
			visit(within)
		}
	}
	for _, c := range b.Clusters {
		within := s
		within.Clusters = append(slices.Clip(s.Clusters), c)
		visit(within)
		walkBlock(within, c.Block, visit)
	}
}

// subjects finds the element that a reader's or the naming stage's warning is about.
type subjects struct {
	byPath  map[string]validate.Subject
	byPlace map[place]validate.Subject
}

type place struct {
	pos  diag.Pos
	name string
}

func newSubjects(device *svd.Device) subjects {
	all := subjects{byPath: map[string]validate.Subject{}, byPlace: map[place]validate.Subject{}}
	walk(device.Peripherals, func(s validate.Subject) {
		all.byPath[s.Path()] = s
		if at := placeOf(s); all.byPlace[at].Peripheral == nil {
			all.byPlace[at] = s
		}
	})
	return all
}

// placeOf returns the line and name of a cluster, register or field.
func placeOf(s validate.Subject) place {
	switch {
	case s.Field != nil:
		return place{s.Field.Pos, s.Field.Name}
	case s.Register != nil:
		return place{s.Register.Pos, s.Register.Name}
	}
	c := s.Clusters[len(s.Clusters)-1]
	return place{c.Pos, c.Name}
}

// loserOf returns the element that a name-clash warning names.
func (all subjects) loserOf(clash regplan.Clash) validate.Subject {
	return all.byPlace[place{clash.Pos, clash.Loser}]
}
