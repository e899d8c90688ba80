package report

import (
	"bytes"
	"path"
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
)

// GitHub annotates each line that a change reaches, and ends with the counts.
// Annotations name files from the top of the repository, so dir is the path from there to the working folder.
func GitHub(result *diff.Result, dir string) []byte {
	var b bytes.Buffer
	for _, c := range result.Shown() {
		severity := diag.Note
		if c.Impact >= diff.Breaking {
			severity = diag.Error
		}
		message := diag.Printable(location(c, c.Path()) + ": " + c.Sentence())
		if len(c.Go) > 0 && c.Impact == diff.Breaking {
			message += "\nGo: " + diag.Printable(plainGoNames(c.Go))
		}
		for _, line := range c.Uses {
			pos := diag.Pos{File: path.Join(filepath.ToSlash(dir), line.File), Line: line.Number}
			b.WriteString(diag.Annotation(severity, pos, c.Impact.String()+" change", message))
		}
	}
	b.WriteString(summary(result) + "\n")
	return b.Bytes()
}
