package svd

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
	"github.com/regsmith/regsmith/internal/xmltree"
)

// readPatched returns the device element of file with the patches applied, or nil after reporting an error.
func readPatched(_ source.Loader, file *source.File, patches []string, report *diag.List) *xmltree.Element {
	if len(patches) > 0 {
		report.Errorf(file.Pos(0), "patches are not supported yet")
	}
	return xmltree.Parse(file, report)
}
