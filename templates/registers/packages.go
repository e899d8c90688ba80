package registers

import (
	"path"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/templates/emit"
)

// packageFiles returns the file of a package or view, and that of its forwarder if it has one.
func packageFiles(pkg *regplan.Package, aliasFunc string, origin emit.Origin) ([]emit.File, error) {
	head := origin.NewFile(pkg.Name, packageDoc(pkg)...)
	mmioPath := origin.ImportPath + "/mmio"
	head.ImportName(mmioPath, "mmio")
	head.Add(emit.Doc(regplan.BlockType + " is the register block of one peripheral."))
	head.Add(blockType(regplan.BlockType, jen.Qual(mmioPath, "Location"), pkg.MixedSizes))
	var exports []export
	file, err := render(filePath(pkg.Name), head, func(w *writer) {
		w.mixedSizes, w.aliasFunc, w.listExports = pkg.MixedSizes, aliasFunc, pkg.Forwarder != ""
		for _, p := range pkg.Peripherals {
			w.peripheral(p)
		}
		w.blockAt(pkg)
		baseAddrShape.Fill(w.doc(pkg.BaseAddr+" returns the address of the block."),
			&accessorHoles{Block: regplan.BlockType, Name: pkg.BaseAddr})
		w.block(pkg.Block)
		exports = w.exports
	})
	if err != nil || pkg.Forwarder == "" {
		return []emit.File{file}, err
	}
	forwarder, err := forwarderFile(pkg, exports, origin)
	return []emit.File{file, forwarder}, err
}

func filePath(pkg string) string { return path.Join(pkg, pkg+".go") }

func packageDoc(pkg *regplan.Package) []string {
	names := make([]string, len(pkg.Peripherals))
	description := pkg.Peripherals[0].Description
	for i, p := range pkg.Peripherals {
		names[i] = withIndex(p.Name, "x")
		if p.Description != description {
			description = ""
		}
	}
	if !pkg.IsView {
		return []string{emit.Described("Package "+pkg.Name+" holds the registers of "+series(names), withIndex(description, "x"))}
	}
	leftOut := "Nothing is left out."
	if len(pkg.LeftOut) > 0 {
		leftOut = "Left out, because a member lacks them or differs in them: " + strings.Join(pkg.LeftOut, ", ") + "."
	}
	return []string{
		"Package " + pkg.Name + " is a view of " + series(names) + ". It has the registers, fields and values " +
			"that every member has in the same place, with the same behaviour.",
		leftOut,
	}
}

func (w *writer) blockAt(pkg *regplan.Package) {
	if !pkg.MixedSizes {
		blockAtShape.Fill(w.doc(pkg.BlockAt+" returns the block at any address."),
			&accessorHoles{Name: pkg.BlockAt, Result: regplan.BlockType})
		return
	}
	var cases []jen.Code
	seen := map[uint64]bool{}
	for _, p := range pkg.Peripherals {
		for _, in := range p.Instances() {
			if !seen[in.Address] {
				block := jen.Id(regplan.BlockType).Values(locationOfAddr(), jen.Lit(p.Member))
				cases, seen[in.Address] = append(cases, jen.Case(emit.Hex(in.Address)).Block(jen.Return(block))), true
			}
		}
	}
	w.doc(pkg.BlockAt + " returns the block of the member at an address. " +
		"It panics at any other address, because the members differ in the width of some registers.")
	w.WriteString(blockAtFunc(pkg.BlockAt, regplan.BlockType).Block(
		jen.Switch(jen.Id("addr")).Block(cases...),
		jen.Panic(jen.Lit(pkg.Name+": no member of the view is at this address")),
	).GoString() + "\n")
}
