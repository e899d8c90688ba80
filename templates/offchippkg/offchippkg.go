// Package offchippkg emits the package for a chip on I2C, SPI or an indexed bus. Its value types
// come from package registers, and its handles are the support package offchip.
package offchippkg

import (
	"bytes"
	"go/format"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/registers"
	"github.com/regsmith/regsmith/templates/support"
)

// deviceFile is the file of a support package that stands in for what is generated here.
const deviceFile = "device.go"

type emitter struct {
	chip   *regyaml.Chip
	names  *chipnames.Names
	origin emit.Origin
}

// Emit returns the chip's package and the support code for it. With host, that includes a simulated device.
func Emit(chip *regyaml.Chip, names *chipnames.Names, host bool, origin emit.Origin) ([]emit.File, error) {
	e := emitter{chip, names, origin}
	parts := []func() ([]emit.File, error){e.devicePackage, e.valueTypes, e.handles, e.mmio}
	if host {
		parts = append(parts, e.registerSimulator, e.simulatedDevice)
	}
	var files []emit.File
	for _, part := range parts {
		some, err := part()
		if err != nil {
			return nil, err
		}
		files = append(files, some...)
	}
	return files, nil
}

// internal is the origin for the support packages that only other generated code imports.
func (e emitter) internal() emit.Origin {
	return emit.Origin{Source: e.origin.Source, ImportPath: e.origin.ImportPath + "/internal"}
}

func (e emitter) offchipPath() string { return e.origin.ImportPath + "/offchip" }
func (e emitter) mmioPath() string    { return e.internal().ImportPath + "/mmio" }

func (e emitter) offchip(name string) *jen.Statement { return jen.Qual(e.offchipPath(), name) }

func (e emitter) valueTypes() ([]emit.File, error) {
	pkg := e.names.Package()
	declarations := registers.ValueTypes(pkg)
	head := e.origin.NewFile(pkg.Name)
	if usesMMIO(declarations) {
		head.Id("import").Lit(e.mmioPath())
	}
	file, err := emit.Render("values.go", head)
	file.Content = append(file.Content, declarations...)
	return []emit.File{file}, err
}

// usesMMIO looks past comments, which hold the user's text.
func usesMMIO(code []byte) bool {
	for line := range bytes.Lines(code) {
		if !bytes.HasPrefix(bytes.TrimSpace(line), []byte("//")) && mmioCall.Match(line) {
			return true
		}
	}
	return false
}

var mmioCall = regexp.MustCompile(`\bmmio\.`)

func (e emitter) mmio() ([]emit.File, error) {
	files, err := support.Copy("mmio", e.internal())
	return within("internal/mmio", files), err
}

// copyWith copies a support package to a folder, with a device file of the given declarations.
func (e emitter) copyWith(pkg, folder string, device *jen.File) ([]emit.File, error) {
	files, err := support.Copy(pkg, e.internal())
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(f emit.File) bool { return path.Base(f.Path) == deviceFile })
	for i, file := range files {
		// Users name the handles' types, so that one package is not internal.
		content := strings.ReplaceAll(string(file.Content), `"`+e.internal().ImportPath+`/offchip"`, `"`+e.offchipPath()+`"`)
		if files[i].Content, err = format.Source([]byte(content)); err != nil {
			return nil, err
		}
	}
	generated, err := emit.Render(deviceFile, device)
	return within(folder, append(files, generated)), err
}

// within moves files to a folder.
func within(folder string, files []emit.File) []emit.File {
	for i := range files {
		files[i].Path = path.Join(folder, path.Base(files[i].Path))
	}
	return files
}
