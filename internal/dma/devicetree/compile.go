package devicetree

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// compileTime is far more than cpp or dtc needs for any board, even on a busy machine.
const compileTime = 30 * time.Second

// tool is a program that turns its input into its output.
type tool struct {
	name, debianPackage string
	args                []string
	// message matches a line of its errors: the file, the line and the cause.
	message *regexp.Regexp
}

var (
	// cpp has the options of the kernel's build.
	cpp = tool{"cpp", "cpp", []string{"-nostdinc", "-undef", "-D__DTS__", "-w", "-x", "assembler-with-cpp", "-"},
		regexp.MustCompile(`(?m)^(.+?):(\d+):(?:\d+:)? (?:fatal )?error: (?:#error )?(.*)`)}
	// dtc keeps the labels, as symbols.
	dtc = tool{"dtc", "device-tree-compiler", []string{"-q", "-@", "-I", "dts", "-O", "dtb", "-"},
		regexp.MustCompile(`^(?:(?:Error|Lexical error): )?(.+?):(\d+)\.[-.\d]+:? (.*)`)}
)

// compile turns a source file into a blob. The text goes to the tools decoded and with its
// includes in place, since they take neither UTF-16 nor a byte-order mark, and read only the disk.
func compile(f *source.File, report *diag.List) ([]byte, bool) {
	overlay := diag.Errorf(f.Pos(0), "this is an overlay or another part of a tree, and not a whole one").Fix(OverlayRemedy)
	if extension(f) == ".overlay" {
		report.AddError(overlay)
		return nil, false
	}
	in := inliner{kernel: kernelRoot(f.Path), report: report}
	if !in.add(f) {
		return nil, false
	}
	data, err := in.text.Bytes(), error(nil)
	if in.needsCPP && !in.isPlugin {
		data, err = cpp.run(data, in.paths)
	}
	if err == nil && (in.isPlugin || !in.hasVersion) {
		err = overlay
	}
	if err == nil {
		data, err = dtc.run(data, in.paths)
	}
	report.AddError(err)
	return data, err == nil
}

// run returns the tool's output. Line markers in the input name each file by its index in paths.
func (t tool) run(input []byte, paths []string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), compileTime)
	defer cancel()
	output, messages := boundedBuffer{full: cancel}, boundedBuffer{full: cancel}
	cmd := exec.CommandContext(ctx, t.name, t.args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &output, &messages
	cmd.Env = append(os.Environ(), "LC_ALL=C") // the messages are parsed
	cmd.WaitDelay = compileTime / 10           // cpp has a child process, which may keep the pipes open
	pos := diag.Pos{File: paths[0]}
	switch err := cmd.Run(); {
	case err == nil:
		return output.data, nil
	case errors.Is(err, exec.ErrNotFound):
		return nil, diag.Errorf(pos, "this devicetree source needs %s, which is not on PATH", t.name).
			Fix("install it (Debian: %s), or give the .dtb", t.debianPackage)
	case ctx.Err() != nil:
		return nil, diag.Errorf(pos, "%s is over the limit of %v or %d MiB of output", t.name, compileTime, MaxSize>>20).Fix(giveBlob)
	default:
		return nil, t.firstError(cmp.Or(strings.TrimSpace(string(messages.data)), err.Error()), paths)
	}
}

// firstError passes on the tool's first message, at its line.
func (t tool) firstError(messages string, paths []string) error {
	pos := diag.Pos{File: paths[0]}
	cause, _, _ := strings.Cut(messages, "\n")
	if m := t.message.FindStringSubmatch(messages); m != nil {
		// A name that is no index comes from line markers that were already in the source.
		pos.File = m[1]
		if index, err := strconv.Atoi(m[1]); err == nil && index >= 0 && index < len(paths) {
			pos.File = paths[index]
		}
		pos.Line, _ = strconv.Atoi(m[2]) // the pattern admits only digits
		cause = m[3]
	}
	if strings.HasPrefix(cause, cannotFind) {
		return diag.Errorf(pos, "%s", cause).Fix(includeRemedy)
	}
	return diag.Errorf(pos, "%s refuses the source: %s", t.name, cause).
		Fix("correct the line and check that its macros are defined, or give the .dtb from your build")
}

// boundedBuffer collects up to [MaxSize] bytes, and calls full if there are more.
type boundedBuffer struct {
	data []byte
	full func()
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > MaxSize {
		b.full()
		return 0, io.ErrShortWrite
	}
	b.data = append(b.data, p...)
	return len(p), nil
}
