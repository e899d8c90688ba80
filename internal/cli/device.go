package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

func inspectDevice(s *session, doc *input.Document, o inspectOptions) error {
	device := doc.Device
	if o.path == "" {
		if o.json {
			return s.printJSON(deviceAsJSON(device, everything(device)))
		}
		printDevice(s, device)
		return nil
	}
	selection, err := regpath.Find(device, o.path)
	switch {
	case err != nil:
		return err
	case o.json:
		return s.printJSON(deviceAsJSON(device, []regpath.Selection{selection}))
	case selection.IsRegister:
		printRegister(s, selection)
	default:
		printRegisters(s, selection)
	}
	return nil
}

func everything(device *svd.Device) []regpath.Selection {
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

func address(value uint64) string { return fmt.Sprintf("0x%08x", value) }

// word returns a value with as many digits as the register has.
func word(r *svd.Register, value uint64) string { return fmt.Sprintf("0x%0*x", 2*r.Bytes(), value) }

func bitRange(f *svd.Field) string { return f.Bits()[strings.IndexByte(f.Bits(), ' ')+1:] }

// printHeading prints the parts that are not empty on one line.
func printHeading(s *session, parts ...string) {
	var line string
	for _, part := range parts {
		if part != "" {
			line += "  " + diag.Printable(part)
		}
	}
	s.printf("%s\n", strings.TrimPrefix(line, "  "))
}

func printDevice(s *session, device *svd.Device) {
	printHeading(s, device.Name, device.Description)
	rows := [][]string{{"PERIPHERAL", "ADDRESS", "REGISTERS", "DESCRIPTION"}}
	for _, selection := range everything(device) {
		in := selection.Instance
		rows = append(rows, []string{in.Name, address(in.Address), strconv.Itoa(len(selection.Registers)), in.Peripheral.Description})
	}
	s.printTable(rows)
}

func printRegisters(s *session, selection regpath.Selection) {
	in := selection.Instance
	printHeading(s, in.Name, address(in.Address), in.Peripheral.Description, in.Peripheral.Pos.String())
	rows := [][]string{{"REGISTER", "ADDRESS", "SIZE", "ACCESS", "RESET", "DESCRIPTION"}}
	for _, l := range selection.Registers {
		r, reset := l.Register, "-"
		if r.HasReset {
			reset = word(r, l.Reset)
		}
		rows = append(rows, []string{l.Path, address(l.Address), strconv.Itoa(r.Size), string(r.Access), reset, r.Dim.Expand(r.Description, l.Index)})
	}
	s.printTable(rows)
}

func printRegister(s *session, selection regpath.Selection) {
	l := selection.Registers[0]
	r, reset := l.Register, ""
	if r.HasReset {
		reset = "reset " + word(r, l.Reset)
	}
	printHeading(s, selection.Instance.Name+"."+l.Path, address(l.Address), strconv.Itoa(r.Size)+" bits", string(r.Access), reset, r.Pos.String())
	if description := withEffects(r.Dim.Expand(r.Description, l.Index), r.OnRead, r.OnWrite); description != "" {
		printHeading(s, description)
	}
	if len(r.Fields) == 0 {
		return
	}
	rows := [][]string{{"BITS", "FIELD", "ACCESS", "DESCRIPTION"}}
	for _, f := range selectedFields(selection, r) {
		rows = append(rows, []string{bitRange(f), f.Name, string(f.Access), withEffects(f.Description, f.OnRead, f.OnWrite)})
		for _, v := range f.Values {
			usage := ""
			if v.Usage != svd.UsageReadWrite {
				usage = "on " + v.Usage.String()
			}
			rows = append(rows, []string{"", "  " + valuePattern(f, v) + " " + v.Name, usage, v.Description})
		}
	}
	s.printTable(rows)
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
