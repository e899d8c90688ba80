package patch

import (
	"path/filepath"
	"slices"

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
	// expanded holds each file that has been read, with its includes merged in; nil if it is faulty.
	expanded map[string]*yamldoc.Node
	// chain is the files that are being read, outermost first.
	chain         []string
	bytes, values int
	overrun       bool
}

func (in *includer) load(f *source.File) *yamldoc.Node {
	path := filepath.Clean(f.Path)
	in.patch.files[f.Path] = f
	in.chain = append(in.chain, path)
	rules := yamldoc.Parse(f, &in.report)
	switch {
	case rules == nil:
	case rules.Kind == yamldoc.Mapping || rules.Kind == yamldoc.Null:
		rules = in.expand(f, rules)
	default:
		in.report.Errorf(rules.Pos, "the file holds %s, and a patch is a mapping", rules.Kind).
			Fix("write rules as NAME: or _directive:, one to a line")
		rules = nil
	}
	in.chain = in.chain[:len(in.chain)-1]
	in.expanded[path] = rules
	return rules
}

// expand returns n with every _include, at any depth, replaced by the rules that it names.
func (in *includer) expand(f *source.File, n *yamldoc.Node) *yamldoc.Node {
	if !in.spend(n.Pos, 1+len(n.Items)) || n.Kind != yamldoc.Mapping {
		return n
	}
	result := &yamldoc.Node{Kind: yamldoc.Mapping, Pos: n.Pos}
	for _, entry := range n.Pairs {
		in.patch.modern = in.patch.modern || isModern(entry)
		if entry.Key != "_include" && entry.Key != "_path" {
			entry.Value = in.expand(f, entry.Value)
			result.Pairs = append(result.Pairs, entry)
		}
	}
	for _, name := range n.Get("_include").OneOrMany() {
		if included := in.include(f, name); included != nil && included.Kind == yamldoc.Mapping {
			result = in.mergeMappings(result, included)
		}
	}
	return result
}

func (in *includer) include(from *source.File, name *yamldoc.Node) *yamldoc.Node {
	if name.Kind != yamldoc.Scalar || name.Text == "" {
		in.report.Errorf(name.Pos, "_include takes the names of files").Fix("write one name, or a list of them")
		return nil
	}
	path := filepath.Clean(from.Resolve(name.Text))
	if start := slices.Index(in.chain, path); start >= 0 {
		in.report.Errorf(name.Pos, "the includes form a cycle: %s", baseNames(append(slices.Clone(in.chain[start:]), path))).
			Fix("remove one of them")
		return nil
	}
	if rules, read := in.expanded[path]; read || in.overrun {
		return rules
	}
	file, err := from.OpenRelative(name.Text)
	if err != nil {
		in.report.Errorf(name.Pos, "cannot include %s", describe(err)).Fix("the path is relative to the file that holds it")
		return nil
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
	return nil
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
