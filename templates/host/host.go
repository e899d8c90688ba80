// Package host emits what --host adds to a register tree: the packages sim, gdb and devmem.
// Each one's device.go is generated. The rest is copied from templates/support.
package host

import (
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

// deviceFile is the placeholder in each support package that the generated file replaces.
const deviceFile = "device.go"

// Files returns the host packages for those instances of a device that are in the tree.
func Files(device *svd.Device, instances []svd.Instance, origin emit.Origin) ([]emit.File, error) {
	return FilesWithAliases(device, instances, nil, origin)
}

// FilesWithAliases is [Files] for a device that may have atomic aliases.
func FilesWithAliases(device *svd.Device, instances []svd.Instance, aliases *regplan.Aliases, origin emit.Origin) ([]emit.File, error) {
	var files []emit.File
	for _, pkg := range []struct {
		name     string
		specific jen.Code
	}{
		{"devmem", byteOrder(device)},
		{"gdb", byteOrder(device)},
		{"sim", simTable(device, instances, aliases)},
	} {
		fixed, err := support.Copy(pkg.name, origin)
		if err != nil {
			return nil, err
		}
		f := jen.NewFile(pkg.name)
		f.HeaderComment(origin.Header() + "\n\n//go:build !(tinygo && baremetal)")
		f.Add(pkg.specific)
		generated, err := emit.Render(path.Join(pkg.name, deviceFile), f)
		if err != nil {
			return nil, err
		}
		files = append(files, slices.DeleteFunc(fixed, func(f emit.File) bool { return f.Path == generated.Path })...)
		files = append(files, generated)
	}
	return files, nil
}

func byteOrder(device *svd.Device) jen.Code {
	order := "LittleEndian"
	if device.BigEndian {
		order = "BigEndian"
	}
	return emit.Doc("deviceOrder is the device's byte order.").Line().
		Var().Id("deviceOrder").Qual("encoding/binary", "ByteOrder").Op("=").Qual("encoding/binary", order)
}
