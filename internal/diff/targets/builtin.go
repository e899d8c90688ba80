package targets

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
	"github.com/regsmith/regsmith/internal/diff/uses"
)

// loadCommitted reads the code that the revision has for a built-in input.
func (v *version) loadCommitted() {
	s := v.side
	s.load(func(problems *diag.List) {
		var err error
		if v.committed, err = s.generatedFiles(v.Output); err == nil && len(v.committed) == 0 {
			s.report.Warnf(diag.Pos{File: v.Output}, diag.CodeBuiltinUnknown,
				"no generated code is in git at %s, so %s is taken to be as it was then", s.revision.Name, v.Input).
				Fix("commit the output, so that an upgrade of regsmith can be compared")
		}
		problems.AddError(err)
	})
}

// builtinChanges finds what an upgrade of regsmith has done to a target with a built-in input.
// It compares the code in the revision with what the description gives today.
func (v *version) builtinChanges(code *uses.Code) ([]diff.Change, error) {
	if len(v.committed) == 0 {
		return nil, nil
	}
	was, err := outline.OfSource(v.Input, v.committed)
	if err != nil {
		return nil, diag.Errorf(diag.Pos{File: v.side.revision.Name + ":" + v.Output}, "cannot parse the generated code: %v", err)
	}
	p := *v.plan
	p.ImportPath = cmp.Or(p.ImportPath, "unknown") // imports are not compared
	today, err := gen.Emit(&p)
	if err != nil {
		return nil, err
	}
	// The packages beneath are the same for every description.
	is, err := outline.OfSource(v.Input, slices.DeleteFunc(today, func(f gen.File) bool { return strings.Contains(f.Path, "/") }))
	if err != nil {
		return nil, err
	}
	return diff.Compare(was, is, code), nil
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
				files = append(files, gen.File{Path: entry.Name(), Content: content})
			}
		}
	}
	return files, nil
}
