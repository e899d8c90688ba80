package patch

import "github.com/regsmith/regsmith/internal/base/diag"

// ledger records whether each rule has changed anything, in any of the places where it was applied.
type ledger struct {
	outcomes []*outcome
	places   map[remark]*outcome
}

type outcome struct {
	rule    rule
	changed bool
	why     idleness
	where   string
}

// idleness says why a rule changed nothing, and what to do about it.
type idleness struct{ cause, remedy string }

var (
	unmatched = idleness{"it matches nothing", "check the name, or remove the rule if the vendor has made the fix"}
	alreadySo = idleness{"that is so already", "the vendor, or an earlier rule, has made the fix, so remove it"}
	inherited = idleness{"all that it matches is derived from something else", "patch the original, or make this one independent with _copy"}
)

// record notes one application of a rule.
func (s *scope) record(r rule, changed bool, why idleness) {
	if !changed && why == unmatched && isOptional(r.Key) {
		return
	}
	id := remark{r.Pos, r.Key}
	o := s.ledger.places[id]
	if o == nil {
		o = &outcome{rule: r, why: why, where: s.path()}
		s.ledger.places[id] = o
		s.ledger.outcomes = append(s.ledger.outcomes, o)
	}
	o.changed = o.changed || changed
}

func (r *run) reportIdleRules() {
	for _, o := range r.ledger.outcomes {
		if !o.changed {
			r.pointOut(o.rule.Pos, diag.CodePatchNoEffect, "the rule %q has no effect: %s", o.rule.Key, o.why.cause).In(o.where).Fix("%s", o.why.remedy)
		}
	}
}
