// Package diag holds the one diagnostic type that every reader and command reports with.
package diag

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Pos is a line of an input file. Line is 0 where the whole file is meant.
type Pos struct {
	File string
	Line int
}

// String returns "file:line", or as much of that as is known.
func (p Pos) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// Severity says what a diagnostic means for the run.
type Severity int

const (
	// Note is information: it fails no run, not even a strict one.
	Note Severity = iota
	// Warning is an error in the input that was repaired or worked around.
	Warning
	// Error is a fault that stops the job.
	Error
)

// String returns the word that is printed for s.
func (s Severity) String() string {
	switch s {
	case Note:
		return "note"
	case Warning:
		return "warning"
	default:
		return "error"
	}
}

// Diagnostic is one message to the user about an input.
type Diagnostic struct {
	Pos      Pos
	Severity Severity
	// Code names the kind, such as "field-past-end". Repeats of one code are summarised.
	Code string
	// What is the cause.
	What string
	// Where is the path of the element, such as "USART1.CR1". It may be empty.
	Where string
	// Remedy says what the user can do. It may be empty.
	Remedy string
}

// Errorf returns an error diagnostic, for functions that return an error.
func Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return &Diagnostic{Pos: pos, Severity: Error, What: fmt.Sprintf(format, args...)}
}

// Usagef returns the error for a command line of regsmith's that does not make sense.
func Usagef(command, format string, args ...any) error {
	return Errorf(Pos{}, format, args...).Fix("see regsmith %s --help", command)
}

// In sets the path of the element, and returns d.
func (d *Diagnostic) In(path string) *Diagnostic {
	d.Where = path
	return d
}

// Fix sets the remedy, and returns d.
func (d *Diagnostic) Fix(format string, args ...any) *Diagnostic {
	d.Remedy = fmt.Sprintf(format, args...)
	return d
}

// Message returns "what, in where; remedy", safe to print on a terminal.
func (d *Diagnostic) Message() string {
	text := d.What
	if d.Where != "" {
		text += ", in " + d.Where
	}
	if d.Remedy != "" {
		text += "; " + d.Remedy
	}
	return Printable(text)
}

// Error returns "file:line: severity: message".
func (d *Diagnostic) Error() string {
	origin := d.Pos.String()
	if origin == "" {
		origin = "regsmith"
	}
	return Printable(origin) + ": " + d.Severity.String() + ": " + d.Message()
}

// List collects diagnostics, so that one run can report all that is wrong.
type List []*Diagnostic

// Errorf adds an error.
func (l *List) Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return l.add(Errorf(pos, format, args...))
}

// Warnf adds a warning of the kind that code names.
func (l *List) Warnf(pos Pos, code, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Pos: pos, Severity: Warning, Code: code, What: fmt.Sprintf(format, args...)})
}

// Notef adds a note of the kind that code names.
func (l *List) Notef(pos Pos, code, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Pos: pos, Severity: Note, Code: code, What: fmt.Sprintf(format, args...)})
}

func (l *List) add(d *Diagnostic) *Diagnostic {
	*l = append(*l, d)
	return d
}

// AddError adds the diagnostics that err holds, or else err's text as an error with no position.
func (l *List) AddError(err error) {
	if list, ok := errors.AsType[List](err); ok {
		*l = append(*l, list...)
	} else if d, ok := errors.AsType[*Diagnostic](err); ok {
		*l = append(*l, d)
	} else if err != nil {
		l.Errorf(Pos{}, "%v", err)
	}
}

// AsList returns err as a [List], or nil if err is nil.
func AsList(err error) error {
	var list List
	list.AddError(err)
	return list.Err()
}

// Has reports whether l holds a diagnostic that is at least as severe as s.
func (l List) Has(s Severity) bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity >= s })
}

// Errors returns the errors in l, without its warnings and notes.
func (l List) Errors() List {
	return slices.DeleteFunc(slices.Clone(l), func(d *Diagnostic) bool { return d.Severity != Error })
}

// Err returns l as an error if it holds one, and otherwise nil.
func (l List) Err() error {
	if l.Has(Error) {
		return l
	}
	return nil
}

// Error returns the summary of l, a diagnostic to a line.
func (l List) Error() string {
	var lines []string
	for _, d := range l.Summary() {
		lines = append(lines, d.Error())
	}
	return strings.Join(lines, "\n")
}
