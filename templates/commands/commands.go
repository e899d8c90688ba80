// Package commands turns a command description into a Go package: the table of commands,
// a Client for the host and a Server for the device. It knows no protocol by name.
package commands

import (
	"path"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

// The support package goes in an internal folder, so that its API binds nobody.
const (
	wirePackage = "wire"
	wireParent  = "internal"
)

type emitter struct {
	*commandnames.Names
	d      *protocol.Description
	origin emit.Origin
	pkg    string
}

// Emit returns the files of the package pkg.
func Emit(d *protocol.Description, names *commandnames.Names, pkg string, origin emit.Origin) ([]emit.File, error) {
	e := &emitter{Names: names, d: d, origin: origin, pkg: pkg}
	files, err := support.Copy(wirePackage, origin)
	if err != nil {
		return nil, err
	}
	for i := range files {
		files[i].Path = path.Join(wireParent, files[i].Path)
	}
	for _, part := range []struct {
		path string
		file *jen.File
	}{
		{"commands.go", e.tableFile()}, {"errors.go", e.errorsFile()}, {"frames.go", e.framesFile()},
		{"client.go", e.clientFile()}, {"handler.go", e.handlerFile()}, {"server.go", e.serverFile()},
	} {
		file, err := emit.Render(part.path, part.file)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func (e *emitter) wirePath() string { return path.Join(e.origin.ImportPath, wireParent, wirePackage) }

func (e *emitter) newFile(packageDoc ...string) *jen.File {
	f := e.origin.NewFile(e.pkg, packageDoc...)
	f.ImportName(e.wirePath(), wirePackage)
	return f
}

// wire returns a name in the support package.
func (e *emitter) wire(name string) *jen.Statement { return jen.Qual(e.wirePath(), name) }

// lines lays the items of a composite literal out one to a line, in the order given.
func lines(items ...jen.Code) *jen.Statement {
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, items...)
}

func keyed(key string, value jen.Code) jen.Code { return jen.Id(key).Op(":").Add(value) }

// text returns a name or a rule from the description as a string literal that is safe to print.
func text(s string) *jen.Statement { return jen.Lit(emit.Prose(s)) }
