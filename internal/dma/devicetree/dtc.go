package devicetree

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// compileTime is far more than dtc needs for any board.
const compileTime = 4 * time.Second

var dtcPlace = regexp.MustCompile(`^(?:(?:Error|Lexical error): )?(.+?):(\d+)\.[-.\d]+:? (.*)`)

// compile runs dtc on a source file, with symbols so that labels are kept. The text goes in decoded and
// with its includes in place, since dtc takes neither UTF-16 nor a byte-order mark, and reads only the disk.
func compile(f *source.File, report *diag.List) ([]byte, bool) {
	in := inliner{report: report}
	if !in.add(f, 0) {
		return nil, false
	}
	blob, err := runDTC(f, &in)
	report.AddError(err)
	return blob, err == nil
}

func runDTC(f *source.File, in *inliner) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), compileTime)
	defer cancel()
	cmd := exec.CommandContext(ctx, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-")
	cmd.Stdin = &in.text
	var messages bytes.Buffer
	cmd.Stderr = &messages
	blob, err := cmd.Output()
	switch {
	case err == nil:
		return blob, nil
	case errors.Is(err, exec.ErrNotFound):
		return nil, diag.Errorf(f.Pos(0), "devicetree source needs dtc, which is not on PATH").
			Fix("install it (Debian: device-tree-compiler), or give the .dtb")
	case ctx.Err() != nil:
		return nil, diag.Errorf(f.Pos(0), "dtc took more than %v", compileTime).Fix(giveBlob)
	}
	return nil, compileError(in.paths, messages.String(), err)
}

// compileError passes on dtc's first message, at its line.
func compileError(paths []string, messages string, err error) error {
	pos := diag.Pos{File: paths[0]}
	cause, _, _ := strings.Cut(strings.TrimSpace(messages), "\n")
	if m := dtcPlace.FindStringSubmatch(cause); m != nil {
		// A name that is no index comes from the preprocessor's own line markers.
		pos.File = m[1]
		if index, err := strconv.Atoi(m[1]); err == nil && index >= 0 && index < len(paths) {
			pos.File = paths[index]
		}
		pos.Line, _ = strconv.Atoi(m[2]) // the pattern admits only digits
		cause = m[3]
	} else if cause == "" {
		cause = err.Error()
	}
	return diag.Errorf(pos, "dtc refuses the source: %s", cause).
		Fix("correct it; it must be a whole tree that starts with /dts-v1/; and uses no macros")
}
