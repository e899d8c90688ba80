package tinygo

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/wholefile"
	"github.com/regsmith/regsmith/internal/output"
	"github.com/regsmith/regsmith/internal/register/firmware"
)

// target is a TinyGo target file. TinyGo takes the paths in it from the working folder, so it is given a copy with absolute ones.
type target struct {
	Inherits     []string `json:"inherits"`
	BuildTags    []string `json:"build-tags"`
	LinkerScript string   `json:"linkerscript"`

	// keys holds the whole file, most of which only TinyGo understands.
	keys map[string]json.RawMessage
	// parents has the files among Inherits, by their index in it.
	parents map[int]*target
}

// readTarget reads the file that the command line names, and those that it inherits from.
func readTarget(name string) (*target, error) {
	path, found := locate(name, ".")
	if !found {
		return nil, diag.Errorf(diag.Pos{File: name}, "no such target, in the working folder or the module's root").
			Fix("add the key tinygo to the config, and run regsmith generate")
	}
	return readTargetFile(path, nil)
}

func readTargetFile(path string, children []string) (*target, error) {
	if slices.Contains(children, path) {
		return nil, diag.Errorf(diag.Pos{File: path}, "the target inherits from itself").Fix("correct its key inherits")
	}
	t := &target{parents: map[int]*target{}}
	if err := t.decode(path); err != nil {
		return nil, err
	}
	if script, found := locate(t.LinkerScript, filepath.Dir(path)); found {
		t.LinkerScript = script
	}
	for i, name := range t.Inherits {
		if !strings.HasSuffix(name, ".json") { // one of TinyGo's own
			continue
		}
		parent, found := locate(name, filepath.Dir(path))
		if !found {
			return nil, diag.Errorf(diag.Pos{File: path}, "the target inherits from %s, and there is no such file", name).
				Fix("give the path from this file's folder")
		}
		var err error
		if t.parents[i], err = readTargetFile(parent, append(children, path)); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *target) decode(path string) error {
	file, err := source.Loader{}.Open(path)
	if err != nil {
		return err
	}
	var report diag.List
	text, ok := file.Text(&report)
	if !ok {
		return report
	}
	if err = json.Unmarshal(text, t); err == nil {
		err = json.Unmarshal(text, &t.keys)
	}
	if err == nil {
		return nil
	}
	line := 0
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line = 1 + strings.Count(string(text[:syntax.Offset]), "\n")
	}
	return diag.Errorf(file.Pos(line), "this is not a TinyGo target: %v", err).Fix("correct the JSON")
}

// locate returns the absolute path of a file, trying dir, the working folder and the root of its module.
func locate(name, dir string) (path string, found bool) {
	candidates := []string{name}
	if !filepath.IsAbs(name) {
		candidates = []string{filepath.Join(dir, name), name, filepath.Join(output.ModuleRoot(".", os.ReadFile), name)}
	}
	for _, candidate := range candidates {
		if info, err := os.Stat(candidate); err == nil && !info.IsDir() {
			path, err = filepath.Abs(candidate)
			return path, err == nil
		}
	}
	return "", false
}

// generated returns the file that regsmith generated, which is t or one that it inherits from, or else nil.
func (t *target) generated() *target {
	if slices.Contains(t.BuildTags, firmware.BuildTag) {
		return t
	}
	for i := range t.Inherits {
		if parent := t.parents[i]; parent != nil && parent.generated() != nil {
			return parent.generated()
		}
	}
	return nil
}

// install writes the copies of the target and its parents into the cache, and returns the path of its own.
func (t *target) install(cache string) (path string, err error) {
	if len(t.keys) == 0 {
		t.keys = map[string]json.RawMessage{}
	}
	for i, parent := range t.parents {
		if t.Inherits[i], err = parent.install(cache); err != nil {
			return "", err
		}
	}
	t.keys["inherits"], _ = json.Marshal(t.Inherits) // strings always marshal
	t.keys["linkerscript"], _ = json.Marshal(t.LinkerScript)
	content, err := json.Marshal(t.keys)
	if err != nil {
		return "", err
	}
	path = filepath.Join(cache, fmt.Sprintf("target-%.12x.json", sha256.Sum256(content)))
	return path, wholefile.Write(path, content)
}
