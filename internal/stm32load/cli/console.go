package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/regsmith/regsmith/internal/base/diag"
)

const barWidth = 30

// console is the user's side of a run. Results go to stdout, and all else to stderr.
// A failure to print does not stop a chip from being programmed.
type console struct {
	stdin           *bufio.Reader
	stdout, stderr  io.Writer
	quiet, showsBar bool
	// stdinIsTerminal and stdoutIsTerminal say that an image cannot pass there.
	stdinIsTerminal, stdoutIsTerminal bool
	// stdoutHasData sends results to stderr too.
	stdoutHasData bool
	// bar is the progress bar that is on the screen, if one is.
	bar string
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	inFile, _ := stdin.(*os.File)
	outFile, _ := stdout.(*os.File)
	errFile, _ := stderr.(*os.File)
	return &console{
		stdin: bufio.NewReader(stdin), stdout: stdout, stderr: stderr,
		stdinIsTerminal: isTerminal(inFile), stdoutIsTerminal: isTerminal(outFile), showsBar: isTerminal(errFile),
	}
}

func isTerminal(file *os.File) bool { return file != nil && term.IsTerminal(int(file.Fd())) }

func (c *console) printf(format string, args ...any) {
	c.draw("")
	_, _ = fmt.Fprintf(c.stdout, format, args...)
}

func (c *console) eprintf(format string, args ...any) {
	c.draw("")
	_, _ = fmt.Fprintf(c.stderr, format, args...)
}

// draw replaces the progress bar. It needs no escape codes, so that every console takes it.
func (c *console) draw(bar string) {
	if bar != c.bar {
		_, _ = fmt.Fprintf(c.stderr, "\r%-*s\r", len(c.bar), bar)
		c.bar = bar
	}
}

// Progress implements [loader.Observer].
func (c *console) Progress(stage string, done, total int) {
	if c.showsBar {
		percent := int(100 * int64(done) / int64(total))
		c.draw(fmt.Sprintf("%-9s [%-*s] %3d%%", stage, barWidth, strings.Repeat("#", percent*barWidth/100), percent))
	}
}

// Done implements [loader.Observer].
func (c *console) Done(result string) {
	switch {
	case c.quiet:
	case c.stdoutHasData:
		c.eprintf("%s\n", diag.Printable(result))
	default:
		c.printf("%s\n", diag.Printable(result))
	}
}

// Warn implements [loader.Observer].
func (c *console) Warn(warning string) {
	c.eprintf("stm32load: warning: %s\n", diag.Printable(warning))
}

func (c *console) trace(sent bool, data []byte) {
	direction := "<"
	if sent {
		direction = ">"
	}
	c.eprintf("%s % X\n", direction, data)
}

func (c *console) fail(err error) {
	var report diag.List
	report.AddError(err)
	for _, d := range report {
		d.Pos.File = cmp.Or(d.Pos.File, "stm32load")
		c.eprintf("%v\n", d)
	}
}

// ask returns an error unless the user agrees to go on.
func (c *console) ask(ctx context.Context, warning string) error {
	c.eprintf("%s Go on? [y/N] ", warning)
	answers := make(chan string, 1)
	go func() {
		answer, _ := c.stdin.ReadString('\n') // no input is no
		answers <- answer
	}()
	var answer string
	select {
	case answer = <-answers:
	case <-ctx.Done():
	}
	if !strings.HasSuffix(answer, "\n") {
		c.eprintf("\n")
	}
	if answer = strings.ToLower(strings.TrimSpace(answer)); answer != "y" && answer != "yes" {
		return diag.Failf("not confirmed, so nothing was done").Fix("answer y, or give --yes")
	}
	return nil
}
