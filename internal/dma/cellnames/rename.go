package cellnames

import (
	"go/token"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

// Renamer applies a target's renames to its layouts. A path is CELL, CELL.FIELD, CELL.VALUE or
// CELL.FIELD.VALUE, with "PACKAGE/" in front to keep it to one package. Letter case, hyphens and
// underscores do not count, so both the layout's names and the Go names match.
type Renamer struct {
	renames map[string]naming.Rename
	order   []string
	used    map[string]bool
	// offered are the paths that exist, for a suggestion.
	offered []string
	pkg     string
	report  *diag.List
}

// NewRenamer checks the renames. Call [Renamer.Finish] once every layout is named.
func NewRenamer(renames []naming.Rename, report *diag.List) *Renamer {
	r := &Renamer{renames: map[string]naming.Rename{}, used: map[string]bool{}, report: report}
	for _, rename := range renames {
		key := fold(rename.From)
		// A value's name follows that of its type, so it may start with a digit.
		isTail := strings.Contains(key, ".") && rename.To != "" && strings.Trim(rename.To[:1], "0123456789") == ""
		switch earlier, repeated := r.renames[key]; {
		case repeated:
			r.refuse(rename, "it is the same path as "+earlier.From, "remove one of them")
		case naming.Part(rename.To) != rename.To || !token.IsExported(rename.To) && !isTail:
			r.refuse(rename, "that is not an exported Go name", "write "+Identifier(rename.To))
		default:
			r.renames[key] = rename
			r.order = append(r.order, key)
		}
	}
	return r
}

// In says which package the next layout is for, and returns r.
func (r *Renamer) In(pkg string) *Renamer {
	r.pkg = pkg
	return r
}

// Finish reports each rename that matched nothing.
func (r *Renamer) Finish() {
	for _, key := range r.order {
		if rename := r.renames[key]; !r.used[key] {
			r.report.Errorf(rename.Pos, "there is no cell, field or value %q to rename", rename.From).
				Fix("%s", suggest.Remedy(rename.From, r.offered))
		}
	}
}

// find returns the rename for a part that goes by any of the paths.
func (r *Renamer) find(paths ...[]string) (found naming.Rename, ok bool) {
	if r == nil {
		return found, false
	}
	r.offered = append(r.offered, strings.Join(paths[0], "."))
	for _, prefix := range []string{"", r.pkg + "/"} {
		for _, path := range paths {
			key := fold(prefix + strings.Join(path, "."))
			if rename, given := r.renames[key]; given {
				found, ok, r.used[key] = rename, true, true
			}
		}
	}
	return found, ok
}

func (r *Renamer) clash(rename naming.Rename, name string) {
	r.refuse(rename, "the name "+name+" is taken", "choose another")
}

func (r *Renamer) refuse(rename naming.Rename, cause, remedy string) {
	r.report.Errorf(rename.Pos, "cannot rename %q to %q: %s", rename.From, rename.To, cause).Fix("%s", remedy)
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

func fold(path string) string { return strings.ToLower(separators.Replace(path)) }
