// Package chipnames is the naming stage for a chip on I2C, SPI or an indexed bus.
// It names what only such a chip has, and leaves the registers to regplan.
package chipnames

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
)

// The names that a chip's package has of its own. All are kept free, so that adding a bus renames no register.
const (
	DeviceType     = "Device"
	I2C            = "I2C"
	SPI            = "SPI"
	Indexed        = "Indexed"
	DefaultAddress = "DefaultAddress"
)

// Names are the Go names of a chip.
type Names struct {
	// Plan has one package, which is the output folder itself. Its Block stands for the type Device.
	Plan   *regplan.Plan
	Bursts []Burst
}

// Burst is a burst with the name of its struct type and of the method that returns its handle.
type Burst struct {
	*regyaml.Burst
	Type string
}

// Name names a chip, for the package pkg. Clashes go in problems: as errors for bursts, and as an SVD's warnings for the rest.
func Name(chip *regyaml.Chip, pkg string, problems *diag.List) *Names {
	names := &Names{}
	reserved := []string{DeviceType, I2C, SPI, Indexed, DefaultAddress, regplan.BlockType}
	for _, burst := range chip.Bursts {
		name := naming.Exported(burst.Name)
		if slices.Contains(reserved, name) || slices.Contains(naming.VetMethods, name) {
			problems.Errorf(burst.Pos, "the burst %q would be called %s in Go, and that name is taken", burst.Name, name).
				Fix("rename it").Code = diag.CodeNameClash
		}
		reserved = append(reserved, name)
		names.Bursts = append(names.Bursts, Burst{burst, name})
	}
	names.Plan = regplan.New(chip.Device, regplan.Options{Reserved: reserved}, problems)
	names.Package().Name = pkg
	// regplan does not know of byte orders, so it may have put one index on registers that differ in theirs.
	block := names.Package().Block
	block.Numbered = slices.DeleteFunc(block.Numbered, func(numbered *regplan.Register) bool {
		return slices.ContainsFunc(numbered.Elements, func(r *regplan.Register) bool {
			return chip.LittleEndian(r.Model) != chip.LittleEndian(numbered.Elements[0].Model)
		})
	})
	for _, clash := range names.Plan.Clashes {
		clash.Remedy = strings.Replace(clash.Remedy, "a patch can rename it", "you can rename it", 1)
		*problems = append(*problems, clash.Diagnostic)
	}
	return names
}

// Package returns the names of the registers.
func (n *Names) Package() *regplan.Package { return n.Plan.Packages[0] }
