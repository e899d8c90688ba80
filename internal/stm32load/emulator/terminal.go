package emulator

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Terminal is a Device that answers on a pseudo-terminal.
type Terminal struct {
	*Device
	// Failed gets the error that ends the serving, should one come before Close.
	Failed <-chan error

	link string
	// The slave stays open, or reading the master would fail whenever no host is attached.
	master, slave *os.File
}

// Start serves a new device on a new pseudo-terminal, and makes link a symbolic link to that.
// An error is a [*diag.Diagnostic].
func Start(config Config, link string) (*Terminal, error) {
	pos := diag.Pos{File: link}
	// A link that leads nowhere is what a killed emulator leaves.
	if _, err := os.Stat(link); errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(link) // if it stays, making the link fails
	}
	master, slave, err := pty.Open()
	if err != nil {
		return nil, diag.Errorf(pos, "cannot make a pseudo-terminal: %v", err).Fix("run the emulator on Linux, macOS or a BSD")
	}
	failed := make(chan error, 1)
	t := &Terminal{Device: New(config, master), Failed: failed, link: link, master: master, slave: slave}
	if _, err = term.MakeRaw(int(slave.Fd())); err == nil {
		err = os.Symlink(slave.Name(), link)
	}
	if err != nil {
		t.closeFiles()
		return nil, diag.Errorf(pos, "cannot link the pseudo-terminal here: %v", err).
			Fix("give --link a path that is free, in a folder that exists")
	}
	go func() {
		_, err := io.Copy(t.Device, master)
		failed <- cmp.Or(err, io.EOF)
	}()
	return t, nil
}

// Close removes the link, unless something has replaced it, and hangs up.
func (t *Terminal) Close() error {
	defer t.closeFiles()
	if target, _ := os.Readlink(t.link); target == t.slave.Name() {
		return os.Remove(t.link)
	}
	return nil
}

func (t *Terminal) closeFiles() {
	_, _ = t.slave.Close(), t.master.Close() // neither holds anything to lose
}
