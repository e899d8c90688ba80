package offchippkg

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
)

// devicePackage emits the type Device, with a constructor for each bus and a method for each register and burst.
func (e emitter) devicePackage() ([]emit.File, error) {
	pkg, device := e.names.Package(), e.chip.Device
	f := e.origin.NewFile(pkg.Name, emit.Described("Package "+pkg.Name+" holds the registers of the "+device.Name, device.Description))
	f.ImportName(e.offchipPath(), "offchip")
	f.ImportName(e.mmioPath(), "mmio")
	declare(f, chipnames.DeviceType+" is one "+device.Name+" on a bus. It holds no state, so copies of it are alike.",
		jen.Type().Id(chipnames.DeviceType).Struct(jen.Id("conn").Add(e.offchip("Conn"))))
	e.constructors(f)
	for _, r := range slices.Concat(pkg.Block.Registers, pkg.Block.Numbered) {
		e.accessors(f, r)
	}
	for _, b := range e.names.Bursts {
		e.burst(f, b)
	}
	file, err := emit.Render(deviceFile, f)
	return []emit.File{file}, err
}

func declare(f *jen.File, doc string, declaration jen.Code) {
	f.Line().Add(emit.Doc(doc)).Line().Add(declaration)
}

func (e emitter) constructors(f *jen.File) {
	if i2c := e.chip.I2C; i2c != nil {
		if i2c.Address != 0 {
			declare(f, chipnames.DefaultAddress+" is the chip's usual I2C address.",
				jen.Const().Id(chipnames.DefaultAddress).Op("=").Add(emit.Hex(i2c.Address)))
		}
		e.constructor(f, chipnames.I2C, "at a 7-bit address of an I2C bus.", jen.Id("addr").Uint16(), entry("Addr", jen.Id("addr")))
	}
	if e.chip.SPI != nil {
		e.constructor(f, chipnames.SPI, "on an SPI bus. Each transfer pulls chipSelect low, so first make it an output and high. "+
			"Pass nil if the bus selects the chip itself, as periph.io's do.",
			jen.Id("chipSelect").Add(e.offchip("Pin")), entry("ChipSelect", jen.Id("chipSelect")))
	}
	if e.chip.Indexed {
		e.constructor(f, chipnames.Indexed, "on an indexed bus.", jen.Null(), jen.Null())
	}
}

// constructor declares the function for a kind of bus. It has one further parameter, which goes in a field of the connection.
func (e emitter) constructor(f *jen.File, bus, doc string, parameter, field jen.Code) {
	conn := e.offchip(bus+"Conn").Values(entry("Bus", jen.Id("bus")), field)
	if e.connType() == anyConn {
		conn = e.offchip(anyConn).Values(entry(bus, conn))
	}
	declare(f, bus+" returns the chip "+doc,
		jen.Func().Id(bus).Params(jen.Id("bus").Add(e.offchip(bus)), parameter).Id(chipnames.DeviceType).
			Block(jen.Return(jen.Id(chipnames.DeviceType).Values(conn))))
}

func method(name string, parameters ...jen.Code) *jen.Statement {
	return jen.Func().Params(jen.Id("d").Id(chipnames.DeviceType)).Id(name).Params(parameters...)
}

func (e emitter) location(address jen.Code, size int, order jen.Code) *jen.Statement {
	return e.offchip("At").Call(jen.Id("d").Dot("conn"), address, jen.Lit(size), order)
}

func (e emitter) order(r *svd.Register) *jen.Statement {
	if e.chip.LittleEndian(r) {
		return e.offchip("LittleEndian")
	}
	return e.offchip("BigEndian")
}

func (e emitter) accessors(f *jen.File, r *regplan.Register) {
	model, names := r.Model, r.Methods
	for _, name := range names.Elements {
		declare(f, emit.Described(fmt.Sprintf("%s returns the register at %#x", name, model.Offset), model.Description),
			e.handle(method(name), r, emit.Hex(model.Offset)))
	}
	if names.Indexed == "" {
		return
	}
	index, first := jen.Id("i"), names.First
	if names.Descending {
		index, first = jen.Op("-").Add(index), -first
	}
	place := jen.Qual(e.mmioPath(), "Index").Call(index, jen.Lit(first), jen.Lit(names.Count))
	last := names.Index(names.Count - 1)
	doc := emit.Described(fmt.Sprintf("%s returns one of %d registers from %#x on", names.Indexed, names.Count, model.Offset),
		model.Description)
	declare(f, fmt.Sprintf("%s It panics unless i is from %d to %d.", doc, min(names.First, last), max(names.First, last)),
		e.handle(method(names.Indexed, jen.Id("i").Int()), r,
			emit.Hex(model.Offset).Op("+").Add(place).Op("*").Lit(int(model.Dim.Increment))))
}

// handle completes a method that returns a register's handle.
func (e emitter) handle(method *jen.Statement, r *regplan.Register, address jen.Code) *jen.Statement {
	first := r.Model
	if r.Elements != nil {
		first = r.Elements[0].Model
	}
	types := []jen.Code{jen.Id(r.Type)}
	arguments := []jen.Code{e.location(address, regyaml.Bytes(first), e.order(first))}
	switch r.Handle {
	case regplan.WO:
		types = []jen.Code{jen.Id(r.WriteType)}
	case regplan.Flags:
		types = append(types, jen.Id(r.WriteType))
	case regplan.RW:
		arguments = append(arguments, emit.Hex(r.Model.KeepMask()))
	}
	return method.Add(e.offchip(string(r.Handle))).Types(types...).Block(
		jen.Return(e.offchip("New" + string(r.Handle)).Types(types...).Call(arguments...)))
}
