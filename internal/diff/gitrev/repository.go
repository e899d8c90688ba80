package gitrev

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// repositoryVariables tie git to one repository, whatever folder it runs in. Git sets some of them for its hooks.
var repositoryVariables = []string{
	"GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX",
	"GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH",
}

// repository is a working tree in which to run git.
type repository struct {
	dir string
	env []string
}

// repositoryAt returns the repository that git finds from a folder alone.
func repositoryAt(dir string) repository {
	return repository{dir, slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(repositoryVariables, name)
	})}
}

// findRepository returns the repository that holds dir, at the top of its working tree.
func findRepository(dir string) (repository, error) {
	repo := repositoryAt(dir)
	top, err := repo.git("rev-parse", "--show-toplevel")
	if gitDir := os.Getenv("GIT_DIR"); gitDir != "" && (err != nil || filepath.IsAbs(os.Getenv("GIT_WORK_TREE"))) {
		// The working tree is kept apart from its repository, so only the variables lead there.
		// Git runs in another folder, and needs them as absolute paths.
		gitDir, _ = filepath.Abs(gitDir)
		workTree, _ := filepath.Abs(os.Getenv("GIT_WORK_TREE")) // if it is not set, the working folder
		repo.env = append(repo.env, "GIT_DIR="+gitDir, "GIT_WORK_TREE="+workTree)
		top, err = repo.git("rev-parse", "--show-toplevel")
	}
	if err != nil {
		return repo, err
	}
	repo.dir, err = realPath(strings.TrimRight(string(top), "\r\n"))
	return repo, err
}

func (r repository) git(args ...string) ([]byte, error) {
	cmd := exec.Command("git", args...)
	cmd.Dir, cmd.Env = r.dir, r.env
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if message, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n"); err != nil && message != "" {
		return nil, errors.New(strings.TrimPrefix(message, "fatal: "))
	}
	return output, err
}
