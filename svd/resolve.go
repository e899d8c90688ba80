package svd

import (
	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/xmltree"
)

func resolve(root *xmltree.Element, report *diag.List) *Device { return &Device{} }
