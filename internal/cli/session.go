package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/inspect"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// session is one run of a command. Results go to out, whose errors Main sees when it
// flushes, and diagnostics to report, which Main prints at the end.
type session struct {
	out    *bufio.Writer
	stderr io.Writer
	report diag.List
	// colour says whether out may be coloured.
	colour          bool
	strict, verbose bool
}

func newSession(stdout, stderr io.Writer) *session {
	return &session{out: bufio.NewWriter(stdout), stderr: stderr, colour: takesColour(stdout)}
}

func takesColour(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	// Windows' old console prints the codes as text.
	return term.IsTerminal(int(file.Fd())) && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
}

// patchFlag adds --patch, which every command that reads an SVD has.
func patchFlag(flags *pflag.FlagSet) *[]string {
	return flags.StringArray("patch", nil, "apply this svdtools patch `FILE` to the SVD (repeatable)")
}

// load reads an input from the disk.
func (s *session) load(path string, patches []string) (*input.Document, error) {
	doc := input.Load(source.Loader{}, path, patches, &s.report)
	if doc == nil {
		return nil, errReported
	}
	return doc, nil
}

// enforceStrict fails a strict run that has warned. A command calls it before it changes anything.
func (s *session) enforceStrict() error {
	if !s.strict || !s.report.Has(diag.Warning) {
		return nil
	}
	s.report.Errorf(diag.Pos{}, "there are warnings, and --strict is given").Fix("fix them, or leave --strict out")
	return errReported
}

func (s *session) printReport() {
	shown := s.report.Summary()
	if s.verbose {
		shown = s.report.Distinct()
	}
	colour := takesColour(s.stderr)
	for _, d := range shown {
		line := d.Error()
		if colour {
			word := d.Severity.String() + ":"
			line = strings.Replace(line, " "+word, " "+paint(d.Severity, word), 1)
		}
		_, _ = fmt.Fprintln(s.stderr, line) // there is nowhere left to report a failure
	}
}

// paint returns text in the terminal colour of a severity.
func paint(severity diag.Severity, text string) string {
	code := [...]string{diag.Note: "36", diag.Warning: "33", diag.Error: "1;31"}[severity]
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

func (s *session) printf(format string, args ...any) { _, _ = fmt.Fprintf(s.out, format, args...) }

func (s *session) printer() *inspect.Printer { return &inspect.Printer{Out: s.out, Report: &s.report} }

// findingIfErrors is the outcome of a command that printed its result: the errors that it reported are findings.
func (s *session) findingIfErrors(err error) error {
	if err == nil && s.report.Has(diag.Error) {
		return errFinding
	}
	return err
}
