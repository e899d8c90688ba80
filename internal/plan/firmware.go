package plan

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/firmware"
)

// describeChip returns what the key tinygo and its defaults say, or nil if the target lacks the key or there is an error.
func (p *Plan) describeChip(files Files, report *diag.List) *firmware.Chip {
	if p.Target.TinyGo == nil || p.Registers == nil {
		return nil
	}
	options := firmware.WithDefaults(*p.Target.TinyGo, p.Registers.Device, files.Loader, report)
	if report.Has(diag.Error) {
		return nil
	}
	chip := firmware.New(options, p.Registers, report)
	if chip != nil {
		chip.Tag = p.Chip
	}
	return chip
}
