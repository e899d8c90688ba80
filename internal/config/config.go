// Package config holds the options of a target, and reads them from regsmith.yaml.
package config

import (
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// FileName is the usual name of a config file.
const FileName = "regsmith.yaml"

const currentVersion = 1

// Config is the content of a regsmith.yaml, with its paths made relative to the working folder.
type Config struct {
	Targets []Target
	// DisabledRules are the lint rules that are turned off.
	DisabledRules []DisabledRule
}

// DisabledRule is a lint rule that a config turns off.
type DisabledRule struct {
	Name string
	Pos  diag.Pos
}

// Load reads a config file.
func Load(path string) (*Config, error) {
	file, err := source.Loader{}.Open(path)
	if err != nil {
		return nil, diag.AsList(err)
	}
	return Parse(path, file.Data)
}

// Parse is [Load] for content that is already in memory.
func Parse(path string, data []byte) (*Config, error) {
	r := reader{file: source.New(path, data), report: new(diag.List)}
	config := r.config(yamldoc.Parse(r.file, r.report))
	if err := r.report.Err(); err != nil {
		return nil, err
	}
	return config, nil
}

type reader struct {
	file   *source.File
	report *diag.List
}

func (r reader) config(root *yamldoc.Node) *Config {
	if root == nil {
		return nil
	}
	// A later format may have keys that this one lacks, so its number is all that is worth reporting.
	if version := root.Get("version"); version != nil && version.AsUint(r.report) != currentVersion {
		r.report.Errorf(version.Pos, "the config has version %q, and this regsmith reads version %d", version.Text, currentVersion).
			Fix("upgrade regsmith")
		return nil
	}
	root.Allow(r.report, "version", "targets", "lint")
	config := &Config{}
	outputs := map[string]int{}
	for _, node := range root.Get("targets").AsList(r.report) {
		target := r.target(node)
		if line, repeated := outputs[target.Output]; repeated && target.Output != "" {
			r.report.Errorf(node.Pos, "the target on line %d has the same output folder", line).Fix("give each its own")
		}
		outputs[target.Output] = node.Pos.Line
		config.Targets = append(config.Targets, target)
	}
	lint := root.Get("lint")
	lint.Allow(r.report, "disable")
	for _, rule := range lint.Get("disable").OneOrMany() {
		config.DisabledRules = append(config.DisabledRules, DisabledRule{Name: rule.AsString(r.report), Pos: rule.Pos})
	}
	return config
}

func (r reader) target(node *yamldoc.Node) Target {
	node.Allow(r.report, "input", "chips", "output", "import-path", "package",
		"patches", "only", "host", "packages", "views", "atomic", "tinygo",
		"bindings", "rename")
	var input string
	var chips []Chip
	switch {
	case node.Get("chips") == nil:
		input = r.path(node.Require(r.report, "input"))
	case node.Get("input") != nil:
		r.report.Errorf(node.Get("input").Pos, "the target has both input and chips").Fix("list this input among the chips")
	default:
		chips = r.chips(node.Get("chips"))
	}
	return Target{
		Input:      input,
		Chips:      chips,
		Output:     r.path(node.Require(r.report, "output")),
		ImportPath: node.Get("import-path").AsString(r.report),
		Package:    node.Get("package").AsString(r.report),
		Patches:    r.paths(node.Get("patches")),
		Only:       node.Get("only").AsStrings(r.report),
		Host:       node.Get("host").AsBool(r.report),
		Packages:   r.renames(node.Get("packages")),
		Views:      r.views(node.Get("views")),
		Atomic:     r.atomic(node.Get("atomic")),
		TinyGo:     r.tinyGo(node.Get("tinygo")),
		Bindings:   r.paths(node.Get("bindings")),
		Renames:    r.renames(node.Get("rename")),
	}
}

func (r reader) path(node *yamldoc.Node) string {
	name := node.AsString(r.report)
	switch {
	case name == "" && node != nil && node.Kind == yamldoc.Scalar:
		r.report.Errorf(node.Pos, "the path is empty").Fix("write . for the config's own folder")
		return ""
	case name == "" || builtin.Is(name):
		return name
	}
	return filepath.Clean(r.file.Resolve(name))
}

func (r reader) paths(node *yamldoc.Node) []string {
	var paths []string
	for _, item := range node.OneOrMany() {
		paths = append(paths, r.path(item))
	}
	return paths
}

func (r reader) renames(node *yamldoc.Node) []naming.Rename {
	var renames []naming.Rename
	for _, pair := range node.AsMapping(r.report) {
		if pair.Value.Kind == yamldoc.Null {
			r.report.Errorf(pair.Pos, "%q is given no name", pair.Key).Fix("write the name after the colon")
		}
		renames = append(renames, naming.Rename{From: pair.Key, To: pair.Value.AsString(r.report), Pos: pair.Pos})
	}
	return renames
}
