// Package patch applies patches in svdtools' YAML format to an SVD's element tree, before
// anything in it is inherited or expanded. docs/patches.md describes the format.
package patch

import (
	"bytes"
	"maps"
	"regexp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// patch is a patch file, merged with all that it includes.
type patch struct {
	root  *source.File
	rules *yamldoc.Node
	// files are the root and its includes, by path.
	files map[string]*source.File
	// doubled are the ranges that an include gives again. svdtools loses those, and so never checks what they match.
	doubled map[*yamldoc.Node]bool
	// unchecked are the files that are included only at depths where svdtools ignores _include, and so never applies them.
	unchecked map[string]bool
	// recent is set if it has a key that svdtools gained in 2022 or later.
	recent bool
	// keys has the key of each value in rules, for messages. It is made on first need.
	keys map[*yamldoc.Node]string
	// others are shared with the patches that it is applied with.
	others *otherDevices
}

var directiveKey = regexp.MustCompile(`(?m)(^[ \t]*|[{,] *)["']?_(` +
	`svd|include|modify|add|delete|derive|copy|rebase|strip|strip_end|prefix|suffix|clear|clear_fields|merge|split|array|clusters?|` +
	`expand_array|expand_cluster|replace_enum|read|write|W[01]?[CSTM]|R[CSM]|RME)["']? *:`)

// Recognize reports whether f is meant as a patch.
func Recognize(f *source.File) bool {
	return !isXML(f) && directiveKey.Match(f.Head(256<<10))
}

func isXML(f *source.File) bool { return bytes.HasPrefix(bytes.TrimSpace(f.Head(4096)), []byte("<")) }

// Load returns the device element of file with the patches at paths applied in order, or nil after reporting
// an error. If file is itself a patch, it is the first to be applied, to the SVD that it names.
func Load(loader source.Loader, file *source.File, paths []string, report *diag.List) *xmltree.Element {
	var patchFiles []*source.File
	for _, path := range paths {
		if patchFile, err := loader.Open(path); err != nil {
			report.AddError(err)
		} else {
			patchFiles = append(patchFiles, patchFile)
		}
	}
	return load(file, patchFiles, &otherDevices{byPath: map[string]otherDevice{}}, report)
}

func load(file *source.File, patchFiles []*source.File, others *otherDevices, report *diag.List) *xmltree.Element {
	var patches []*patch
	if Recognize(file) {
		first := read(file, others, report)
		if first == nil {
			return nil
		}
		patches, file = append(patches, first), first.openInput(report)
	}
	for _, patchFile := range patchFiles {
		patches = append(patches, read(patchFile, others, report))
	}
	if report.Has(diag.Error) {
		return nil
	}
	return applyAll(file, patches, report)
}

// read reads a patch and the files that it includes. It returns nil after reporting an error.
func read(f *source.File, others *otherDevices, report *diag.List) *patch {
	if isXML(f) {
		report.Errorf(f.Pos(1), "the file is XML, and a patch is YAML").Fix("give the SVD as INPUT, and the patch with --patch")
		return nil
	}
	p := &patch{root: f, files: map[string]*source.File{}, doubled: map[*yamldoc.Node]bool{}, unchecked: map[string]bool{}, others: others}
	in := includer{patch: p, expanded: map[string]expansion{}}
	whole := in.load(f)
	p.rules = whole.rules
	maps.DeleteFunc(p.unchecked, func(path string, _ bool) bool {
		_, followed := whole.files[path]
		return followed
	})
	*report = append(*report, in.report...)
	if in.report.Has(diag.Error) {
		return nil
	}
	if len(p.rules.Pairs) == 0 {
		report.Warnf(f.Pos(1), diag.CodePatchNoEffect, "the patch has no rules").Fix("check that it is the file you meant")
	}
	return p
}

// borrowed reports whether pos lies in a file that is likely to be someone else's: an included
// one, or a device file of a svdtools project. Its unused rules are only noted.
func (p *patch) borrowed(pos diag.Pos) bool {
	return pos.File != p.root.Path || len(p.files) > 1 && p.rules.Get("_svd") != nil && p.rules.Get("_svd").Pos.File == pos.File
}
