package tinygo

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"hash"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// overlay is a TINYGOROOT that is made of links to an installation, and of a few files of our own.
// Its paths are relative, with forward slashes.
type overlay struct {
	installation string
	// folders are src and those within it. They cannot be links, because TinyGo would take those for files.
	folders, links []string
	files          map[string][]byte
	// digest covers every part, so that an overlay is rebuilt when TinyGo or regsmith changes.
	digest hash.Hash
}

// planOverlay reads the installation. tags are the generated target's.
func planOverlay(installation string, tags []string) (o *overlay, err error) {
	o = &overlay{installation: installation, digest: sha256.New()}
	if err := o.addFolder("."); err != nil {
		return nil, diag.Errorf(diag.Pos{File: installation}, "cannot read TinyGo's files: %v", err).
			Fix("check that TinyGo works by itself")
	}
	if o.files, err = adaptedSources(installation); err != nil {
		return nil, err
	}
	for _, tag := range tags {
		if slices.Contains(cortexM.BuildTags, tag) {
			continue
		}
		if err := o.hideTag(tag); err != nil {
			return nil, unsupported(installation, err.Error())
		}
	}
	_, _ = fmt.Fprintln(o.digest, installation, o.folders, o.links, o.files) // fmt sorts a map
	return o, nil
}

func (o *overlay) addFolder(dir string) error {
	o.folders = append(o.folders, dir)
	entries, err := os.ReadDir(filepath.Join(o.installation, dir))
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		info, err := os.Stat(filepath.Join(o.installation, name))
		switch {
		case err != nil: // a broken link
		case !info.IsDir():
			_, _ = fmt.Fprintln(o.digest, info.Size(), info.ModTime().UnixNano())
			o.links = append(o.links, name)
		case dir == "." && name != "src":
			o.links = append(o.links, name)
		default:
			if err := o.addFolder(name); err != nil {
				return err
			}
		}
	}
	return err
}

// hideTag renames a chip's tag in TinyGo's build constraints. If TinyGo knows the chip, the tag would bring in a second runtime.
func (o *overlay) hideTag(tag string) error {
	use := regexp.MustCompile(`(?m)^(//go:build(?:.*[^\w.\n])?)` + regexp.QuoteMeta(tag) + `([^\w.]|$)`)
	for _, name := range o.links {
		if path.Ext(name) != ".go" || !strings.HasPrefix(name, "src/") || strings.HasPrefix(name, "src/device/") {
			continue // the device files are huge, and only their own chips import them
		}
		content, adapted := o.files[name]
		if !adapted {
			var err error
			if content, err = os.ReadFile(filepath.Join(o.installation, name)); err != nil {
				return err
			}
		}
		for bytes.Contains(content, []byte(tag)) && use.Match(content) {
			content = use.ReplaceAll(content, []byte("${1}"+replacedPrefix+"tag${2}"))
			o.files[name] = content
		}
	}
	return nil
}

// install builds the overlay in the cache, unless it is there already, and returns its path.
func (o *overlay) install(cache string) (string, error) {
	root := filepath.Join(cache, fmt.Sprintf("root-%.12x", o.digest.Sum(nil)))
	if o.isIn(root) {
		return root, nil
	}
	if err := os.MkdirAll(cache, 0o777); err != nil {
		return "", err
	}
	staging, err := os.MkdirTemp(cache, "staging-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	built := filepath.Join(staging, "new")
	if err := o.build(built); err != nil {
		return "", err
	}
	// Another run may have finished first. If not, what is in the way was damaged, perhaps by a program that cleans caches.
	if os.Rename(built, root) == nil || o.isIn(root) {
		return root, nil
	}
	_ = os.Rename(root, filepath.Join(staging, "old")) // if this fails, so does the next
	return root, os.Rename(built, root)
}

func (o *overlay) isIn(root string) bool {
	for _, name := range slices.AppendSeq(slices.Concat(o.folders, o.links), maps.Keys(o.files)) {
		if _, err := os.Lstat(filepath.Join(root, name)); err != nil {
			return false
		}
	}
	return true
}

func (o *overlay) build(root string) error {
	for _, dir := range o.folders {
		if err := os.Mkdir(filepath.Join(root, dir), 0o777); err != nil {
			return err
		}
	}
	for _, name := range o.links {
		if _, replaced := o.files[name]; replaced { // writing it must not go through a link
			continue
		}
		if err := link(filepath.Join(o.installation, name), filepath.Join(root, name)); err != nil {
			return err
		}
	}
	for name, content := range o.files {
		if err := os.WriteFile(filepath.Join(root, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// link makes a symbolic link or, where the system forbids those, as Windows does by default, a copy.
func link(original, name string) error {
	if os.Symlink(original, name) == nil {
		return nil
	}
	if info, err := os.Stat(original); err == nil && info.IsDir() {
		return os.CopyFS(name, os.DirFS(original))
	}
	content, err := os.ReadFile(original)
	if err != nil {
		return err
	}
	return os.WriteFile(name, content, 0o666)
}
