package targets

import (
	"bytes"
	"regexp"

	"github.com/regsmith/regsmith/internal/devicetree"
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// maxIncludes bounds the files that one tree may bring in, which also ends a cycle.
const maxIncludes = 200

// includeOrSkipped matches comments and strings too, so that nothing within them is taken for an include.
var includeOrSkipped = regexp.MustCompile(`/include/\s*"([^"]*)"|//[^\n]*|(?s:/\*.*?\*/)|"(?:[^"\\]|\\.)*"`)

// withIncludes returns a loader that gives the devicetree source at path with its includes written out.
// Otherwise dtc would take today's from the disk.
func withIncludes(loader source.Loader, path string, report *diag.List) source.Loader {
	file, err := loader.Open(path)
	if err != nil || !devicetree.Recognize(file) || !isSource(file) {
		return loader
	}
	e := expander{report: report}
	e.expand(file)
	return source.Loader{ReadFile: func(name string) ([]byte, error) {
		if name == path {
			return e.text, nil
		}
		return loader.ReadFile(name)
	}}
}

// isSource tells devicetree source from a blob, which starts with a number that is not text.
func isSource(file *source.File) bool {
	return !bytes.HasPrefix(file.Data, []byte{0xd0, 0x0d, 0xfe, 0xed})
}

type expander struct {
	text     []byte
	includes int
	report   *diag.List
}

func (e *expander) expand(file *source.File) {
	text, _ := file.Text(e.report)
	copied := 0
	for _, match := range includeOrSkipped.FindAllSubmatchIndex(text, -1) {
		if match[2] < 0 || e.report.Has(diag.Error) {
			continue
		}
		if e.includes++; e.includes > maxIncludes || len(e.text) > devicetree.MaxSize {
			e.report.Errorf(file.Pos(0), "the includes are over the limit of %d files or %d MiB", maxIncludes, devicetree.MaxSize>>20).Fix("look for a cycle")
			return
		}
		e.text, copied = append(e.text, text[copied:match[0]]...), match[1]
		included, err := file.OpenRelative(string(text[match[2]:match[3]]))
		if e.report.AddError(err); err == nil {
			e.expand(included)
		}
	}
	e.text = append(append(e.text, text[copied:]...), '\n')
}
