package cli

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"regsmith": func() { os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr)) },
	})
}

// TestScripts runs testdata/*.txtar. $ROOT is the repository and $CORPUS is the corpus.
// Beside testscript's own commands there are:
//
//	status N PROGRAM ARGS...   run the program, and expect that exit status
//	needs corpus               as testenv.Corpus
//	needs PROGRAM [PACKAGE]    as testenv.Tool
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", testenv.Root(""))
			env.Setenv("CORPUS", testenv.CorpusDir())
			env.Setenv("GOFLAGS", "-buildvcs=false -trimpath")
			env.Setenv("GOCACHE", goCache)
			env.Values[runnerKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "needs": needs},
	})
}

// goCache lets scripts that run the go command share the build cache.
var goCache = func() string {
	dir, _ := os.UserCacheDir()
	return cmp.Or(os.Getenv("GOCACHE"), filepath.Join(cmp.Or(dir, os.TempDir()), "go-build"))
}()

func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}

func needs(ts *testscript.TestScript, _ bool, args []string) {
	t := ts.Value(runnerKey{}).(testscript.T)
	if args[0] == "corpus" {
		testenv.Corpus(t, ".")
		return
	}
	testenv.Tool(t, args[0], args[len(args)-1])
}

type runnerKey struct{}
