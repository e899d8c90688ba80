package binding

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// Catalog is the layouts in a set of binding files, to be looked up by compatible.
type Catalog struct {
	files   Files
	entries []*entry
	report  *diag.List
}

type entry struct {
	layout *cells.Layout
	// siblings are all the layouts of its document, which may have one for each count.
	siblings []*cells.Layout
	path     string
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

// LoadCatalog is [Files.LoadCatalog] on the disk.
func LoadCatalog(paths []string, report *diag.List) *Catalog {
	return Files{ReadDir: os.ReadDir}.LoadCatalog(paths, report)
}

// LoadCatalog reads binding files, and those in and beneath folders. It returns nil after reporting an error.
func (files Files) LoadCatalog(paths []string, report *diag.List) *Catalog {
	var problems diag.List
	c := &Catalog{files: files, report: &problems}
	for _, path := range paths {
		before := len(c.entries)
		if listing, err := files.ReadDir(path); err != nil {
			c.addFile(path, true)
		} else if c.addFolder(path, listing); len(c.entries) == before {
			problems.Warnf(diag.Pos{File: path}, diag.CodeNoBindings, "the folder has no DMA binding with a layout").
				Fix("check that it is the folder you meant")
		}
	}
	c.checkClaims()
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	c.report = report
	return c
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
			c.addFile(path, false)
		}
	}
}

// addFile reads one file. Only one that the user named is expected to be a binding.
func (c *Catalog) addFile(path string, named bool) {
	f, err := c.files.Loader.Open(path)
	switch {
	case err != nil:
		c.report.AddError(err)
		return
	case !Recognize(f):
		if named {
			c.report.Errorf(f.Pos(0), "the file is not a DMA binding").Fix("check that it is the file you meant")
		}
		return
	}
	problems := new(diag.List)
	doc := Read(f, problems)
	if doc == nil {
		*c.report = append(*c.report, *problems...)
		return
	}
	if named && doc.NoLayout != nil {
		c.report.Notef(doc.NoLayout.Pos, diag.CodeNoLayout, "%s", doc.NoLayout.What)
	}
	for _, l := range doc.Layouts {
		if named && len(l.Compatibles) == 0 {
			*c.report = append(*c.report, *problems...)
		}
		c.entries = append(c.entries, &entry{l, doc.Layouts, path, problems})
	}
}

// checkClaims refuses two files that give one compatible different layouts.
func (c *Catalog) checkClaims() {
	claims := map[string][]*entry{}
	for _, e := range c.entries {
		for _, compatible := range e.layout.Compatibles {
			if e.layout.Claims(compatible) == cells.NoClaim || e.layout.Missing != nil {
				continue
			}
			if i := slices.IndexFunc(claims[compatible], e.contradicts); i >= 0 {
				c.report.Errorf(e.layout.Pos, "%s and %s both claim %q, with different layouts",
					claims[compatible][i].path, e.path, compatible).
					Fix("give only the one that the tree was written for")
				break
			}
			claims[compatible] = append(claims[compatible], e)
		}
	}
}

// contradicts reports whether the rival's document has nothing like e's layout. A layout that
// gives only the count is like any with that count, which then says what it leaves out.
func (e *entry) contradicts(rival *entry) bool {
	return !slices.ContainsFunc(rival.siblings, func(l *cells.Layout) bool {
		return l.SameShape(e.layout) || (l.CountOnly() || e.layout.CountOnly()) && slices.Equal(l.Counts, e.layout.Counts)
	})
}

// Match is the layout for a controller.
type Match struct {
	Layout *cells.Layout
	// Compatible is the most general of the controller's that the layout claims.
	Compatible string
}

// Find returns the layout for the first of a controller's compatibles that has one. Of several it prefers
// one that names the compatible outright, one that takes count cells, and one that describes them.
func (c *Catalog) Find(compatibles []string, count int) (Match, bool) {
	for _, compatible := range compatibles {
		var best *entry
		bestRank := 0
		for _, e := range c.entries {
			claim := e.layout.Claims(compatible)
			rank := int(claim)
			for _, preferred := range []bool{e.layout.Missing == nil, e.layout.Accepts(count), !e.layout.CountOnly()} {
				if rank *= 2; preferred {
					rank++
				}
			}
			if claim != cells.NoClaim && rank > bestRank {
				best, bestRank = e, rank
			}
		}
		if best == nil {
			continue
		}
		*c.report, *best.warnings = append(*c.report, *best.warnings...), nil
		for _, general := range compatibles {
			if best.layout.Claims(general) != cells.NoClaim {
				compatible = general
			}
		}
		return Match{best.layout, compatible}, true
	}
	return Match{}, false
}
