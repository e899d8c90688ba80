package patch

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// The limits on applying one patch.
const (
	maxSteps    = 20_000_000 // about one for each name that a pattern is tried on
	maxElements = 2_000_000  // made or copied
	maxErrors   = 200

	comparisonsPerStep = 4
)

// rule is an entry of a patch: a name or pattern, where it is written, and what is to be done.
type rule = yamldoc.Pair

// run is one application of a patch to a device.
type run struct {
	*patch
	device *xmltree.Element
	// older says that the patch is read as svdtools read it before August 2022.
	older    bool
	report   diag.List
	effects  effects
	links    map[*xmltree.Element]link
	patterns map[string]*pattern
	// opened are the files that have been opened for _copy, by name, and pinned are their devices.
	opened map[string]*source.File
	pinned map[*xmltree.Element]bool

	// rederived are the registers that this patch has made to derive from others.
	rederived    map[*xmltree.Element]bool
	replacements []replacement
	// broken are the elements that an error has left incomplete. What is missing from them is not reported again.
	broken map[*xmltree.Element]bool
	// lingering are the members of an element, by their old names, that the Python svdtools would have left as they were.
	// It ignores a _delete that is not a list, and at first did not rename a derived peripheral.
	lingering map[*xmltree.Element][]string
	// hasLooseValues is set when a field refers to a set of values that does not exist yet.
	hasLooseValues bool

	reported                         map[reportKey]bool
	steps, elements, errors, misfits int
	firstMisfit                      diag.Pos
	// stopped is set at a limit or at too many errors. From then on nothing matches and nothing is reported.
	stopped, overLimit bool
}

// reportKey identifies a diagnostic, so that a rule which is applied many times gives it once.
type reportKey struct {
	pos  diag.Pos
	what string
}

func (p *patch) apply(device *xmltree.Element, older bool) *run {
	r := &run{
		patch: p, device: device, older: older,
		effects:   effects{places: map[reportKey]*outcome{}},
		links:     map[*xmltree.Element]link{},
		patterns:  map[string]*pattern{},
		opened:    map[string]*source.File{},
		pinned:    map[*xmltree.Element]bool{},
		rederived: map[*xmltree.Element]bool{},
		broken:    map[*xmltree.Element]bool{},
		lingering: map[*xmltree.Element][]string{},
		reported:  map[reportKey]bool{},
	}
	root := &scope{run: r, elem: device}
	root.pinLinks()
	root.patchDevice(p.rules)
	root.repairLinks()
	root.finishResets()
	if r.errors == 0 {
		r.reportReplacements()
		r.reportUnusedRules()
	}
	return r
}

// diagnose adds a diagnostic, unless it has been given before, and returns it for a remedy to be added.
func (r *run) diagnose(severity diag.Severity, pos diag.Pos, code, format string, args ...any) *diag.Diagnostic {
	d := diag.Errorf(pos, format, args...)
	d.Severity, d.Code = severity, code
	if r.steps += 10; r.stopped || r.reported[reportKey{pos, d.What}] {
		return d
	}
	r.reported[reportKey{pos, d.What}] = true
	r.report = append(r.report, d)
	if severity == diag.Error {
		r.errors++
		r.firstMisfit = cmp.Or(r.firstMisfit, pos)
		r.stopped = r.errors >= maxErrors
	}
	return d
}

// fail reports a rule that cannot be applied.
func (s *scope) fail(pos diag.Pos, format string, args ...any) *diag.Diagnostic {
	return s.diagnose(diag.Error, pos, "", format, args...).In(s.path())
}

// warn reports a fault that some release of svdtools accepts, and that therefore is no error.
func (s *scope) warn(pos diag.Pos, code, format string, args ...any) *diag.Diagnostic {
	return s.diagnose(diag.Warning, pos, code, format, args...).In(s.path())
}

// regroup runs a directive that renames or replaces members. If it fails, later rules cannot be expected to find theirs.
func (s *scope) regroup(rules []rule, apply func(rule)) {
	errorsBefore := s.errors
	for _, r := range rules {
		apply(r)
	}
	if s.errors > errorsBefore {
		s.broken[s.elem] = true
	}
}

// warnOrNote reports something that may be intended: a warning, or a note in a borrowed file.
func (r *run) warnOrNote(pos diag.Pos, code, format string, args ...any) *diag.Diagnostic {
	severity := diag.Warning
	if r.borrowed(pos) {
		severity = diag.Note
	}
	return r.diagnose(severity, pos, code, format, args...)
}

// spend counts steps of work, and reports whether the run may go on.
func (r *run) spend(pos diag.Pos, steps int) bool {
	if r.steps += steps; r.steps > maxSteps && !r.stopped {
		r.diagnose(diag.Error, pos, "", "the patch is over the limit of %d steps", maxSteps).
			Fix("use fewer rules with wildcards, or split it into several patches")
		r.stopped, r.overLimit = true, true
	}
	return !r.stopped
}

// grow counts elements that are about to be made, and reports whether they may be.
func (r *run) grow(pos diag.Pos, elements int) bool {
	if r.elements += elements; r.elements > maxElements && !r.stopped {
		r.diagnose(diag.Error, pos, "", "the patch is over the limit of %d new XML elements", maxElements).Fix("copy or expand less")
		r.stopped, r.overLimit = true, true
	}
	return !r.stopped
}

// remedy returns advice for a name that is not among the candidates.
func (r *run) remedy(pos diag.Pos, name string, candidates []string) string {
	if !r.spend(pos, len(candidates)*(1+min(len(name), 100)*min(len(name), 100)/20)) {
		return ""
	}
	return suggest.Remedy(name, candidates)
}
