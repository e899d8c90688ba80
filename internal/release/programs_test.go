package release

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

const releasedCommit = "11c3677"

var record = flag.Bool("record", false, "rewrite the listings in testdata from the released commit")

// scratch holds what the tests share: the released source, and the programs built from both versions.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "regsmith-release"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	m.Run()
	_ = os.RemoveAll(scratch) // it is a temporary folder
}

// A version is a source tree of regsmith, and the folder of the programs built from it.
type version struct{ source, bin string }

var errNoHistory = errors.New("needs git, and a clone that has commit " + releasedCommit)

var buildCurrent = sync.OnceValues(func() (version, error) { return build(testenv.Root(""), "current") })

var buildReleased = sync.OnceValues(func() (version, error) {
	archive, err := exec.Command("git", "-C", testenv.Root(""), "archive", "--format=zip", releasedCommit).Output()
	if err != nil {
		return version{}, errNoHistory
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return version{}, err
	}
	source := filepath.Join(scratch, "source")
	if err := os.CopyFS(source, files); err != nil {
		return version{}, err
	}
	// -trimpath lets the build cache serve the same code in another temporary folder.
	return build(source, "released", "-trimpath")
})

func build(source, name string, flags ...string) (version, error) {
	v := version{source, filepath.Join(scratch, name) + string(filepath.Separator)}
	args := append([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", v.bin}, flags...)
	cmd := exec.Command("go", append(args, "./cmd/regsmith", "./cmd/stm32load")...)
	cmd.Dir = source
	if output, err := cmd.CombinedOutput(); err != nil {
		return v, fmt.Errorf("building the %s programs: %w\n%s", name, err, output)
	}
	return v, nil
}

func current(t *testing.T) version {
	t.Helper()
	v, err := buildCurrent()
	require(t, err)
	return v
}

func released(t *testing.T) version {
	t.Helper()
	v, err := buildReleased()
	if errors.Is(err, errNoHistory) {
		t.Skip(err)
	}
	require(t, err)
	return v
}

// run runs one of the version's programs in dir and returns its stdout. Exit status 1, a finding, is not a failure.
func (v version) run(t *testing.T, dir string, command ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(v.bin+command[0], command[1:]...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	stdout, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != 1 {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return stdout
}

func require(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
