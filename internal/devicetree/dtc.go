package devicetree

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
)

// compileTime is far more than dtc needs for any board.
const compileTime = 4 * time.Second

var (
	commentOrString = regexp.MustCompile(`(?s)"(?:[^"\\\n]|\\.)*"|//[^\n]*|/\*.*?\*/`)
	directive       = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(include|define|undef|if|ifdef|ifndef)[\s<"(!]`)
	includesBinary  = regexp.MustCompile(`/incbin/`)
	dtcPlace        = regexp.MustCompile(`^(?:(?:Error|Lexical error): )?(.+?):(\d+)\.[-.\d]+:? (.*)`)
)

// compile runs dtc on source text, with symbols so that labels are kept.
func compile(f *source.File, text []byte) ([]byte, error) {
	if len(text) > MaxSize {
		return nil, tooLarge(f.Pos(0))
	}
	code := commentOrString.ReplaceAllFunc(text, func(skipped []byte) []byte {
		return append([]byte(`""`), bytes.Repeat([]byte("\n"), bytes.Count(skipped, []byte("\n")))...)
	})
	lineOf := func(offset int) diag.Pos { return f.Pos(1 + bytes.Count(code[:offset], []byte("\n"))) }
	if at := directive.FindSubmatchIndex(code); at != nil {
		return nil, diag.Errorf(lineOf(at[2]), "#%s needs the C preprocessor", code[at[2]:at[3]]).
			Fix("give the .dtb from your build, or first run cpp -nostdinc -undef -x assembler-with-cpp -I INCLUDES on the file")
	}
	if at := includesBinary.FindIndex(code); at != nil {
		return nil, diag.Errorf(lineOf(at[0]), "/incbin/ is not followed, since it can bring in any file of any size").Fix("compile the tree with dtc -@, and give the .dtb")
	}
	ctx, cancel := context.WithTimeout(context.Background(), compileTime)
	defer cancel()
	// The text goes in decoded, since dtc takes neither UTF-16 nor a byte-order mark.
	cmd := exec.CommandContext(ctx, "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-")
	cmd.Dir, cmd.Stdin = includeFolder(f), bytes.NewReader(text)
	var messages bytes.Buffer
	cmd.Stderr = &messages
	blob, err := cmd.Output()
	switch {
	case err == nil:
		return blob, nil
	case errors.Is(err, exec.ErrNotFound):
		return nil, diag.Errorf(f.Pos(0), "devicetree source needs dtc, which is not on PATH").Fix("install it (Debian: device-tree-compiler), or give the .dtb")
	case ctx.Err() != nil:
		return nil, diag.Errorf(f.Pos(0), "dtc took more than %v", compileTime).Fix("compile the tree with dtc -@, and give the .dtb")
	}
	return nil, compileError(f, messages.String(), err)
}

// includeFolder returns the folder that /include/ is relative to, or "" for a file that is in none on the disk.
func includeFolder(f *source.File) string {
	dir, err := filepath.EvalSymlinks(filepath.Dir(f.Path))
	if err != nil {
		return ""
	}
	return dir
}

// compileError passes on dtc's first message, at its line.
func compileError(f *source.File, messages string, err error) error {
	pos := f.Pos(0)
	cause, _, _ := strings.Cut(strings.TrimSpace(messages), "\n")
	if m := dtcPlace.FindStringSubmatch(cause); m != nil {
		if m[1] != "<stdin>" {
			pos.File = f.Resolve(m[1])
		}
		pos.Line, _ = strconv.Atoi(m[2]) // the pattern admits only digits
		cause = m[3]
	} else if cause == "" {
		cause = err.Error()
	}
	return diag.Errorf(pos, "dtc refuses the source: %s", cause).Fix("mend it; it must be a whole tree that starts with /dts-v1/; and uses no macros")
}
