package svd

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/patch"
	"github.com/regsmith/regsmith/internal/source"
	"github.com/regsmith/regsmith/internal/xmltree"
)

// readPatched returns the device element of file with the patches applied, or nil after reporting an error.
func readPatched(loader source.Loader, file *source.File, paths []string, report *diag.List) *xmltree.Element {
	return patch.Load(loader, file, paths, report)
}
