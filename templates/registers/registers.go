// Package registers emits a device's register packages from its plan.
package registers

import (
	"bytes"
	"errors"
	"runtime"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"
	"golang.org/x/sync/errgroup"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

// Files returns the device's own package, named rootPackage, a package for each layout and each view, and mmio.
func Files(plan *regplan.Plan, rootPackage string, origin emit.Origin) ([]emit.File, error) {
	packages := slices.Concat(plan.Packages, plan.Views)
	files := make([][]emit.File, len(packages))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, pkg := range packages {
		workers.Go(func() (err error) {
			files[i], err = packageFiles(pkg, plan.Aliases.Func(pkg), origin)
			return err
		})
	}
	device, deviceErr := deviceFile(plan, rootPackage, origin)
	mmioFiles, mmioErr := support.Copy("mmio", origin)
	if err := errors.Join(workers.Wait(), deviceErr, mmioErr); err != nil {
		return nil, err
	}
	return slices.Concat([]emit.File{device}, slices.Concat(files...), mmioFiles), nil
}

// writer appends declarations to the start of a file.
type writer struct {
	bytes.Buffer
	// mixedSizes is set in a view whose blocks must know which member they are.
	mixedSizes bool
	// aliasFunc is the method that gives RW handles their atomic aliases, if they have any.
	aliasFunc string
	// exports lists the package-level declarations, if listExports is set, for a forwarder.
	exports     []export
	listExports bool
}

// render returns the file that starts as head and goes on with what write declares.
func render(filePath string, head *jen.File, write func(*writer)) (emit.File, error) {
	file, err := emit.Render(filePath, head)
	if err != nil {
		return emit.File{}, err
	}
	w := &writer{Buffer: *bytes.NewBuffer(file.Content)}
	write(w)
	file.Content = bytes.Clone(w.Bytes()) // without the buffer's spare room, which would add up over a chip
	return file, nil
}

// doc starts a declaration with its comment, and returns the buffer for a stencil to fill.
func (w *writer) doc(paragraphs ...string) *bytes.Buffer {
	w.WriteByte('\n')
	w.WriteString(emit.Comment(paragraphs...))
	w.WriteByte('\n')
	return &w.Buffer
}

func (w *writer) constant(doc, name, goType, value string) {
	constantShape.Fill(w.doc(doc), &constantHoles{Name: name, Type: goType, Typed: goType != "", Value: value})
	w.export(export{kind: exportedConstant, name: name})
}

func (w *writer) numberType(doc, name string, bits int) {
	typeShape.Fill(w.doc(doc), &typeHoles{Name: name, Underlying: regplan.Unsigned(bits)})
	w.export(export{kind: exportedType, name: name})
}

func deviceFile(plan *regplan.Plan, pkg string, origin emit.Origin) (emit.File, error) {
	device := plan.Device
	head := origin.NewFile(pkg, emit.Described("Package "+pkg+" names the device "+device.Name+" and its interrupts", device.Description),
		"The registers are in the packages beneath it, one for each layout.")
	return render("device.go", head, func(w *writer) {
		w.constant("Device is the device's name.", "Device", "", strconv.Quote(device.Name))
		for _, irq := range plan.Interrupts {
			doc := emit.Described(irq.Const+" is the number of the interrupt "+irq.Name, irq.Description)
			w.constant(doc, irq.Const, "", strconv.Itoa(irq.Number))
		}
	})
}
