// Package tinygo runs an installed TinyGo on the targets that regsmith generates, without changing the installation.
package tinygo

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Run runs tinygo with the arguments and this process's standard input, and returns its exit status.
// For a target that regsmith did not generate, it changes nothing.
func Run(args []string, stdout, stderr io.Writer) (status int, err error) {
	program, err := exec.LookPath("tinygo")
	if err != nil {
		return 0, diag.Errorf(diag.Pos{}, "tinygo is not on the PATH").Fix("install it from https://tinygo.org/getting-started/install/")
	}
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, stdout, stderr
	if i, prefix := findTargetArgument(cmd.Args); i >= 0 {
		target, err := readTarget(strings.TrimPrefix(cmd.Args[i], prefix))
		if err != nil {
			return 0, err
		}
		if target.generated() != nil {
			root, targetPath, err := prepare(program, target)
			if err != nil {
				return 0, err
			}
			cmd.Args[i], cmd.Env = prefix+targetPath, append(os.Environ(), "TINYGOROOT="+root)
		}
	}
	return wait(cmd)
}

// findTargetArgument returns the index of the argument that names a target file, or -1, and what comes before the path in it.
func findTargetArgument(args []string) (index int, prefix string) {
	index = -1
	for i, arg := range args {
		name, _, hasValue := strings.Cut(arg, "=")
		switch {
		case arg == "--":
			return index, prefix
		case !strings.HasSuffix(arg, ".json"):
		case hasValue && isTargetFlag(name):
			index, prefix = i, name+"="
		case i > 0 && isTargetFlag(args[i-1]):
			index, prefix = i, ""
		}
	}
	return index, prefix
}

func isTargetFlag(arg string) bool { return arg == "-target" || arg == "--target" }

// prepare puts the overlay and a copy of the target in the user's cache, and returns their paths.
func prepare(program string, t *target) (root, targetPath string, err error) {
	printed, err := exec.Command(program, "env", "TINYGOROOT").Output()
	if err != nil {
		reason := err.Error()
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
			reason = strings.TrimSpace(string(exit.Stderr))
		}
		return "", "", diag.Errorf(diag.Pos{File: program}, "tinygo env TINYGOROOT failed: %s", reason).
			Fix("check that TinyGo works by itself")
	}
	installation, err := filepath.Abs(strings.TrimSpace(string(printed)))
	if err != nil {
		return "", "", err
	}
	o, err := planOverlay(installation, t.generated().BuildTags)
	if err != nil {
		return "", "", err
	}
	cache, err := os.UserCacheDir()
	if cache = filepath.Join(cache, "regsmith", "tinygo"); err == nil {
		root, err = o.install(cache)
	}
	if err == nil {
		targetPath, err = t.install(cache)
	}
	if err != nil {
		return "", "", diag.Errorf(diag.Pos{}, "cannot write to the user's cache: %v", err).
			Fix("check its permissions and free space; on Linux, XDG_CACHE_HOME moves it")
	}
	return root, targetPath, nil
}

// wait runs the command to its end, and returns its status as a shell would.
func wait(cmd *exec.Cmd) (status int, err error) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer close(signals)
	defer signal.Stop(signals)
	if err := cmd.Start(); err != nil {
		return 0, diag.Errorf(diag.Pos{File: cmd.Path}, "cannot run tinygo: %v", err).Fix("check that TinyGo works by itself")
	}
	go func() {
		for received := range signals {
			// The terminal sends Ctrl-C to the child too, and under tinygo gdb it only stops the chip.
			if received != os.Interrupt {
				_ = cmd.Process.Signal(received) // it may have ended already
			}
		}
	}()
	err = cmd.Wait()
	exit, failed := errors.AsType[*exec.ExitError](err)
	if !failed {
		return 0, err
	}
	if state, ok := exit.Sys().(syscall.WaitStatus); ok && state.Signaled() {
		return 128 + int(state.Signal()), nil
	}
	return exit.ExitCode(), nil
}
