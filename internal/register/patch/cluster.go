package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
)

// foldCluster applies a _cluster rule. Each of its members is a row of registers, one from each element of the cluster.
func (s *scope) foldCluster(r rule) {
	name := strings.TrimPrefix(r.Key, optionalMark)
	isArray := strings.Contains(name, "%s") || s.older || s.matchesSeveral(r)
	rows, ok := s.clusterRows(r, isArray)
	if !ok || len(rows) == 0 {
		return
	}
	start, end := rows[0].elements[0].position(), uint64(0)
	var patterns []string
	for _, w := range rows {
		first := w.elements[0]
		start, end = min(start, first.position()), max(end, first.position()+first.byteSize()*first.count())
		patterns = append(patterns, strings.TrimPrefix(w.rule.Key, optionalMark))
	}
	fallback := end - start
	if n := r.Value.Get("dimIncrement"); n != nil {
		fallback, _ = s.number(n)
	}
	stride := rows[0].stride(fallback)
	if !s.checkRows(rows, stride) {
		return
	}
	c := s.create(cluster, name, r.Pos)
	c.set("description", cmp.Or(c.interpolate(s.text(r.Value.Get("description"))), "Cluster of "+strings.Join(patterns, ", ")), r)
	c.set("addressOffset", numeral.Hex(start), r)
	if isArray {
		c.setDim(rows[0].indices, stride, r.Pos)
	}
	for _, w := range rows {
		w.keepResets(s)
		c.addToCluster(w, start, isArray)
	}
	c.editBlock(r.Value)
	c.foldBlock(r.Value)
	c.patchClusters(r.Value)
	c.expandClusters(r.Value)
}

func (s *scope) clusterMembers(r rule) []rule {
	return s.named(r.Value, slices.Concat(blockDirectives, []string{"description", "dimIncrement"})...)
}

// matchesSeveral reports whether a _cluster rule needs an array. The Python svdtools makes one whatever the name.
func (s *scope) matchesSeveral(r rule) bool {
	several := slices.ContainsFunc(s.clusterMembers(r), func(member rule) bool { return len(s.match(member, register)) > 1 })
	if several {
		s.misfit(r.Pos)
	}
	return several
}

// clusterRows takes the registers that the members of a _cluster rule select out of s.
func (s *scope) clusterRows(r rule, isArray bool) (rows []*row, ok bool) {
	errorsBefore := s.errors
	members := s.clusterMembers(r)
	if len(members) == 0 {
		s.fail(r.Pos, "the cluster %s has no members", r.Key).Fix("list a pattern for each, as in CCR?: {}")
	}
	for _, member := range members {
		matches := s.match(member, register)
		var w *row
		switch {
		case len(matches) == 0 && len(rows) == 0 && isOptional(r.Key):
			return nil, false
		case len(matches) == 0:
			s.noMatch(member, diag.Error, register)
		case isArray:
			if w = s.newRow(member, matches, register); w != nil {
				w.indexByAlternative(s)
			}
		default:
			w = &row{rule: member, elements: matches}
		}
		if w != nil {
			rows = append(rows, w)
			remove(matches...)
		}
	}
	return rows, s.errors == errorsBefore && !s.broken[s.elem]
}

// indexByAlternative takes each element's index from the alternative that it matches.
func (w *row) indexByAlternative(s *scope) {
	alternatives := s.pattern(w.rule).alternatives
	for i, e := range w.elements {
		for _, alternative := range alternatives {
			around, runs := affixesOf(alternative)
			if runs > 0 && len(s.filter(rule{Key: alternative, Pos: w.rule.Pos}, []*scope{e})) > 0 {
				w.indices[i] = around.index(e.name())
				break
			}
		}
	}
}

// checkRows reports whether the rows fit one cluster array.
func (s *scope) checkRows(rows []*row, stride uint64) bool {
	ok := rows[0].checkSpacing(s, stride)
	for _, w := range rows {
		if !slices.Equal(w.indices, rows[0].indices) {
			s.fail(w.rule.Pos, "%q gives the indices %s, and %q gives %s",
				w.rule.Key, strings.Join(w.indices, ","), rows[0].rule.Key, strings.Join(rows[0].indices, ",")).
				Fix("make every member match once for each element")
			return false
		}
		if other, want := w.misplaced(stride); other != nil && ok {
			s.warn(w.rule.Pos, diag.CodePatchLoss, "%s is at %#x, and the cluster's step of %#x moves it to %#x",
				other.name(), other.position(), stride, want).
				Fix("leave it out of the cluster, or correct its addressOffset with _modify")
		}
		if ok = w.checkMasks(s) && ok; ok {
			w.reportLosses(s)
		}
	}
	return ok
}

// addToCluster makes the first register of a row a member of the cluster s, which lies at start.
func (s *scope) addToCluster(w *row, start uint64, isArray bool) {
	r, offset := w.rule, w.elements[0].position()
	m := s.adopt(w.elements[0].elem)
	m.elem.Pos = r.Pos
	m.patchRegister(r, "name", "description")
	m.elem.Set("addressOffset", numeral.Hex(offset-start), r.Pos)
	name := m.name()
	if isArray {
		name = w.prefix + w.suffix
	}
	if name = cmp.Or(s.text(r.Value.Get("name")), name); name == "" {
		s.fail(r.Pos, "%q leaves the member with no name", r.Key).Fix("give it one with name")
	}
	if name != m.name() {
		m.rename(name, r.Pos)
		m.elem.Unset("displayName") // it names one element
	}
	if description := s.text(r.Value.Get("description")); description != "" {
		m.set("description", m.interpolate(description), r)
	}
}
