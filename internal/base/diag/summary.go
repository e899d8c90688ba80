package diag

const (
	shownPerCode = 3
	shownErrors  = 50
)

// Distinct returns l without the diagnostics that repeat an earlier one's position and cause,
// as happens when an element is inherited or an input serves two targets.
func (l List) Distinct() List {
	type identity struct {
		pos  Pos
		what string
	}
	seen := map[identity]bool{}
	var distinct List
	for _, d := range l {
		if id := (identity{d.Pos, d.What}); !seen[id] {
			seen[id] = true
			distinct = append(distinct, d)
		}
	}
	return distinct
}

// Summary returns what is worth printing of l: the first few of each kind of warning
// with a count of the rest, and then the errors, which are thus last on the screen.
func (l List) Summary() List {
	var summary, errs List
	counts := map[string]int{}
	var firstHidden List
	for _, d := range l.Distinct() {
		if d.Severity == Error {
			errs = append(errs, d)
			continue
		}
		counts[d.Code]++
		switch n := counts[d.Code]; {
		case n <= shownPerCode || d.Code == "":
			summary = append(summary, d)
		case n == shownPerCode+1:
			firstHidden = append(firstHidden, d)
		}
	}
	for _, d := range firstHidden {
		hidden := counts[d.Code] - shownPerCode
		if hidden == 1 {
			summary = append(summary, d)
			continue
		}
		more := summary.Warnf(Pos{File: d.Pos.File}, d.Code, "%d more of the kind %q", hidden, d.Code).Fix("--verbose lists them")
		more.Severity = d.Severity
	}
	summary = append(summary, errs[:min(len(errs), shownErrors)]...)
	if len(errs) > shownErrors {
		summary.Errorf(Pos{File: errs[shownErrors].Pos.File}, "%d more errors", len(errs)-shownErrors).Fix("--verbose lists them")
	}
	return summary
}
