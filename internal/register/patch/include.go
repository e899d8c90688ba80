package patch

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The limits on a patch with all that it includes.
const (
	maxFiles        = 4000
	maxIncludeDepth = 32
	maxBytes        = 16 << 20
	maxValues       = 2_000_000 // read or merged
)

// includer reads a patch's files, each once, and merges them into one tree.
type includer struct {
	patch  *patch
	report diag.List
	// expanded holds each file that has been read. A faulty one has no rules.
	expanded map[string]expansion
	// chain is the files that are being read, outermost first.
	chain         []string
	bytes, values int
	overrun       bool
}

// expansion is a value with its includes merged in.
type expansion struct {
	rules *yamldoc.Node
	// files are the paths that svdtools would have included for it.
	// One is true if that was beneath a name, and not at the value's own level.
	files map[string]bool
}

// Placeholder is the word that lint's suggested patches have where only the datasheet can give the answer.
const Placeholder = "FILL_IN"

func (in *includer) load(f *source.File) expansion {
	path := filepath.Clean(f.Path)
	in.patch.files[f.Path] = f
	in.chain = append(in.chain, path)
	var result expansion
	switch rules := yamldoc.ParseTolerant(f, diag.CodePatchConflict, &in.report); {
	case rules == nil:
	case rules.Kind == yamldoc.Mapping || rules.Kind == yamldoc.Null:
		in.refusePlaceholders(rules)
		result = in.expand(f, rules)
	default:
		in.report.Errorf(rules.Pos, "the file holds %s, and a patch is a mapping", rules.Kind).
			Fix("write rules as NAME: or _directive:, one to a line")
	}
	in.chain = in.chain[:len(in.chain)-1]
	in.expanded[path] = result
	return result
}

func (in *includer) refusePlaceholders(n *yamldoc.Node) {
	check := func(text string, pos diag.Pos) {
		if text == Placeholder {
			in.report.Errorf(pos, "%s is a placeholder from regsmith lint", Placeholder).
				Fix("look the answer up in the datasheet, and write it here")
		}
	}
	check(n.Text, n.Pos)
	for _, item := range n.Items {
		in.refusePlaceholders(item)
	}
	for _, entry := range n.Pairs {
		check(entry.Key, entry.Pos)
		in.refusePlaceholders(entry.Value)
	}
}

// expand returns n with every _include, at any depth, replaced by the rules that it names.
func (in *includer) expand(f *source.File, n *yamldoc.Node) expansion {
	if !in.spend(n.Pos, 1+len(n.Items)) || n.Kind != yamldoc.Mapping {
		return expansion{rules: n}
	}
	result := expansion{rules: &yamldoc.Node{Kind: yamldoc.Mapping, Pos: n.Pos}}
	for _, entry := range n.Pairs {
		in.patch.recent = in.patch.recent || isRecent(entry)
		if entry.Key == "_include" || entry.Key == "_path" {
			continue
		}
		inner := in.expand(f, entry.Value)
		followed := !strings.HasPrefix(entry.Key, "_") && entry.Value.Get("_include") != nil
		in.spend(n.Pos, len(inner.files))
		for path := range inner.files {
			if followed {
				result.note(path, true)
			} else {
				in.patch.unchecked[path] = true
			}
		}
		entry.Value = inner.rules
		result.rules.Pairs = append(result.rules.Pairs, entry)
	}
	for _, name := range n.Get("_include").OneOrMany() {
		in.include(f, name, &result)
	}
	return result
}

func (e *expansion) note(path string, beneath bool) {
	if e.files == nil {
		e.files = map[string]bool{}
	}
	e.files[path] = e.files[path] || beneath
}

// include merges a file into a mapping. As in svdtools, one that a member of the mapping has included is skipped.
func (in *includer) include(from *source.File, name *yamldoc.Node, into *expansion) {
	if name.Kind != yamldoc.Scalar || name.Text == "" {
		in.report.Errorf(name.Pos, "_include takes the names of files").Fix("write one name, or a list of them")
		return
	}
	path := filepath.Clean(from.Resolve(name.Text))
	if into.files[path] {
		in.report.Notef(name.Pos, diag.CodePatchNoEffect, "%s is skipped here, since it is included one level down", name.Text).
			Fix("remove this include")
		return
	}
	included := in.open(from, name, path)
	if included.rules == nil || included.rules.Kind != yamldoc.Mapping || !in.spend(name.Pos, len(included.files)) {
		return
	}
	into.rules = in.mergeMappings(into.rules, included.rules)
	into.note(path, false)
	for path, beneath := range included.files {
		into.note(path, beneath)
	}
}

func (in *includer) open(from *source.File, name *yamldoc.Node, path string) expansion {
	if start := slices.Index(in.chain, path); start >= 0 {
		in.report.Errorf(name.Pos, "the includes form a cycle: %s", baseNames(append(slices.Clone(in.chain[start:]), path))).
			Fix("remove one of them")
		return expansion{}
	}
	if rules, read := in.expanded[path]; read || in.overrun {
		return rules
	}
	file, err := from.OpenRelative(name.Text)
	if err != nil {
		in.report.Errorf(name.Pos, "cannot include %s", describe(err)).Fix("the path is relative to the file that holds it")
		return expansion{}
	}
	in.bytes += len(file.Data)
	switch {
	case len(in.chain) > maxIncludeDepth:
		in.refuse(name.Pos, maxIncludeDepth, "levels")
	case len(in.patch.files) > maxFiles:
		in.refuse(name.Pos, maxFiles, "files")
	case in.bytes > maxBytes:
		in.refuse(name.Pos, maxBytes>>20, "MiB")
	default:
		return in.load(file)
	}
	return expansion{}
}

// spend counts values against the limit, and reports whether work may go on.
func (in *includer) spend(pos diag.Pos, values int) bool {
	if in.values += values; in.values > maxValues && !in.overrun {
		in.refuse(pos, maxValues, "values")
	}
	return !in.overrun
}

func (in *includer) refuse(pos diag.Pos, limit int, unit string) {
	in.overrun = true
	in.report.Errorf(pos, "the includes are over the limit of %d %s", limit, unit).
		Fix("look for files that include each other, or many times over")
}
