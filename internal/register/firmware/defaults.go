package firmware

import (
	"cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/register/pack"
	"github.com/regsmith/regsmith/svd"
)

// WithDefaults fills in what the options leave out, as far as the SVD and its pack give it.
func WithDefaults(options config.TinyGo, device *svd.Device, loader source.Loader, report *diag.List) config.TinyGo {
	options.CPU = cmp.Or(options.CPU, device.CPU)
	if options.CPU != "" && options.Flash != nil && options.RAM != nil {
		return options
	}
	var flashes, rams []*config.Memory
	for _, part := range pack.Parts(loader, device.Pos.File, report) {
		options.CPU = cmp.Or(options.CPU, part.Core)
		flashes, rams = append(flashes, part.Flash), append(rams, part.RAM)
	}
	if options.Flash == nil {
		options.Flash = commonMemory("flash", flashes, report)
	}
	if options.RAM == nil {
		options.RAM = commonMemory("ram", rams, report)
	}
	return options
}

// commonMemory returns the range that is right for each of the parts that share an SVD, or nil if there is none.
func commonMemory(key string, memories []*config.Memory, report *diag.List) *config.Memory {
	var smallest *config.Memory
	var largestSize uint64
	for _, m := range memories {
		if m == nil || m.Origin != memories[0].Origin {
			return nil
		}
		if smallest == nil || m.Size < smallest.Size {
			smallest = m
		}
		largestSize = max(largestSize, m.Size)
	}
	if smallest != nil && smallest.Size != largestSize {
		report.Warnf(smallest.Pos, diag.CodeSmallestPart, "the parts that share this SVD have from %s to %s of %s, so the smallest is used",
			FormatSize(smallest.Size), FormatSize(largestSize), key).Fix("give your part's %s under tinygo in the config", key)
	}
	return smallest
}
