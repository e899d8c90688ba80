package inspect

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

func (p *Printer) inspectDevice(doc *input.Document, o Options) error {
	device := doc.Device
	if o.Path == "" {
		if o.JSON {
			return p.JSON(deviceAsJSON(device, selectAll(device)))
		}
		p.printDevice(device)
		return nil
	}
	selection, err := regpath.Find(device, o.Path)
	switch {
	case err != nil:
		return err
	case o.JSON:
		return p.JSON(deviceAsJSON(device, []regpath.Selection{selection}))
	case selection.IsRegister:
		p.printRegister(selection)
	default:
		p.printRegisters(selection)
	}
	return nil
}

func selectAll(device *svd.Device) []regpath.Selection {
	var selections []regpath.Selection
	for _, in := range device.Instances() {
		selections = append(selections, regpath.Selection{Instance: in, Registers: in.Registers()})
	}
	return selections
}

// selectedFields returns the one field that is selected, or else all of a register's.
func selectedFields(selection regpath.Selection, r *svd.Register) []*svd.Field {
	if selection.Field != nil {
		return []*svd.Field{selection.Field}
	}
	return r.ExpandedFields()
}

func (p *Printer) address(value uint64) string {
	if p.offChip {
		return fmt.Sprintf("0x%02x", value)
	}
	return fmt.Sprintf("0x%08x", value)
}

// bits returns the width of an access to r. A serial bus can carry three bytes, where a processor's cannot.
func (p *Printer) bits(r *svd.Register) int {
	if p.offChip {
		return r.Size
	}
	return 8 * r.Bytes()
}

// word returns a value with as many digits as the register has.
func word(r *svd.Register, value uint64) string { return fmt.Sprintf("0x%0*x", 2*r.Bytes(), value) }

// word is like the function of that name, for a register that may be off-chip.
func (p *Printer) word(r *svd.Register, value uint64) string {
	return fmt.Sprintf("0x%0*x", p.bits(r)/4, value)
}

// bitRange returns the numbers of a field's bits, without the word "bit" or "bits".
func bitRange(f *svd.Field) string {
	_, numbers, _ := strings.Cut(f.Bits(), " ")
	return numbers
}

func (p *Printer) printDevice(device *svd.Device) {
	p.printHeading(device.Name, device.Description)
	rows := [][]string{{"PERIPHERAL", "ADDRESS", "REGISTERS", "DESCRIPTION"}}
	for _, selection := range selectAll(device) {
		in := selection.Instance
		rows = append(rows, []string{in.Name, p.address(in.Address), strconv.Itoa(len(selection.Registers)), in.Peripheral.Description})
	}
	p.printTable(rows)
}

func (p *Printer) printRegisters(selection regpath.Selection) {
	in := selection.Instance
	p.printHeading(in.Name, p.address(in.Address), in.Peripheral.Description, in.Peripheral.Pos.String())
	rows := [][]string{{"REGISTER", "ADDRESS", "SIZE", "ACCESS", "RESET", "DESCRIPTION"}}
	for _, l := range selection.Registers {
		r, reset := l.Register, "-"
		if r.HasReset {
			reset = p.word(r, l.Reset)
		}
		description := r.Dim.Expand(r.Description, l.Index)
		if r.Action.Bits == r.Mask() {
			description = strings.TrimSpace(description + " (" + r.Action.Describe() + ")")
		}
		rows = append(rows, []string{l.Path, p.address(l.Address), strconv.Itoa(r.Size), string(r.Access), reset, description})
	}
	p.printTable(rows)
}

func (p *Printer) printRegister(selection regpath.Selection) {
	l := selection.Registers[0]
	r, reset := l.Register, ""
	if r.HasReset {
		reset = "reset " + p.word(r, l.Reset)
	}
	path := selection.Instance.Name + "." + l.Path
	p.printHeading(path, p.address(l.Address), strconv.Itoa(r.Size)+" bits", string(r.Access), reset, r.Pos.String())
	if description := withEffects(r.Dim.Expand(r.Description, l.Index), r.OnRead, r.OnWrite); description != "" {
		p.printHeading(description)
	}
	if r.Action.Bits != 0 {
		p.printAction(r)
	}
	if len(r.Fields) == 0 {
		return
	}
	rows := [][]string{{"BITS", "FIELD", "ACCESS", "DESCRIPTION"}}
	for _, f := range selectedFields(selection, r) {
		access := string(f.Access)
		if f.Signed {
			access += ", signed"
		}
		rows = append(rows, []string{bitRange(f), f.Name, access, withEffects(f.Description, f.OnRead, f.OnWrite)})
		for _, v := range f.Values {
			usage := ""
			if v.Usage != svd.UsageReadWrite {
				usage = "on " + v.Usage.String()
			}
			rows = append(rows, []string{"", "  " + valuePattern(f, v) + " " + v.Name, usage, v.Description})
		}
	}
	p.printTable(rows)
}

// printAction explains a register such as INTENCLR, and why regsmith takes it for one.
func (p *Printer) printAction(r *svd.Register) {
	where := "In this register"
	if r.Action.Bits != r.Mask() {
		where = "In the bits " + p.word(r, r.Action.Bits)
	}
	p.printHeading(where + ", " + r.Action.Describe() + ".")
	p.printHeading("regsmith concludes that because " + r.Action.Evidence + ".")
}

func withEffects(description string, onRead svd.ReadEffect, onWrite svd.WriteEffect) string {
	for _, effect := range []string{onRead.Describe(), onWrite.Describe()} {
		if effect != "" {
			description += " (" + effect + ")"
		}
	}
	return strings.TrimSpace(description)
}

func valuePattern(f *svd.Field, v svd.Value) string {
	switch {
	case v.Default:
		return "else"
	case v.DontCare == 0:
		return strconv.FormatUint(v.Value, 10)
	}
	digits := []byte(fmt.Sprintf("%0*b", min(f.Width, 64), v.Value))
	for i := range digits {
		if v.DontCare>>(len(digits)-1-i)&1 != 0 {
			digits[i] = 'x'
		}
	}
	return "0b" + string(digits)
}
