package svd

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// readPatched returns the device element of file with the patches applied, or nil after reporting an error.
func readPatched(loader source.Loader, file *source.File, paths []string, report *diag.List) *xmltree.Element {
	return patch.Load(loader, file, paths, report)
}
