package patch

import "github.com/regsmith/regsmith/internal/base/diag"

// effects records whether each rule has changed anything, in any of the places where it was applied.
type effects struct {
	outcomes []*outcome
	places   map[reportKey]*outcome
}

type outcome struct {
	rule    rule
	changed bool
	why     noEffect
	where   string
}

// noEffect says why a rule changed nothing, and what to do about it.
type noEffect struct{ cause, remedy string }

var (
	unmatched   = noEffect{"it matches nothing", "check the name, or remove the rule if the vendor has made the fix"}
	alreadyDone = noEffect{"that is so already", "the vendor, or an earlier rule, has made the fix, so remove it"}
	inherited   = noEffect{"all that it matches is derived from something else",
		"patch the original, or make this one independent with _copy"}
)

// record notes one application of a rule.
func (s *scope) record(r rule, changed bool, why noEffect) {
	if !changed && why == unmatched && isOptional(r.Key) {
		return
	}
	id := reportKey{r.Pos, r.Key}
	o := s.effects.places[id]
	if o == nil {
		o = &outcome{rule: r, why: why, where: s.path()}
		s.effects.places[id] = o
		s.effects.outcomes = append(s.effects.outcomes, o)
	}
	o.changed = o.changed || changed
}

func (r *run) reportUnusedRules() {
	for _, o := range r.effects.outcomes {
		if !o.changed {
			r.warnOrNote(o.rule.Pos, diag.CodePatchNoEffect, "the rule %q has no effect: %s", o.rule.Key, o.why.cause).
				In(o.where).Fix("%s", o.why.remedy)
		}
	}
}
