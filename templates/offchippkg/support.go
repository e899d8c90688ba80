package offchippkg

import (
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/host"
)

// buses returns the chip's options for I2C and SPI, which are zero for a bus that it does not have.
func (e emitter) buses() (i2c regyaml.I2C, spi regyaml.SPI) {
	if e.chip.I2C != nil {
		i2c = *e.chip.I2C
	}
	if e.chip.SPI != nil {
		spi = *e.chip.SPI
	}
	return i2c, spi
}

// anyConn is the type of the way to a chip that has several kinds of bus.
const anyConn = "AnyConn"

// connType returns the smallest of offchip's types that can be the way to this chip.
func (e emitter) connType() string {
	switch i2c, spi, indexed := e.chip.I2C != nil, e.chip.SPI != nil, e.chip.Indexed; {
	case !spi && !indexed:
		return "I2CConn"
	case !i2c && !indexed:
		return "SPIConn"
	case !i2c && !spi:
		return "IndexedConn"
	}
	return anyConn
}

// handles copies package offchip, with the constants that let a compiler drop what this chip does not need.
func (e emitter) handles() ([]emit.File, error) {
	widest, longest := 0, 0
	for _, r := range e.chip.Registers() {
		widest, longest = max(widest, r.Size), max(longest, regyaml.Bytes(r))
	}
	for _, b := range e.chip.Bursts {
		longest = max(longest, b.Bytes())
	}
	i2c, spi := e.buses()
	constant := func(name string, value jen.Code) jen.Code { return jen.Id(name).Op("=").Add(value) }
	f := e.origin.NewFile("offchip")
	declare(f, "These describe the chip.", jen.Const().Defs(
		constant("hasLittleEndian", jen.Lit(slices.ContainsFunc(e.chip.Registers(), e.chip.LittleEndian))),
		constant("addressBytes", jen.Lit(e.chip.AddressBytes)),
		constant("longestData", jen.Lit(longest)),
		constant("i2cBurst", emit.Hex(i2c.Burst)),
		constant("spiShift", jen.Lit(spi.Shift)),
		constant("spiDummyBytes", jen.Lit(spi.DummyBytes)),
		constant("spiRead", emit.Hex(spi.Read)),
		constant("spiWrite", emit.Hex(spi.Write)),
		constant("spiBurst", emit.Hex(spi.Burst)),
	))
	declare(f, "Conn is the way to the chip.", jen.Type().Id("Conn").Op("=").Id(e.connType()))
	declare(f, "word holds the widest register.", jen.Type().Id("word").Op("=").Id(regplan.Unsigned(max(widest, 32))))
	return e.copyWith("offchip", "offchip", f)
}

// slotBytes is the room that the simulated device gives each address in the register simulator.
const slotBytes = 8

// registerSimulator emits the simulator that an SVD gets, which keeps the simulated device's registers.
func (e emitter) registerSimulator() ([]emit.File, error) {
	peripheral := *e.chip.Device.Peripherals[0]
	peripheral.Block = &svd.Block{}
	for _, r := range e.chip.Registers() {
		slotted := *r
		slotted.Offset *= slotBytes
		if r.Dim != nil {
			slotted.Dim = &svd.Dim{Count: r.Dim.Count, Increment: r.Dim.Increment * slotBytes}
		}
		peripheral.Registers = append(peripheral.Registers, &slotted)
	}
	files, err := host.Files(e.chip.Device, peripheral.Instances(), e.internal())
	return within("internal/sim", slices.DeleteFunc(files, func(f emit.File) bool { return path.Dir(f.Path) != "sim" })), err
}

// simulatedDevice copies the package that puts those registers behind the chip's buses.
func (e emitter) simulatedDevice() ([]emit.File, error) {
	var registers, bursts []jen.Code
	for _, r := range e.chip.Registers() {
		stride := uint64(1)
		if r.Dim != nil {
			stride = r.Dim.Increment
		}
		registers = append(registers, jen.Values(
			entry("addr", emit.Hex(r.Offset)), entry("count", jen.Lit(r.Dim.Len())), entry("stride", jen.Lit(int(stride))),
			entry("size", jen.Lit(regyaml.Bytes(r))), entry("addresses", jen.Lit(int(e.chip.Addresses(r)))),
			entry("readable", jen.Lit(r.Access.Readable())), entry("writable", jen.Lit(r.Access.Writable())),
			entry("littleEndian", jen.Lit(e.chip.LittleEndian(r))),
		))
	}
	for _, b := range e.chip.Bursts {
		last := b.Registers[len(b.Registers)-1]
		bursts = append(bursts, jen.Values(
			entry("first", emit.Hex(b.Address())), entry("last", emit.Hex(last.Offset+last.Dim.Offset(last.Dim.Len()-1))),
			entry("writable", jen.Lit(b.Writable)),
		))
	}
	i2c, spi := e.buses()
	f := jen.NewFile("sim")
	f.HeaderComment(e.origin.Header() + "\n\n//go:build !(tinygo && baremetal)")
	declare(f, "deviceWire says how the chip reads the start of a transfer.", jen.Var().Id("deviceWire").Op("=").Id("wire").Custom(lineEach,
		entry("addressBytes", jen.Lit(e.chip.AddressBytes)), entry("i2cBurst", emit.Hex(i2c.Burst)),
		entry("spiRead", emit.Hex(spi.Read)), entry("spiWrite", emit.Hex(spi.Write)), entry("spiBurst", emit.Hex(spi.Burst)),
		entry("spiShift", jen.Lit(spi.Shift)), entry("spiDummyBytes", jen.Lit(spi.DummyBytes)),
		entry("spiHidden", emit.Hex(e.chip.Registers()[0].Offset<<spi.Shift&(spi.Read|spi.Write))),
	))
	declare(f, "deviceRegisters are by address.",
		jen.Var().Id("deviceRegisters").Op("=").Index().Id("register").Custom(lineEach, registers...))
	declare(f, "deviceBursts are by name.", jen.Var().Id("deviceBursts").Op("=").Index().Id("burst").Custom(lineEach, bursts...))
	return e.copyWith("offchipsim", "sim", f)
}

// lineEach lays out a composite literal with an item on each line.
var lineEach = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

func entry(key string, value jen.Code) jen.Code { return jen.Id(key).Op(":").Add(value) }
