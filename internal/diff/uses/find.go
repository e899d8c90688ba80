package uses

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
)

// Query says which of the user's packages to read.
type Query struct {
	// Patterns are as the go command takes them.
	Patterns []string
	// Tags are build tags. If they are nil, the code is read both as a host program and as TinyGo firmware.
	Tags []string
}

// Tree is one version of an output folder, in memory.
type Tree struct {
	Dir, ImportPath string
	Files           []generated.File
	// Chips are the build tags of which a build needs exactly one, if the tree has several chips.
	Chips []string
	// FirmwareTags are the further build tags that the tree's own TinyGo target sets, if it has one.
	FirmwareTags []string
}

// Code is what the user's packages use of the old and the new generated code.
// New is empty unless they fail to compile against the old, as they do once they have been updated to new names.
type Code struct{ Old, New Index }

// Find reads the user's packages with the given trees in place of what the output folders hold.
// It returns nil after reporting an error.
func Find(query Query, oldTrees, newTrees []Tree, report *diag.List) *Code {
	dir, err := os.Getwd()
	if err != nil {
		report.AddError(err)
		return nil
	}
	f := &finder{
		query: query, dir: dir, trees: slices.Concat(oldTrees, newTrees), positions: token.NewFileSet(),
		parsed: map[string]*ast.File{}, standard: map[string]*types.Package{},
		files: map[string]*userFile{}, matched: map[string]bool{}, selectors: map[token.Pos]*selector{},
	}
	var code Code
	code.Old, err = f.index(oldTrees)
	if err == nil && len(f.typeErrors()) > 0 {
		code.New, err = f.index(newTrees)
	}
	if err != nil {
		report.AddError(err)
		return nil
	}
	for _, pattern := range query.Patterns {
		if len(f.files) == 0 || !f.matched[pattern] {
			report.Errorf(diag.Pos{}, "%s matches no package", pattern).
				Fix("check the pattern, and give the build tags that its files need with --tags")
			return nil
		}
	}
	f.addUnresolved(code.Old)
	f.reportGaps(report)
	return &code
}

// finder holds what all builds share.
type finder struct {
	query Query
	dir   string
	// trees are those of both sides.
	trees     []Tree
	positions *token.FileSet
	// parsed has the files that were read from the disk, and standard the packages of the standard library.
	parsed   map[string]*ast.File
	standard map[string]*types.Package
	// files are the user's files that any build has read, by path.
	files     map[string]*userFile
	selectors map[token.Pos]*selector
	// matched has the patterns that match a package in any build.
	matched map[string]bool
	// excluded are the files of the user's packages that some build has left out.
	excluded []string
	// importsGenerated is set once any of the user's files imports a generated package.
	importsGenerated bool
}

type userFile struct {
	// compiles is set once any build has found no error in the file. Until then, firstError is the first one found.
	compiles   bool
	firstError *types.Error
}

// selector is the x.Name of a method or field.
type selector struct {
	name string
	// resolved is set once any build has found the type of x.
	resolved bool
}

func (f *finder) index(trees []Tree) (Index, error) {
	overlay, err := f.overlay(trees)
	if err != nil {
		return Index{}, err
	}
	var ix Index
	for _, tags := range tagSets(f.query.Tags, trees) {
		roots, err := f.list(tags, overlay)
		if err != nil {
			return Index{}, err
		}
		if err := f.checkPatterns(roots); err != nil {
			return Index{}, err
		}
		b, err := f.check(roots, tags, overlay)
		if err != nil {
			return Index{}, err
		}
		ix.builds = append(ix.builds, b)
	}
	return ix, nil
}

// tinyGoTags are the tags that TinyGo sets for every microcontroller.
var tinyGoTags = []string{"tinygo", "baremetal"}

// tagSets returns the tags of each build to read. Unless the user has chosen a chip, every chip is in one of them.
func tagSets(given []string, trees []Tree) [][]string {
	platforms := [][]string{given}
	if given == nil {
		firmware := slices.Clone(tinyGoTags)
		for _, tree := range trees {
			firmware = append(firmware, tree.FirmwareTags...)
		}
		platforms = append(platforms, firmware)
	}
	var choices [][]string
	most := 1
	for _, tree := range trees {
		if len(tree.Chips) > 0 && !slices.ContainsFunc(tree.Chips, func(chip string) bool { return slices.Contains(given, chip) }) {
			choices, most = append(choices, tree.Chips), max(most, len(tree.Chips))
		}
	}
	var sets [][]string
	for _, platform := range platforms {
		for i := range most {
			tags := slices.Clone(platform)
			for _, chips := range choices {
				if !slices.ContainsFunc(chips, func(chip string) bool { return slices.Contains(tags, chip) }) {
					tags = append(tags, chips[i%len(chips)])
				}
			}
			sets = append(sets, tags)
		}
	}
	return sets
}

// addUnresolved records each selector whose type no build has found as a possible use of any member with its name.
func (f *finder) addUnresolved(ix Index) {
	for pos, s := range f.selectors {
		if !s.resolved {
			for _, b := range ix.builds {
				ref := reference{kind: byMember, name: s.name}
				b.lines[ref] = append(b.lines[ref], f.line(pos))
			}
		}
	}
}

// typeErrors returns the first error of each file that compiles in no build.
func (f *finder) typeErrors() []*types.Error {
	var found []*types.Error
	for _, path := range slices.Sorted(maps.Keys(f.files)) {
		if file := f.files[path]; !file.compiles {
			found = append(found, file.firstError)
		}
	}
	return found
}

func (f *finder) line(pos token.Pos) Line {
	position := f.positions.PositionFor(pos, false) // the real line, whatever a //line directive says
	return Line{f.relative(position.Filename), position.Line}
}

func (f *finder) relative(path string) string {
	if relative, err := filepath.Rel(f.dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

func (f *finder) isGenerated(importPath string) bool {
	return slices.ContainsFunc(f.trees, func(tree Tree) bool { return isWithin(importPath, tree.ImportPath) })
}
