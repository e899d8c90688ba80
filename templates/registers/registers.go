// Package registers emits a device's register packages from its plan.
package registers

import (
	"bytes"
	"path"
	"runtime"
	"strconv"

	"github.com/dave/jennifer/jen"
	"golang.org/x/sync/errgroup"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

// Files returns the device's own package, named rootPackage, a package for each layout, and mmio.
func Files(plan *regplan.Plan, rootPackage string, origin emit.Origin) ([]emit.File, error) {
	files := make([]emit.File, 1+len(plan.Packages))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	workers.Go(func() (err error) {
		files[0], err = deviceFile(plan, rootPackage, origin)
		return err
	})
	for i, pkg := range plan.Packages {
		workers.Go(func() (err error) {
			files[1+i], err = packageFile(pkg, origin)
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	mmioFiles, err := support.Copy("mmio", origin)
	return append(files, mmioFiles...), err
}

// writer appends declarations to the start of a file.
type writer struct{ bytes.Buffer }

// render returns the file that starts as head and goes on with what write declares.
func render(filePath string, head *jen.File, write func(*writer)) (emit.File, error) {
	file, err := emit.Render(filePath, head)
	if err != nil {
		return emit.File{}, err
	}
	w := &writer{*bytes.NewBuffer(file.Content)}
	write(w)
	file.Content = bytes.Clone(w.Bytes()) // without the buffer's spare room, which would add up over a chip
	return file, nil
}

// doc starts a declaration with its comment, and returns the buffer for a stencil to fill.
func (w *writer) doc(text string) *bytes.Buffer {
	w.WriteByte('\n')
	w.WriteString(emit.Comment(text))
	w.WriteByte('\n')
	return &w.Buffer
}

func (w *writer) constant(doc, name, goType, value string) {
	constantShape.Fill(w.doc(doc), &constantHoles{Name: name, Type: goType, Typed: goType != "", Value: value})
}

func deviceFile(plan *regplan.Plan, pkg string, origin emit.Origin) (emit.File, error) {
	device := plan.Device
	head := origin.NewFile(pkg, described("Package "+pkg+" names the device "+device.Name+" and its interrupts", device.Description),
		"The registers are in the packages beneath it, one for each layout.")
	return render("device.go", head, func(w *writer) {
		w.constant("Device is the device's name.", "Device", "", strconv.Quote(device.Name))
		for _, irq := range plan.Interrupts {
			doc := described(irq.Const+" is the number of the interrupt "+irq.Name, irq.Description)
			w.constant(doc, irq.Const, "", strconv.Itoa(irq.Number))
		}
	})
}

func packageFile(pkg *regplan.Package, origin emit.Origin) (emit.File, error) {
	names := make([]string, len(pkg.Peripherals))
	description := pkg.Peripherals[0].Description
	for i, p := range pkg.Peripherals {
		names[i] = withIndex(p.Name, "x")
		if p.Description != description {
			description = ""
		}
	}
	head := origin.NewFile(pkg.Name, described("Package "+pkg.Name+" holds the registers of "+series(names), withIndex(description, "x")))
	mmioPath := origin.ImportPath + "/mmio"
	head.ImportName(mmioPath, "mmio")
	head.Add(emit.Doc(regplan.BlockType + " is the register block of one peripheral."))
	head.Add(blockType(regplan.BlockType, jen.Qual(mmioPath, "Location")))
	return render(path.Join(pkg.Name, pkg.Name+".go"), head, func(w *writer) {
		for _, p := range pkg.Peripherals {
			w.peripheral(p)
		}
		baseAddrShape.Fill(w.doc(pkg.BaseAddr+" returns the address of the block."),
			&accessorHoles{Block: regplan.BlockType, Name: pkg.BaseAddr})
		w.block(pkg.Block)
	})
}
