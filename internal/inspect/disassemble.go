package inspect

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/templates/support/codec"
)

func (p *Printer) decodeInstructions(doc *input.Document, args []string) error {
	program, err := parseProgram(args)
	if err != nil {
		return err
	}
	layouts := doc.Instructions.Layouts()
	var rows [][]string
	defer func() { p.printTable(rows) }()
	for offset := 0; offset < len(program); {
		layout, values, err := codec.Decode(layouts, program, offset)
		if err != nil {
			p.Report.Errorf(doc.Pos(), "the byte %02x at %04x cannot be decoded: %v", program[offset], offset, errors.Unwrap(err)).
				Fix("check where the program starts and ends, and that the bytes are hexadecimal")
			return nil
		}
		rows = append(rows,
			[]string{fmt.Sprintf("%04x", offset), fmt.Sprintf("% x", program[offset:offset+layout.Size]), layout.Format(values...)})
		for i, o := range layout.Operands {
			for _, field := range o.Fields {
				if value := field.Extract(values[i]); value != 0 || len(field.Values) > 0 {
					rows = append(rows, []string{"", "", "  " + field.Name + "=" + field.Format(value)})
				}
			}
		}
		offset += layout.Size
	}
	return nil
}

// parseProgram reads bytes as dumps and sources spell them: "20 03", "2003" or "0x20, 0x3".
func parseProgram(args []string) ([]byte, error) {
	var program []byte
	for text := range strings.FieldsFuncSeq(strings.Join(args, " "), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		// A longer number after 0x would have a byte order, which is unknown here.
		digits, isNumber := strings.CutPrefix(strings.ToLower(text), "0x")
		if len(digits) == 1 {
			digits = "0" + digits
		}
		run, err := hex.DecodeString(digits)
		if err != nil || isNumber && len(run) != 1 {
			return nil, diag.Errorf(diag.Pos{}, "%q is not a byte in hexadecimal, nor a run of them", text).
				Fix("write them in memory order, as 0x20 0x03, 20 03 or 2003")
		}
		program = append(program, run...)
	}
	if len(program) == 0 {
		return nil, diag.Usagef("decode", "no BYTE is given")
	}
	return program, nil
}
