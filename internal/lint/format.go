package lint

import (
	"path/filepath"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Record is a finding as JSON output holds it.
type Record struct {
	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Path     string `json:"path,omitempty"`
	Message  string `json:"message"`
	Remedy   string `json:"remedy,omitempty"`
	Patch    string `json:"patch,omitempty"`
}

// Record returns the finding for JSON output.
func (f *Finding) Record() Record {
	return Record{
		Rule: f.Code, Severity: f.Severity.String(), File: filepath.ToSlash(f.Pos.File), Line: f.Pos.Line,
		Path: f.Where, Message: f.What, Remedy: f.Remedy, Patch: f.Patch,
	}
}

// Text returns the finding for a terminal: one line, and the patch indented beneath it.
func (f *Finding) Text() string {
	var out strings.Builder
	out.WriteString(f.Error() + " [" + f.Code + "]\n")
	for line := range strings.Lines(f.Patch) {
		out.WriteString("    " + line)
	}
	return out.String()
}

// Annotation returns the finding as a GitHub Actions workflow command.
func (f *Finding) Annotation() string {
	return diag.Annotation(f.Severity, f.Pos, f.Code, strings.TrimSpace(f.Message()+"\n\n"+f.Patch))
}
