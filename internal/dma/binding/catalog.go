package binding

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Catalog is the layouts in a set of binding files, to be looked up by compatible.
type Catalog struct {
	files   Files
	wanted  []string
	entries []*entry
	// fallback is for the controllers that entries do not describe.
	fallback []*entry
	report   *diag.List
}

// origin is where a layout comes from. A greater one wins.
type origin int

const (
	fromProse origin = iota
	fromBuiltin
	fromLayoutFile
)

type entry struct {
	layout *cells.Layout
	// siblings are all the layouts of its document, which may have one for each count.
	siblings []*cells.Layout
	path     string
	origin   origin
	// differsFromLinux is set for prose that contradicts the built-in catalogue.
	differsFromLinux bool
	// warnings are held back until the layout is used, since a folder has many that a board does not need.
	warnings *diag.List
}

// extensions are those of the files in a folder that may be bindings.
var extensions = []string{".yaml", ".yml", ".txt", ".rst", ".patch", ".diff", ".eml", ".mbox"}

// Files is where bindings are read from: the disk, or a git revision, for example.
type Files struct {
	Loader source.Loader
	// ReadDir lists a folder in order of name, and fails for what is none.
	ReadDir func(dir string) ([]fs.DirEntry, error)
}

// LoadCatalog reads binding files, and those in and beneath folders. It returns nil after reporting an error.
// A folder may hold thousands of other bindings, so there it reads only those that mention DMA cells or a wanted compatible.
func (files Files) LoadCatalog(paths, wanted []string, report *diag.List) *Catalog {
	var problems diag.List
	c := &Catalog{files: files, wanted: wanted, report: &problems}
	for _, path := range paths {
		before := len(c.entries)
		if builtin.Is(path) {
			c.addNamedFile(builtin.Open(path))
		} else if listing, err := files.ReadDir(path); err != nil {
			c.addNamedFile(files.Loader.Open(path))
		} else if c.addFolder(path, listing); len(c.entries) == before {
			problems.Warnf(diag.Pos{File: path}, diag.CodeNoBindings, "the folder has no DMA binding with a layout").
				Fix("check that it is the folder you meant")
		}
	}
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	c.report = report
	return c
}

// FallBackOnLinux makes [Catalog.Find] use the built-in catalogue for a controller that no given binding describes.
func (c *Catalog) FallBackOnLinux() {
	for _, l := range linuxLayouts() {
		c.fallback = append(c.fallback, &entry{layout: l, path: Linux, origin: fromBuiltin, warnings: new(diag.List)})
	}
}

// addFolder follows no link to a folder, so it cannot go round in a circle.
func (c *Catalog) addFolder(dir string, listing []fs.DirEntry) {
	for _, item := range listing {
		path := filepath.Join(dir, item.Name())
		switch {
		case strings.HasPrefix(item.Name(), "."):
		case item.IsDir():
			inner, err := c.files.ReadDir(path)
			if err != nil {
				c.report.Errorf(diag.Pos{File: path}, "cannot read the folder: %v", err).Fix("check its permissions")
			}
			c.addFolder(path, inner)
		case slices.Contains(extensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))):
			c.addFoundFile(path)
		}
	}
}

// addNamedFile takes the result of opening a file that the user named, which must be a binding.
func (c *Catalog) addNamedFile(f *source.File, err error) {
	if err != nil {
		c.report.AddError(err)
		return
	}
	if !Recognize(f) {
		c.report.Errorf(f.Pos(0), "the file is not a DMA binding").Fix("check that it is the file you meant")
		return
	}
	doc, problems := c.add(f)
	switch {
	case doc == nil, slices.ContainsFunc(doc.Layouts, func(l *cells.Layout) bool { return len(l.Compatibles) == 0 }):
		*c.report = append(*c.report, problems...)
	case doc.NoLayout != nil:
		c.report.Notef(doc.NoLayout.Pos, diag.CodeNoLayout, "%s", doc.NoLayout.What)
	}
}

// addFoundFile reads a file from a folder. Errors in prose matter only if it mentions a wanted compatible.
func (c *Catalog) addFoundFile(path string) {
	f, err := c.files.Loader.Open(path)
	if err != nil {
		c.report.AddError(err)
		return
	}
	text := strings.ToLower(string(f.Head(MaxSize)))
	mentions := func(word string) bool { return strings.Contains(text, strings.ToLower(word)) }
	needed := mentions("dma-layouts") || slices.ContainsFunc(c.wanted, mentions)
	if !needed && !mentions("dma-cells") || !Recognize(f) {
		return
	}
	if doc, problems := c.add(f); doc == nil && needed {
		*c.report = append(*c.report, problems...)
	}
}

func (c *Catalog) add(f *source.File) (*Document, diag.List) {
	problems := new(diag.List)
	doc := Read(f, problems)
	if doc == nil {
		return nil, *problems
	}
	from := fromProse
	if builtin.Is(f.Path) {
		from = fromBuiltin
	} else if doc.IsLayoutFile {
		from = fromLayoutFile
	}
	differs := slices.ContainsFunc(*problems, func(d *diag.Diagnostic) bool { return d.Code == diag.CodeCatalogueDiffers })
	for _, l := range doc.Layouts {
		c.entries = append(c.entries, &entry{l, doc.Layouts, f.Path, from, differs, problems})
	}
	return doc, *problems
}
