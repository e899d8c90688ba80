package targets

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
)

// builtinChanges finds what an upgrade of regsmith has done to a target with a built-in input. The
// description of that time is not available, so the code in the revision is compared with what it gives today.
func (s *side) builtinChanges(t *gen.Target) (changes []diff.Change) {
	if !builtin.Is(t.Input) {
		return nil
	}
	s.load(func(problems *diag.List) {
		committed, err := s.generatedFiles(t.Output)
		if err == nil && len(committed) == 0 {
			s.report.Warnf(diag.Pos{File: t.Output}, diag.CodeBuiltinUnknown,
				"no generated code is in git at %s, so %s is taken to be as it was then", s.revision.Name, t.Input).
				Fix("commit the output, so that an upgrade of regsmith can be compared")
			return
		}
		if err == nil {
			changes, err = s.compareWithToday(*t, committed)
		}
		problems.AddError(err)
	})
	return changes
}

func (s *side) compareWithToday(t gen.Target, committed []gen.File) ([]diff.Change, error) {
	t.ImportPath = cmp.Or(s.importPath(&t), "unknown") // imports are not compared
	today, err := gen.Generate(t)
	if err != nil {
		return nil, err
	}
	was, err := outline.OfSource(t.Input, committed)
	if err != nil {
		return nil, err
	}
	// The packages beneath are the same for every description.
	is, err := outline.OfSource(t.Input, slices.DeleteFunc(today.Files, func(f gen.File) bool { return strings.Contains(f.Path, "/") }))
	if err != nil {
		return nil, err
	}
	return diff.Compare(was, is), nil
}

// generatedFiles returns regsmith's Go files in a folder at the revision.
func (s *side) generatedFiles(dir string) ([]gen.File, error) {
	entries, err := s.revision.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, s.explain(dir, err)
	}
	var files []gen.File
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); filepath.Ext(path) == ".go" && !entry.IsDir() {
			content, err := s.revision.ReadFile(path)
			if err != nil {
				return nil, s.explain(path, err)
			}
			if generated.HasHeader(content) {
				files = append(files, gen.File{Path: path, Content: content})
			}
		}
	}
	return files, nil
}
