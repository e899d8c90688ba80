//go:build unix

package cli

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"github.com/creack/pty"
)

func TestColourOnlyOnATerminalThatWantsIt(t *testing.T) {
	controller, terminal, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	defer func() { _, _ = controller.Close(), terminal.Close() }()
	screen := bufio.NewReader(controller)
	t.Setenv("TERM", "xterm")
	for noColour, want := range map[string]bool{"": true, "1": false} {
		t.Setenv("NO_COLOR", noColour)
		Main([]string{"nonsense"}, io.Discard, terminal)
		if line, err := screen.ReadString('\n'); err != nil || strings.Contains(line, "\x1b[") != want {
			t.Errorf("with NO_COLOR=%s the terminal got %q, %v", noColour, line, err)
		}
	}
}
