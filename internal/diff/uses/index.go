// Package uses finds the lines of a user's Go packages that use generated code.
package uses

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Line is a line of the user's code. File has forward slashes, and is relative to the working folder.
type Line struct {
	File   string
	Number int
}

// String returns "file:line".
func (l Line) String() string { return l.File + ":" + strconv.Itoa(l.Number) }

// Sorted returns lines in order, each once.
func Sorted(lines []Line) []Line {
	slices.SortFunc(lines, func(a, b Line) int { return cmp.Or(strings.Compare(a.File, b.File), cmp.Compare(a.Number, b.Number)) })
	return slices.Compact(lines)
}

// A reference is one way in which a line can depend on a generated package.
type reference struct {
	kind referenceKind
	// importPath is empty for a member that could be of any package.
	importPath string
	// name has the type in front for a method or a field, as in CR1.WithUE. A member of an unknown type has none.
	name string
}

type referenceKind int

const (
	byName referenceKind = iota
	// byMember is a method or field that is known only by its own name, as in a call through an interface.
	byMember
	// asNumber is a value of a generated type that is made from a plain number, or is used as one.
	asNumber
	byImport
)

// A build is the user's code under one set of build tags.
type build struct {
	tags  []string
	lines map[reference][]Line
	// loaded has the import paths of the generated packages that the code depends on.
	loaded map[string]bool
}

// Index answers where the code uses one version of the generated packages. The zero Index has no uses.
type Index struct {
	builds []*build
	// root is the import path from which the methods' pkg arguments count.
	root string
}

// Under returns the index for the packages of one output folder. If tag is not empty, only the builds with that tag count.
func (ix Index) Under(importPath, tag string) Index {
	builds := slices.DeleteFunc(slices.Clone(ix.builds), func(b *build) bool { return tag != "" && !slices.Contains(b.tags, tag) })
	return Index{builds, importPath}
}

// DependsOn reports whether the code imports a package, directly or not.
func (ix Index) DependsOn(pkg string) bool {
	return slices.ContainsFunc(ix.builds, func(b *build) bool { return b.loaded[path.Join(ix.root, pkg)] })
}

// Name returns the lines that use a name, such as CR1_UE or CR1.WithUE, or that may do so.
func (ix Index) Name(pkg, name string) []Line {
	importPath := path.Join(ix.root, pkg)
	lines := ix.find(reference{byName, importPath, name})
	if _, member, ok := strings.Cut(name, "."); ok && ix.DependsOn(pkg) {
		lines = slices.Concat(lines, ix.find(reference{byMember, importPath, member}), ix.find(reference{byMember, "", member}))
	}
	return lines
}

// Number returns the lines that treat a value of a type as a plain number.
func (ix Index) Number(pkg, typeName string) []Line {
	return ix.find(reference{asNumber, path.Join(ix.root, pkg), typeName})
}

// Imports returns the lines that import a package.
func (ix Index) Imports(pkg string) []Line {
	return ix.find(reference{kind: byImport, importPath: path.Join(ix.root, pkg)})
}

// ImportedPackages returns the packages in and beneath the output folder that the code imports.
func (ix Index) ImportedPackages() []string {
	var found []string
	for _, b := range ix.builds {
		for ref := range b.lines {
			if ref.kind == byImport && isWithin(ref.importPath, ix.root) {
				found = append(found, strings.TrimPrefix(ref.importPath[len(ix.root):], "/"))
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (ix Index) find(ref reference) []Line {
	var lines []Line
	for _, b := range ix.builds {
		lines = append(lines, b.lines[ref]...)
	}
	return lines
}

func isWithin(importPath, root string) bool { return strings.HasPrefix(importPath+"/", root+"/") }
