package targets

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/diff/gitrev"
	"github.com/regsmith/regsmith/internal/plan"
)

// side reads targets from a revision or, if that is nil, from the working tree.
type side struct {
	revision *gitrev.Revision
	report   *diag.List
	// unread says why files could not be read from the revision.
	unread diag.List
}

func baseSide(revision *gitrev.Revision, report *diag.List) *side {
	return &side{revision: revision, report: report}
}

func currentSide(report *diag.List) *side { return &side{report: report} }

func (s *side) loader() source.Loader {
	if s.revision == nil {
		return source.Loader{}
	}
	return source.Loader{ReadFile: func(path string) ([]byte, error) {
		data, err := s.revision.ReadFile(path)
		// The loader tries "archive#member" as a file's name before it tries the archive.
		if n := len(s.unread); n > 0 && strings.HasPrefix(s.unread[n-1].Pos.File, path+"#") {
			s.unread = s.unread[:n-1]
		}
		if err != nil {
			s.unread = append(s.unread, s.explain(path, err))
		}
		return data, err
	}}
}

func (s *side) explain(path string, err error) *diag.Diagnostic {
	pos := diag.Pos{File: path}
	const byHand = "or compare two copies with regsmith diff OLD NEW"
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return diag.Errorf(pos, "the file is not in git at %s, so what it held then is unknown", s.revision.Name).
			Fix("commit it, " + byHand)
	case errors.Is(err, gitrev.ErrOutside):
		return diag.Errorf(pos, "the file is outside the git repository, so what it held at %s is unknown", s.revision.Name).
			Fix("commit a copy or add a submodule, " + byHand)
	}
	return diag.Errorf(pos, "cannot read the file at %s: %v", s.revision.Name, err)
}

// load runs read and reports its problems. For a revision it reports only errors, since nobody can fix its warnings.
func (s *side) load(read func(problems *diag.List)) {
	var problems diag.List
	s.unread = nil
	read(&problems)
	if s.revision == nil {
		*s.report = append(*s.report, problems...)
		return
	}
	if !problems.Has(diag.Error) {
		return
	}
	if len(s.unread) > 0 {
		*s.report = append(*s.report, s.unread...)
		return
	}
	for _, d := range problems {
		if d.Severity == diag.Error {
			d.Pos.File = s.revision.Name + ":" + d.Pos.File
			*s.report = append(*s.report, d)
		}
	}
}

func (s *side) files() plan.Files {
	if s.revision == nil {
		return plan.Disk
	}
	return plan.Files{Loader: s.loader(), ReadDir: s.revision.ReadDir, ReadFile: func(path string) ([]byte, error) {
		if data, err := s.revision.ReadFile(path); !errors.Is(err, gitrev.ErrOutside) {
			return data, err
		}
		return os.ReadFile(path) // a go.mod may lie above the repository
	}}
}
