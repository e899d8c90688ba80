package regplan

import "github.com/regsmith/regsmith/svd"

// Peripheral returns the peripheral that the value holds for, or nil if it holds for all in the package.
func (r Reset) Peripheral() *svd.Peripheral { return r.peripheral }
