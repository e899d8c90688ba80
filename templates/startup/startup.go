// Package startup emits what TinyGo needs to build firmware for a chip: a target, a linker script and a runtime.
package startup

import (
	"encoding/json"
	"path"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/register/firmware"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/support"
)

const linkerScriptName = "link.ld"

// fileName returns the name of a file that each of several chips has its own of.
func fileName(chip *firmware.Chip, name string) string {
	if chip.Tag == "" {
		return name
	}
	return chip.Tag + "." + name
}

// Files returns the files for a chip. rootPackage is the name of the package in the output folder itself.
func Files(chip *firmware.Chip, rootPackage string, origin emit.Origin) ([]emit.File, error) {
	target, err := targetFile(chip, origin)
	if err != nil {
		return nil, err
	}
	files := []emit.File{target, linkerScript(chip, origin)}
	for name, source := range map[string]*jen.File{
		"runtime_tinygo.go":                           rootFile(rootPackage, origin),
		path.Join(firmware.RuntimePackage, "chip.go"): chipFile(chip, origin),
	} {
		file, err := emit.Render(name, source)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	for _, pkg := range []string{firmware.RuntimePackage, firmware.SemihostingPackage} {
		copied, err := support.Copy(pkg, origin)
		if err != nil {
			return nil, err
		}
		files = append(files, copied...)
	}
	return files, nil
}

// target has the keys of a TinyGo target that we set.
type target struct {
	Inherits         []string `json:"inherits"`
	BuildTags        []string `json:"build-tags"`
	LinkerScript     string   `json:"linkerscript"`
	ExtraFiles       []string `json:"extra-files"`
	DefaultStackSize uint64   `json:"default-stack-size"`
	Serial           string   `json:"serial"`
}

func targetFile(chip *firmware.Chip, origin emit.Origin) (emit.File, error) {
	tags := []string{firmware.BuildTag}
	if chip.Tag != "" {
		tags = append(tags, chip.Tag)
	}
	object, err := json.MarshalIndent(target{
		Inherits:         []string{chip.Core.Inherits},
		BuildTags:        tags,
		LinkerScript:     fileName(chip, linkerScriptName),
		ExtraFiles:       []string{"src/runtime/regsmith_fault.S"}, // from the overlay of regsmith tinygo
		DefaultStackSize: chip.GoroutineStackSize(),
		Serial:           "none",
	}, "", "\t")
	content := generated.JSONHeader(origin.Source) + strings.TrimPrefix(string(object), "{") + "\n"
	return emit.File{Path: fileName(chip, "target.json"), Content: []byte(content)}, err
}

// newFile starts a file that only the generated target compiles.
func newFile(pkg string, origin emit.Origin) *jen.File {
	f := jen.NewFile(pkg)
	f.HeaderComment(origin.Header() + "\n\n//go:build " + firmware.BuildTag)
	return f
}

// rootFile links the runtime into each program that imports the output folder.
func rootFile(pkg string, origin emit.Origin) *jen.File {
	f := newFile(pkg, origin)
	f.Anon(path.Join(origin.ImportPath, firmware.RuntimePackage))
	return f
}

// chipFile completes the runtime's package with the chip's constants and interrupt entry points.
func chipFile(chip *firmware.Chip, origin emit.Origin) *jen.File {
	f := newFile(firmware.RuntimePackage, origin)
	f.Const().Defs(
		jen.Id("resetClock").Op("=").Id(strconv.FormatUint(uint64(chip.Clock), 10)),
		jen.Id("useSemihosting").Op("=").Lit(chip.Semihosting),
		jen.Id("hasVTOR").Op("=").Lit(chip.Core.HasVTOR),
		jen.Id("vectorTable").Op("=").Add(emit.Hex(chip.Flash.Origin)),
	)
	names := jen.Lit("")
	for _, irq := range chip.Interrupts {
		names.Op("+").Line().Lit(irq.Name + " ")
	}
	f.Comment("interruptNames has the name of each interrupt from 0, followed by a space.")
	f.Const().Id("interruptNames").Op("=").Add(names)
	for number, irq := range chip.Interrupts {
		f.Line().Comment("//export " + irq.Handler)
		f.Func().Id("interrupt" + strconv.Itoa(number)).Params().Block(jen.Id("callHandlers").Call(jen.Lit(number)))
	}
	return f
}
