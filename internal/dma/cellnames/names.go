// Package cellnames gives Go names to a DMA layout's cells, fields and values.
package cellnames

import (
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

// The struct members that are not drawn from the layout.
const (
	// Undocumented is the member of a packed cell's struct that keeps the bits outside its fields.
	// A cell whose fields cover all 32 bits has none.
	Undocumented = "Undocumented"
	// CellCount is the member of Spec that picks a length. It exists where the layout has several.
	CellCount = "CellCount"
)

// Spec is a layout with the names of its package.
type Spec struct {
	Layout *cells.Layout
	// Cells are those of the longest specifier.
	Cells []Cell
}

// Cell is a member of the struct Spec. If it has Fields, its Type is a struct of them.
type Cell struct {
	Member
	Model  cells.Cell
	Fields []Field
}

// Field is a member of a packed cell's struct.
type Field struct {
	Member
	Model cells.Field
}

// Member is a struct member.
type Member struct {
	Name string
	// Type is "bool", "uint32" or a type that the package declares.
	Type string
	// Constants name the values, in ascending order. Those of a bool are untyped. There is none for
	// a reserved value, nor for a bit that is simply off or on.
	Constants []Constant
}

// Constant is a named value.
type Constant struct {
	Name  string
	Model bitfield.Value
}

// Constant returns the name of a value, or "" if it has none.
func (m Member) Constant(value uint64) string {
	for _, c := range m.Constants {
		if c.Model.Value == value {
			return c.Name
		}
	}
	return ""
}

// Name names a layout, with the choices in renamer, which may be nil.
func Name(layout *cells.Layout, renamer *Renamer) *Spec {
	n := namer{renamer: renamer, global: naming.NewScope("Spec", "Decode", "Compatibles")}
	spec := &Spec{Layout: layout}
	members := naming.NewScope("Encode", "Validate", "DTS", "String", CellCount)
	// In a clash, cells win over fields and fields over values.
	for i, model := range layout.All() {
		cell := Cell{Model: model}
		cell.Name = n.claim(members, Identifier(model.Name), "Cell"+strconv.Itoa(i), model.Name)
		cell.Type = n.typeOf(cell.Name, "Cell", len(model.Fields) > 0 || len(model.Values) > 0)
		spec.Cells = append(spec.Cells, cell)
	}
	for i := range spec.Cells {
		n.nameFields(&spec.Cells[i])
	}
	for i := range spec.Cells {
		cell := &spec.Cells[i]
		n.nameValues(&cell.Member, cell.Model.Values, cell.Model.Name)
		for j := range cell.Fields {
			field := &cell.Fields[j]
			n.nameValues(&field.Member, field.Model.Values, cell.Model.Name, field.Model.Name)
		}
	}
	return spec
}

type namer struct {
	renamer *Renamer
	global  *naming.Scope
}

// claim takes the user's name for the part at path, or else the given one, with the suffix in a clash.
func (n namer) claim(scope *naming.Scope, name, suffix string, path ...string) string {
	rename, ok := n.renamer.find(path)
	if !ok {
		return scope.Claim(name, suffix)
	}
	if naming.Exported(rename.To) != rename.To {
		n.renamer.refuse(rename, "only a value's name can start with a digit", "start it with a capital letter")
	} else if !scope.Take(rename.To) {
		n.renamer.clash(rename, rename.To)
	}
	return rename.To
}

// typeOf returns the type of a member, which is named like it if it has one of its own.
func (n namer) typeOf(member, suffix string, own bool) string {
	if !own {
		return "uint32"
	}
	return n.global.Claim(member, suffix)
}

func (n namer) nameFields(cell *Cell) {
	members := naming.NewScope("String", Undocumented)
	for _, model := range cell.Model.Fields {
		field := Field{Model: model}
		field.Name = n.claim(members, Identifier(model.Name), "Bit"+strconv.Itoa(model.LSB), cell.Model.Name, model.Name)
		switch {
		case model.Width == 1:
			field.Type = "bool"
		case len(model.Values) == 0:
			field.Type = "uint32"
		case n.global.Take(field.Name):
			field.Type = field.Name
		case field.Name == cell.Name:
			field.Type = n.global.Claim(field.Name + "Value")
		default:
			field.Type = n.global.Claim(cell.Name + field.Name)
		}
		cell.Fields = append(cell.Fields, field)
	}
}

func (n namer) nameValues(member *Member, values []bitfield.Value, path ...string) {
	prefix := member.Type
	if prefix == "bool" {
		prefix = member.Name
	}
	for _, value := range values {
		number := strconv.FormatUint(value.Value, 10)
		rename, renamed := n.renamer.find(slices.Concat(path, []string{value.Name}), slices.Concat(path, []string{number}))
		var name string
		switch {
		case value.Name == cells.Reserved:
			if renamed {
				n.renamer.refuse(rename, "a reserved value has no constant", "remove the line")
			}
			continue
		case renamed:
			if name = prefix + rename.To; !n.global.Take(name) {
				n.renamer.clash(rename, name)
			}
		case member.Type == "bool" && (value.Name == "off" || value.Name == "on"):
			continue
		default:
			name = n.global.Claim(naming.Join(prefix, naming.Words(value.Name, initialisms...)), number)
		}
		member.Constants = append(member.Constants, Constant{Name: name, Model: value})
	}
}

// initialisms are written in capitals, as Go does.
var initialisms = strings.Fields(`adc ahb alap apb asap asel asrc ata atype axi can ccm cpu cspi dac ddr dma dmamux dreq dsp
	esai fifo firi hsi hw i2c i2s id io ipu irq lli mcu mdma mmc msp otg psi pwm ram rid rx sai sd sdhc sim
	spdif spi sram ssi tc tx uart usart usb`)

// Identifier returns the exported Go name for a name in a layout: FIFOThreshold for "fifo-threshold".
func Identifier(name string) string { return naming.Exported(naming.Words(name, initialisms...)) }
