package gitrev

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// commit writes files in a repository, which it makes if need be. Content that starts with "-> " makes a link.
func commit(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		if target, isLink := strings.CutPrefix(content, "-> "); !isLink {
			must(t, os.WriteFile(path, []byte(content), 0o666))
		} else if err := os.Symlink(target, path); err != nil {
			t.Skip("cannot make a link: ", err)
		}
	}
	for _, args := range [][]string{
		{"init", "-q"}, {"add", "-A"}, {"-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "files"},
	} {
		_, err := repositoryAt(dir).git(args...)
		must(t, err)
	}
}

func TestReadsTheRevision(t *testing.T) {
	isolateGit(t)
	top := t.TempDir()
	stored, unfetched := strings.Repeat("ab", 32), strings.Repeat("cd", 32)
	commit(t, filepath.Join(top, "vendor"), map[string]string{"chip.svd": "vendor then"})
	commit(t, top, map[string]string{
		"svd/a.svd": "then", "svd/prüf stand.svd": "accents", "svd/link": "-> a.svd", "current": "-> svd", "loop": "-> loop",
		"away": "-> ../elsewhere",
		"big":  pointer(stored), "bigger": pointer(unfetched), ".git/lfs/objects/ab/ab/" + stored: "large",
	})
	commit(t, filepath.Join(top, "vendor"), map[string]string{"chip.svd": "vendor now"})
	commit(t, top, map[string]string{"svd/a.svd": "now", "svd/new.svd": "new"})

	t.Chdir(filepath.Join(top, "svd"))
	revision, err := Open(".", "HEAD~1")
	must(t, err)
	for path, want := range map[string]string{
		"a.svd": "then", filepath.Join(top, "svd", "a.svd"): "then", "prüf stand.svd": "accents",
		"link": "then", "../current/link": "then", "../vendor/chip.svd": "vendor then", "../big": "large",
	} {
		if got, err := revision.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v, want %q", path, got, err, want)
		}
	}
	for path, want := range map[string]error{
		"new.svd": fs.ErrNotExist, "a.svd/x": fs.ErrNotExist, "../../x": ErrOutside, "../away": ErrOutside,
	} {
		if _, err := revision.ReadFile(path); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", path, err, want)
		}
	}
	must(t, os.RemoveAll(filepath.Join(top, "vendor", ".git")))
	revision, err = Open(".", "HEAD~1")
	must(t, err)
	for path, want := range map[string]string{
		"../loop": "cycle", ".": "folder", "../bigger": "git lfs fetch", "../vendor/chip.svd": "submodule vendor lacks",
	} {
		if _, err := revision.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
	entries, err := revision.ReadDir("../current")
	if err != nil || len(entries) != 3 || entries[0].Name() != "a.svd" || entries[1].Type() != fs.ModeSymlink {
		t.Errorf("got %v, %v", entries, err)
	}
	for _, name := range []string{"nowhere", "--all", "HEAD:svd/a.svd"} {
		if _, err := Open(".", name); err == nil || !strings.Contains(err.Error(), "git knows no revision") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func isolateGit(t *testing.T) {
	testenv.Tool(t, "git", "git")
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
}

func pointer(id string) string {
	return "version https://git-lfs.github.com/spec/v1\noid sha256:" + id + "\nsize 5\n"
}

func expectAtHead(t *testing.T, path, want string) {
	t.Helper()
	revision, err := Open(".", "HEAD")
	must(t, err)
	if got, err := revision.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s: got %q, %v, want %q", path, got, err, want)
	}
}

func TestLFSStorage(t *testing.T) {
	isolateGit(t)
	top, elsewhere, id := t.TempDir(), t.TempDir(), strings.Repeat("ab", 32)
	commit(t, top, map[string]string{"big": pointer(id), ".git/store/objects/ab/ab/" + id: "relative"})
	commit(t, elsewhere, map[string]string{"objects/ab/ab/" + id: "absolute"})
	linked := filepath.Join(t.TempDir(), "linked")
	_, err := repositoryAt(top).git("worktree", "add", "-q", linked)
	must(t, err)
	for storage, want := range map[string]string{"store": "relative", elsewhere: "absolute"} {
		_, err := repositoryAt(top).git("config", "lfs.storage", storage)
		must(t, err)
		for _, dir := range []string{top, linked} {
			t.Chdir(dir)
			expectAtHead(t, "big", want)
		}
	}
}

func TestGitVariables(t *testing.T) {
	isolateGit(t)
	top := t.TempDir()
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(top))
	commit(t, filepath.Join(top, "vendor"), map[string]string{"chip.svd": "vendor"})
	commit(t, top, map[string]string{"fw/a.svd": "ours"})
	t.Chdir(filepath.Join(top, "fw"))

	t.Run("as in a hook", func(t *testing.T) {
		t.Setenv("GIT_DIR", filepath.Join(top, ".git"))
		t.Setenv("GIT_INDEX_FILE", ".git/index")
		expectAtHead(t, "a.svd", "ours")
		expectAtHead(t, "../vendor/chip.svd", "vendor")
	})
	t.Run("a repository kept apart", func(t *testing.T) {
		apart := filepath.Join(t.TempDir(), "apart.git")
		must(t, os.Rename(filepath.Join(top, ".git"), apart))
		t.Setenv("GIT_DIR", apart)
		t.Setenv("GIT_WORK_TREE", "..")
		expectAtHead(t, "a.svd", "ours")
		expectAtHead(t, "../vendor/chip.svd", "vendor")
	})
}
