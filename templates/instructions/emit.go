// Package instructions emits an instruction set's package: a struct that encodes
// itself for each instruction, and a decoder.
package instructions

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/isa/isanames"
	"github.com/regsmith/regsmith/templates/bittypes"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

const supportPackage = "codec"

type emitter struct {
	set       *isa.Set
	names     *isanames.Names
	codecPath string
}

// Emit returns the files of the package called pkg, and of its support package.
func Emit(set *isa.Set, names *isanames.Names, pkg string, origin emit.Origin) ([]emit.File, error) {
	files, err := support.Copy(supportPackage, origin)
	if err != nil {
		return nil, err
	}
	e := &emitter{set: set, names: names, codecPath: origin.ImportPath + "/" + supportPackage}
	summary := fmt.Sprintf("Package %s encodes and decodes the instruction set %q.", pkg, emit.Prose(set.Name))
	for _, part := range []struct {
		path   string
		wanted bool
		doc    []string
		write  func(*jen.File)
	}{
		{"program.go", true, []string{summary, set.Description}, e.program},
		{"instructions.go", true, nil, e.instructions},
		{"layouts.go", true, nil, e.layouts},
		{"types.go", len(set.Types) > 0, nil, e.types},
	} {
		if !part.wanted {
			continue
		}
		f := origin.NewFile(pkg, part.doc...)
		f.ImportName(e.codecPath, supportPackage)
		part.write(f)
		file, err := emit.Render(part.path, f)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (e *emitter) codec(name string) *jen.Statement { return jen.Qual(e.codecPath, name) }

func (e *emitter) types(f *jen.File) {
	for _, t := range e.set.Types {
		if len(t.Values) > 0 {
			bittypes.Names(e.names.Names).Enum(f, e.names.Type[t], t.Description, t.Bits, t.Values)
		} else {
			bittypes.Names(e.names.Names).Word(f, e.names.Type[t], t.Description, t.Bits, t.Fields)
		}
	}
}
