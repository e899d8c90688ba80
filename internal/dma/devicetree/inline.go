package devicetree

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

const giveBlob = "compile the tree with dtc -@, and give the .dtb"

// The limits on source.
const (
	maxSourceSize   = 4 << 20 // bytes, with its includes
	maxIncludeDepth = 32
	maxIncludes     = 1000
)

// statement matches what must be dealt with before dtc, and the comments and strings in which that means nothing.
var statement = regexp.MustCompile(`(?m)/include/\s*"([^"\n]*)"|^[ \t]*(#[ \t]*(?:include|define|undef|if|ifdef|ifndef))[ \t<"(!]|` +
	`(/incbin/)|"(?:[^"\\\n]|\\.)*"|//[^\n]*|(?s:/\*.*?\*/)`)

// inliner joins a source file and those that it includes into one text. Line markers name each file by its index in paths.
type inliner struct {
	text   bytes.Buffer
	paths  []string
	size   int
	report *diag.List
}

func (in *inliner) add(f *source.File, depth int) bool {
	text, ok := f.Text(in.report)
	if !ok {
		return false
	}
	if in.size += len(text); in.size > maxSourceSize {
		in.report.Errorf(f.Pos(0), "with its includes, the source is over the limit of %d MiB", maxSourceSize>>20).Fix(giveBlob)
		return false
	}
	index, line, counted, copied := len(in.paths), 1, 0, 0
	in.paths = append(in.paths, f.Path)
	fmt.Fprintf(&in.text, "\n# 1 \"%d\"\n", index)
	for _, at := range statement.FindAllSubmatchIndex(text, -1) {
		line, counted = line+bytes.Count(text[counted:at[1]], []byte("\n")), at[1]
		switch {
		case at[4] >= 0:
			in.report.Errorf(f.Pos(line), "%s needs the C preprocessor", text[at[4]:at[5]]).
				Fix("give the .dtb from your build, or first run cpp -nostdinc -undef -x assembler-with-cpp -I INCLUDES on the file")
			return false
		case at[6] >= 0:
			in.report.Errorf(f.Pos(line), "/incbin/ is not followed, since it can bring in any file of any size").Fix(giveBlob)
			return false
		case at[2] >= 0:
			in.text.Write(text[copied:at[0]])
			if !in.include(f, string(text[at[2]:at[3]]), line, depth+1) {
				return false
			}
			fmt.Fprintf(&in.text, "\n# %d \"%d\"\n", line, index)
			copied = at[1]
		}
	}
	in.text.Write(text[copied:])
	return true
}

func (in *inliner) include(f *source.File, name string, line, depth int) bool {
	if depth > maxIncludeDepth || len(in.paths) > maxIncludes {
		in.report.Errorf(f.Pos(line), "the includes are over the limit of %d levels or %d files", maxIncludeDepth, maxIncludes).
			Fix("check that no file includes itself")
		return false
	}
	included, err := f.OpenRelative(name)
	if err != nil {
		in.report.Errorf(f.Pos(line), "cannot include %q", name).Fix("put it beside this file, or " + giveBlob)
		in.report.AddError(err)
		return false
	}
	return in.add(included, depth)
}
