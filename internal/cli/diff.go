package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/gitrev"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/diff/targets"
	"github.com/regsmith/regsmith/internal/diff/uses"
	"github.com/regsmith/regsmith/internal/html"
	"github.com/regsmith/regsmith/internal/plan/input"
)

var diffCommand = command{
	name:    "diff",
	summary: "show what changed between two inputs, or since a git revision, and what that does to existing code",
	usage: []string{
		"diff OLD NEW [FLAGS]",
		"diff --base GITREV [-c regsmith.yaml] [--uses PATTERN...] [FLAGS]",
		"diff --base GITREV INPUT [FLAGS]",
	},
	examples: []string{
		"diff STM32F405-1.2.svd STM32F405-1.9.svd",
		"diff STM32F103.svd STM32F103.svd --new-patch fixes.yaml",
		"diff --base HEAD --uses ./...",
		"diff --base origin/main --format markdown -o comment.md",
	},
	maxArgs: -1,
	define:  defineDiff,
}

var diffFormats = []string{"text", "markdown", "json", "html", "github"}

type diffOptions struct {
	format, output, base, config string
	// old and new have each side's input, patches and bindings.
	old, new gen.Target
	// query is nil without --uses.
	query *uses.Query
	// workingFolder is the path to that folder from the top of the repository.
	workingFolder string
}

func defineDiff(flags *pflag.FlagSet) runFunc {
	var o diffOptions
	flags.StringVar(&o.format, "format", "text", "write the result as `FORMAT`: text, markdown, json, html or github")
	flags.StringVarP(&o.output, "output", "o", standardOutput, "write the result to `FILE`, or to stdout for -")
	patches := patchFlag(flags)
	oldPatches := flags.StringArray("old-patch", nil, "apply this patch `FILE` to the old side only, after any --patch (repeatable)")
	newPatches := flags.StringArray("new-patch", nil, "apply this patch `FILE` to the new side only, after any --patch (repeatable)")
	flags.StringArrayVar(&o.new.Bindings, "bindings", nil, "read device trees' DMA bindings from this `FILE` or folder (repeatable)")
	flags.StringVar(&o.base, "base", "", "compare the working tree with the git revision `GITREV`")
	flags.StringVarP(&o.config, "config", "c", gen.ConfigName, "with --base, read the targets from `FILE`")
	patterns := flags.StringArray("uses", nil, "with --base, show only what reaches the Go packages that match `PATTERN` (more may follow)")
	tags := flags.StringArray("tags", nil, "with --uses, set these build `TAGS` (default: first none, then tinygo,baremetal)")

	return func(s *session, args []string) error {
		o.old.Patches, o.new.Patches = slices.Concat(*patches, *oldPatches), slices.Concat(*patches, *newPatches)
		o.old.Bindings = o.new.Bindings
		if flags.Changed("uses") {
			o.query, args = &uses.Query{Patterns: slices.Concat(*patterns, args)}, nil
			if flags.Changed("tags") {
				// As for the go command, tags are separated by commas or spaces.
				o.query.Tags = append([]string{}, strings.Fields(strings.ReplaceAll(strings.Join(*tags, " "), ",", " "))...)
			}
		}
		if len(args) > 0 {
			o.old.Input, o.new.Input = args[0], args[len(args)-1]
		}
		if err := o.check(flags, args); err != nil {
			return err
		}
		result, err := o.compare(s)
		if err != nil {
			return err
		}
		if result == nil {
			return errReported
		}
		if err := s.enforceStrict(); err != nil {
			return err
		}
		if err := o.write(s, result); err != nil || !result.NeedsReview() {
			return err
		}
		return errFinding
	}
}

func (o *diffOptions) check(flags *pflag.FlagSet, args []string) error {
	switch n := len(args); {
	case !slices.Contains(diffFormats, o.format):
		return diag.Errorf(diag.Pos{}, "unknown format %q", o.format).Fix("%s", suggest.Remedy(o.format, diffFormats))
	case flags.Changed("base") && o.base == "":
		return diag.Usagef("diff", "--base is given no revision")
	case o.query != nil && (o.base == "" || slices.ContainsFunc(o.query.Patterns, isInputFile)):
		return diag.Usagef("diff", "--uses needs --base and no INPUT, since the config says where the generated code is")
	case o.query == nil && flags.Changed("tags"):
		return diag.Usagef("diff", "--tags needs --uses")
	case o.query == nil && o.format == "github":
		return diag.Usagef("diff", "--format github needs --uses, which finds the lines to annotate")
	case n > 2:
		return diag.Usagef("diff", "unexpected argument %q", args[2])
	case o.base == "" && n < 2:
		return diag.Usagef("diff", "two inputs are needed, or --base")
	case o.base != "" && n == 2:
		return diag.Usagef("diff", "--base takes one INPUT or none, and two are given")
	case n > 0 && flags.Changed("config"):
		return diag.Usagef("diff", "both an INPUT and a config are given")
	case n == 0 && len(o.old.Patches)+len(o.new.Patches)+len(o.new.Bindings) > 0:
		return diag.Usagef("diff", "patches and bindings need an INPUT, since the config has each target's own")
	}
	return nil
}

// isInputFile reports whether what was given as a pattern is a file that is not Go.
func isInputFile(pattern string) bool {
	info, err := os.Stat(pattern)
	return err == nil && !info.IsDir() && filepath.Ext(pattern) != ".go"
}

// compare returns a nil result after reporting an error.
func (o *diffOptions) compare(s *session) (*diff.Result, error) {
	if o.base == "" {
		return o.compareFiles(s), nil
	}
	if o.new.Input != "" {
		revision, err := gitrev.Open(".", o.base)
		if err != nil {
			return nil, err
		}
		return targets.Input(revision, o.old, o.new, &s.report), nil
	}
	config, err := loadTargets(o.config)
	if err != nil {
		return nil, err
	}
	revision, err := gitrev.Open(filepath.Dir(o.config), o.base)
	if err != nil {
		return nil, err
	}
	o.workingFolder = revision.WorkingFolder()
	return targets.Config(revision, o.config, config.Targets, o.query, &s.report), nil
}

func (o *diffOptions) compareFiles(s *session) *diff.Result {
	// The old side's warnings are left out, since that file is being replaced.
	var problems diag.List
	before := input.Load(source.Loader{}, o.old.Input, o.old.Patches, &problems)
	if before == nil {
		s.report = append(s.report, problems...)
	}
	after, err := s.load(o.new.Input, o.new.Patches)
	if before == nil || err != nil {
		return nil
	}
	return diff.Inputs(before, after, &s.report, o.new.Bindings...)
}

func (o *diffOptions) write(s *session, result *diff.Result) (err error) {
	var content []byte
	switch o.format {
	case "markdown":
		content = report.Markdown(result)
	case "json":
		content, err = report.JSON(result)
	case "github":
		content = report.GitHub(result, o.workingFolder)
	case "html":
		content, err = html.Diff(result)
	default:
		content = report.Text(result, s.colour && o.output == standardOutput)
	}
	if err != nil {
		return err
	}
	return s.writeResult(o.output, content)
}
