package devicetree

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

const giveBlob = "compile the tree with dtc -@, and give the .dtb"

// The limits on source.
const (
	maxSourceSize   = 8 << 20 // bytes, with its includes
	maxIncludeDepth = 32
	maxIncludes     = 1000
)

// statement matches what must be dealt with before dtc, and the comments and strings in which that means nothing.
var statement = regexp.MustCompile(`(?m)/include/\s*(?P<included>"[^"\n]*")|` +
	`^[ \t]*#[ \t]*include[ \t]*(?P<cppIncluded>"[^"\n]*"|<[^>\n]*>)|` +
	`^[ \t]*#[ \t]*(?P<directive>include|define|undef|if|ifdef|ifndef)[ \t(!]|` +
	`(?P<binary>/incbin/)|(?P<version>/dts-v1/)|(?P<plugin>/plugin/)|` +
	`"(?:[^"\\\n]|\\.)*"|//[^\n]*|(?s:/\*.*?\*/)`)

var includeGuard = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(ifndef|if[ \t]*!)`)

// inliner joins a source file and those that it includes into one text. Line markers name each file by its index in paths.
// It follows #include too, so that cpp opens no file: the files may be in any encoding, or in a git revision.
type inliner struct {
	text  bytes.Buffer
	paths []string
	// open are the files that are being included, the outermost first.
	open []string
	size int
	// kernel is the top folder of the Linux source that holds the input, if any.
	kernel string

	needsCPP, hasVersion, isPlugin bool
	report                         *diag.List
}

func (in *inliner) add(f *source.File) bool {
	text, ok := f.Text(in.report)
	if !ok {
		return false
	}
	if slices.Contains(in.open, filepath.Clean(f.Path)) && includeGuard.Match(text) {
		return true
	}
	if in.size += len(text); in.size > maxSourceSize {
		in.report.Errorf(f.Pos(0), "with its includes, the source is over the limit of %d MiB", maxSourceSize>>20).Fix(giveBlob)
		return false
	}
	index, line, counted, copied := len(in.paths), 1, 0, 0
	in.paths, in.open = append(in.paths, f.Path), append(in.open, filepath.Clean(f.Path))
	in.mark(index, line)
	for _, at := range statement.FindAllSubmatchIndex(text, -1) {
		line, counted = line+bytes.Count(text[counted:at[1]], []byte("\n")), at[1]
		switch kind, argument := matchedGroup(text, at); kind {
		case "included", "cppIncluded":
			in.text.Write(text[copied:at[0]])
			if !in.include(f, line, argument, kind == "cppIncluded") {
				return false
			}
			in.mark(index, line)
			copied = at[1]
		case "directive":
			if in.needsCPP = true; argument == "include" {
				in.report.Errorf(f.Pos(line), "this #include does not name its file in quotes or in <>").Fix(giveBlob)
				return false
			}
		case "binary":
			in.report.Errorf(f.Pos(line), "/incbin/ is not followed, since it can bring in any file of any size").Fix(giveBlob)
			return false
		case "version":
			in.hasVersion = true
		case "plugin":
			in.isPlugin = true
		}
	}
	in.text.Write(text[copied:])
	in.open = in.open[:len(in.open)-1]
	return true
}

// matchedGroup returns the name and the text of the group that took part in a match of statement.
func matchedGroup(text []byte, at []int) (name, matched string) {
	for i, name := range statement.SubexpNames() {
		if name != "" && at[2*i] >= 0 {
			return name, string(text[at[2*i]:at[2*i+1]])
		}
	}
	return "", ""
}

func (in *inliner) mark(index, line int) { fmt.Fprintf(&in.text, "\n#line %d \"%d\"\n", line, index) }

// include adds the file that f names at a line. The name has its quotes or angle brackets.
func (in *inliner) include(f *source.File, line int, name string, byCPP bool) bool {
	if len(in.open) > maxIncludeDepth || len(in.paths) > maxIncludes {
		in.report.Errorf(f.Pos(line), "the includes are over the limit of %d levels or %d files", maxIncludeDepth, maxIncludes).
			Fix("check that no file includes itself")
		return false
	}
	in.needsCPP = in.needsCPP || byCPP
	for _, path := range in.candidates(f, name) {
		included, err := f.Loader().Open(path)
		if err == nil {
			return in.add(included)
		}
		if !source.IsMissing(err) {
			in.report.AddError(err)
			return false
		}
	}
	if !byCPP {
		in.report.Errorf(f.Pos(line), "%s %s", cannotFind, name).Fix(includeRemedy)
		return false
	}
	// Only cpp knows whether the line is within an #if that is false.
	in.mark(slices.Index(in.paths, f.Path), line)
	fmt.Fprintf(&in.text, "#error %s %s\n", cannotFind, name)
	return true
}

const (
	cannotFind    = "cannot find the included file"
	includeRemedy = "give its folder to dmas with -I, or give the .dtb or zephyr.dts from your build"
)

// candidates returns the paths at which an included file may be, in the order of the kernel's build.
func (in *inliner) candidates(f *source.File, written string) (paths []string) {
	name := written[1 : len(written)-1]
	if written[0] == '"' || filepath.IsAbs(name) {
		paths = append(paths, f.Resolve(name))
	}
	for _, dir := range f.Loader().IncludeDirs {
		paths = append(paths, filepath.Join(dir, name))
	}
	if in.kernel != "" {
		arch, rest, _ := strings.Cut(name, "/")
		paths = append(paths, filepath.Join(in.kernel, "include", name), filepath.Join(in.kernel, "arch", arch, "boot", "dts", rest))
	}
	return append(paths, filepath.Join(filepath.Dir(in.paths[0]), name))
}

var withinKernel = regexp.MustCompile(`/arch/[^/]+/boot/dts(/.*)?$`)

// kernelRoot returns the top folder of the Linux source that a file is in, or "" if it is in none.
func kernelRoot(path string) string {
	dir, _ := filepath.Abs(filepath.Dir(path)) // without a working folder nothing could have been read
	levels := strings.Count(withinKernel.FindString(filepath.ToSlash(dir)), "/")
	if levels == 0 {
		return ""
	}
	return filepath.Join(filepath.Dir(path), strings.Repeat("../", levels))
}
