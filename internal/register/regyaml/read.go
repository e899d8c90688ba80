package regyaml

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/svd"
)

const formatVersion = "1"

// The limits on a description.
const (
	maxRegisters  = 4096
	maxElements   = 1 << 17 // registers with arrays expanded: one to read and one to write at each address
	maxMembers    = 65_536  // fields and values together
	maxBursts     = 256
	maxBurstBytes = 256
	maxDummyBytes = 8
)

// keys lists what each kind of mapping may hold. The kinds are named as the definitions
// in docs/schema/registers.schema.json are, and a test keeps the two in step.
var keys = map[string][]string{
	"chip": {
		"chip", "version", "description", "i2c", "spi", "indexed",
		"address-bits", "addresses-count", "byte-order", "bits", "registers", "bursts",
	},
	"i2c": {"address", "burst"},
	"spi": {"read", "write", "burst", "shift", "dummy-bytes"},
	"register": {
		"name", "description", "address", "bits", "byte-order", "reset",
		"access", "on-write", "on-read", "signed", "count", "stride", "fields",
	},
	"field": slices.Concat(bitfield.FieldKeys, []string{"access", "on-write", "on-read", "signed", "count", "stride"}),
	"value": bitfield.ValueKeys,
	"burst": {"name", "description", "from", "to", "access"},
}

// Recognize reports whether f is meant as a register description, even if its YAML is broken.
func Recognize(f *source.File) bool { return yamldoc.Claims(f, "chip", "registers") }

type reader struct {
	*diag.List
	chip Chip
	// bits and byteOrder are what a register has unless it says otherwise. The latter is nil if none is given.
	bits      int
	byteOrder *yamldoc.Node
}

// Read reads and checks a description. It returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Chip {
	r := reader{chip: Chip{littleEndian: map[*svd.Register]bool{}}}
	if !yamldoc.Read(f, formatVersion, report, r.read) {
		return nil
	}
	return &r.chip
}

func (r *reader) read(root *yamldoc.Node, problems *diag.List) {
	r.List = problems
	root.Allow(r.List, keys["chip"]...)
	peripheral := &svd.Peripheral{
		Name:        r.checkName(root.Require(r.List, "chip").AsString(r.List), root.Pos),
		Description: oneLine(root.Get("description").AsString(r.List)),
		Block:       &svd.Block{},
		Pos:         root.Pos,
	}
	r.chip.Device = &svd.Device{
		Name: peripheral.Name, Description: peripheral.Description, Peripherals: []*svd.Peripheral{peripheral}, Pos: root.Pos,
	}
	r.chip.AddressBytes = 1 + max(0, root.Get("address-bits").AsChoice(r.List, "8", "16"))
	r.chip.ByteAddressed = root.Get("addresses-count").AsChoice(r.List, "registers", "bytes") == 1
	r.bits, r.byteOrder = r.size(root.Get("bits"), 8), root.Get("byte-order")
	r.isLittle(r.byteOrder)
	r.buses(root)
	if !r.withinLimits(root) {
		return
	}
	peripheral.Registers = r.registers(root.Require(r.List, "registers"))
	if r.Has(diag.Error) {
		return // what follows would only report the consequences
	}
	if r.checkAddresses(); !r.Has(diag.Error) {
		r.bursts(root.Get("bursts"))
	}
}

func (r *reader) withinLimits(root *yamldoc.Node) bool {
	registers := root.Get("registers").OneOrMany()
	return root.CheckCount(r.List, len(registers), maxRegisters, "registers") &&
		root.CheckCount(r.List, yamldoc.CountNested(registers, "fields", "values"), maxMembers, "fields and values") &&
		root.CheckCount(r.List, len(root.Get("bursts").OneOrMany()), maxBursts, "bursts")
}

// size reads a number of bits that fills whole bytes.
func (r *reader) size(n *yamldoc.Node, fallback int) int {
	if i := n.AsChoice(r.List, "8", "16", "24", "32", "40", "48", "56", "64"); i >= 0 {
		return 8 * (i + 1)
	}
	return fallback
}

func (r *reader) isLittle(byteOrder *yamldoc.Node) bool {
	return byteOrder.AsChoice(r.List, "big", "little") == 1
}

// checkName refuses the characters that the register model and the paths of commands give a meaning.
func (r *reader) checkName(name string, pos diag.Pos) string {
	if i := strings.IndexAny(name, "%[]."); i >= 0 {
		r.Errorf(pos, "the name %q has the character %q", name, name[i]).Fix("leave it out, and make an array with the key count")
	}
	return name
}

// oneLine folds a description as the SVD reader does.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
