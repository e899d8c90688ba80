package inspect

import (
	"cmp"
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

func (p *Printer) decodeRegister(doc *input.Document, args []string) error {
	selection, err := regpath.Find(doc.Device, args[0])
	switch {
	case err != nil:
		return err
	case !selection.IsRegister:
		return diag.Usagef("decode", "%s is not a register, as USART1.CR1 is", args[0])
	case len(args) < 2:
		return diag.Usagef("decode", "no VALUE is given")
	}
	r := selection.Registers[0].Register
	values := make([]uint64, len(args)-1)
	for i, text := range args[1:] {
		if values[i], err = ParseNumber(text); err != nil {
			return err
		}
		if values[i]>>p.bits(r) != 0 {
			return diag.Errorf(r.Pos, "%s does not fit in %d bits", text, p.bits(r)).In(args[0]).Fix("check the value and the register")
		}
	}
	for i, value := range values {
		if i > 0 {
			p.printf("\n")
		}
		p.printRegisterValue(selection, selection.Registers[0], value)
	}
	return nil
}

// printRegisterValue explains a value of one of the selection's registers, field by field.
func (p *Printer) printRegisterValue(selection regpath.Selection, l svd.Located, value uint64) {
	r := l.Register
	p.printHeading(selection.Instance.Name + "." + l.Path + " = " + p.word(r, value))
	var rows [][]string
	undocumented := value
	for _, f := range selectedFields(selection, r) {
		undocumented &^= f.Mask()
		name, meaning := valueMeaning(f, f.Extract(value))
		rows = append(rows, []string{"", bitRange(f), f.Name + " = " + fieldNumber(f, f.Extract(value)), name, meaning})
	}
	p.printTable(rows)
	if undocumented != 0 && selection.Field == nil && len(r.Fields) > 0 {
		p.printf("  bits outside every field: %s\n", p.word(r, undocumented))
	}
}

func fieldNumber(f *svd.Field, value uint64) string {
	if f.Signed {
		return f.Format(value) + " (" + numeral.Hex(value) + ")"
	}
	if value < 10 {
		return strconv.FormatUint(value, 10)
	}
	return numeral.Hex(value) + " (" + strconv.FormatUint(value, 10) + ")"
}

// valueMeaning returns the name of a field's value, if it is documented, and the best description that there is.
func valueMeaning(f *svd.Field, value uint64) (name, description string) {
	direction := svd.UsageRead
	if !f.Access.Readable() {
		direction = svd.UsageWrite
	}
	v, documented := f.Lookup(value, direction)
	written, isWritten := f.Lookup(value, svd.UsageWrite)
	isWritten = isWritten && f.Access.Writable()
	switch {
	case documented && isWritten && written.Name != v.Name:
		return v.Name + " (" + written.Name + " when written)", cmp.Or(v.Description, f.Description)
	case documented:
		return v.Name, cmp.Or(v.Description, f.Description)
	case isWritten:
		return written.Name + " (when written)", cmp.Or(written.Description, f.Description)
	}
	for _, other := range f.Values {
		if other.Usage.Covers(direction) && f.Width > 1 {
			return "(undocumented)", f.Description
		}
	}
	return "", f.Description
}
