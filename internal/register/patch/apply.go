package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// One reading takes what any release of svdtools takes. The exception is text to which the releases before August 2022
// gave another meaning: they strip names after the other edits, and derive a register by copying it.

// applyAll returns the device element of an SVD with the patches applied in order, or nil after reporting an error.
func applyAll(svd *source.File, patches []*patch, report *diag.List) *xmltree.Element {
	device := xmltree.Parse(svd, report)
	if device == nil {
		return nil
	}
	older := make([]bool, len(patches))
	for i, p := range patches {
		result := p.apply(device, false)
		if result.mayBeOlder() {
			// Reading the SVD again is rare, and so cheaper than keeping a copy of every tree.
			again := xmltree.Parse(svd, new(diag.List))
			for j, earlier := range patches[:i] {
				earlier.apply(again, older[j])
			}
			if other := p.apply(again, true); other.fitsBetter(result) {
				report.Notef(p.root.Pos(0), diag.CodePatchDialect, "the patch is read as svdtools read it before August 2022").
					Fix("the rule at %s does not fit today's reading", result.firstMisfit)
				result, device, older[i] = other, again, true
			}
		}
		if *report = append(*report, result.report...); result.errors > 0 {
			return nil
		}
	}
	return device
}

// misfit counts a rule that is tolerated, and that the release of svdtools which is being followed would refuse.
func (r *run) misfit(pos diag.Pos) {
	r.misfits++
	r.firstMisfit = cmp.Or(r.firstMisfit, pos)
}

func (r *run) mayBeOlder() bool { return !r.overLimit && (r.errors > 0 || r.misfits > 0 && !r.recent) }

// fitsBetter reports whether the older reading r is to be taken in place of today's.
func (r *run) fitsBetter(today *run) bool {
	switch {
	case r.overLimit:
		return false
	case today.errors > 0:
		return r.errors == 0 || r.errors < today.errors && !r.recent
	}
	// A project's patch that fits both alike, and has no recent key, is taken to be old. A user's own is not.
	tied := r.misfits == today.misfits && r.borrowed(today.firstMisfit)
	return r.errors == 0 && (r.misfits < today.misfits || tied) && !r.device.Equal(today.device)
}

var recentDirectives = []string{"_prefix", "_suffix", "_clear_fields", "_expand_array", "_expand_cluster", "_clusters", "_name"}

func isRecent(entry yamldoc.Pair) bool {
	return strings.HasPrefix(entry.Key, optionalMark) ||
		slices.Contains(recentDirectives, entry.Key) ||
		directions[entry.Key].effect != "" ||
		entry.Key == "_include" && entry.Value.Kind == yamldoc.Scalar
}
