package isa

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

const head = "instruction-set: x\nversion: 1\nbyte-order: little\n" +
	"types: [{name: mode, type: u8, values: [{name: a, value: 0}, {name: b, value: 2}]}]\ninstructions:\n"

func read(text string) (*Set, diag.List) {
	var report diag.List
	return Read(source.New("x.yaml", []byte(text)), &report), report
}

// withOperands returns a set whose one instruction is on line 6, with its operands from line 7.
func withOperands(operands ...string) string {
	return head + "- {name: I, size: 2, opcode: 0x8000, operands: [\n" + strings.Join(operands, ",\n") + "]}\n"
}

func TestMistakes(t *testing.T) {
	const nop = "- {name: NOP, size: 1, opcode: 0}\n"
	for _, c := range []struct{ text, want string }{
		{strings.Replace(head, "version: 1", "version: 2", 1), `2: error: this regsmith reads version 1`},
		{strings.Replace(head, "little", "litle", 1) + nop, `3: error: "litle" is not possible here; did you mean "little"?`},
		{strings.Replace(head, "u8", "i8", 1) + nop, `4: error: "i8" is not possible here`},
		{strings.Replace(withOperands(), "byte-order:", "#", 1), `6: error: this has 2 bytes and no byte order`},
		{strings.Replace(head, "}]}]", "}]}, {name: t, type: u8}]", 1) + nop, `4: error: a type has either values or fields`},

		{head, `1: error: the key "instructions" is missing`},
		{head + "  []", `6: error: there are no instructions`},
		{head + nop + nop, `7: error: the name "NOP" is repeated (first on line 6)`},

		{head + "- {name: I, size: 1, opcode: 0, operand: []}", `6: error: unknown key "operand"; did you mean "operands"?`},
		{head + "- {name: I, size: 9, opcode: 0}", `6: error: "9" is not possible here; use a whole number from 1 to 8`},
		{head + "- {name: I, size: 1, opcode: 0x100}", `6: error: the opcode 0x100 does not fit in 8 bits`},
		{head + nop + "- {name: I, size: 2, opcode: 0x100}", `7: error: no fixed bit distinguishes I (00 01) from NOP (00) on line 6`},
		{head + "- {name: MOV, size: 2, opcode: 0xbc, operands: [{name: r, lsb: 8, width: 2}]}\n- {name: NOP, size: 1, opcode: 0xbc}",
			`7: error: no fixed bit distinguishes NOP (bc) from MOV (bc 000000xx)`},

		{withOperands("{name: a, lsb: 16}"), `7: error: the operand "a" (bit 16) does not lie within 16 bits, in I`},
		{withOperands("{name: a, lsb: 14, width: 2}"), `7: error: the opcode 0x8000 has a 1 within the operand "a" (bits 15:14)`},
		{withOperands("{name: a, lsb: 0, width: 4}", "{name: b, lsb: 3}"), `8: error: the operand "b" (bit 3) overlaps "a" (bits 3:0)`},
		{withOperands("{name: a, lsb: 0, width: 0}"), `7: error: "0" is not possible here; use a whole number from 1 to 32`},
		{withOperands("{name: a, lsb: 0, width: 8, max: 256}"), `7: error: "256" is not possible here; use a whole number from 0 to 255`},
		{withOperands("{name: a, lsb: 0, width: 8, minus-one: true, min: 0}"),
			`7: error: "0" is not possible here; use a whole number from 1 to 256`},
		{withOperands("{name: a, lsb: 0, width: 8, min: 5, max: 4}"),
			`7: error: "4" is not possible here; use a whole number from 5 to 255`},
		{withOperands("{name: a, lsb: 0, type: mod}"),
			`7: error: unknown type "mod"; a plain number needs none; otherwise, did you mean "mode"?`},
		{withOperands("{name: a, lsb: 0, type: mode}"),
			`7: error: the operand "a" has a width of 1, and its type "mode" needs from 2 to 8 bits`},
		{withOperands("{name: a, lsb: 0, width: 2, type: mode, max: 1}"),
			`7: error: the operand "a" has a type, so minus-one, min and max mean nothing`},

		{head + strings.Repeat(nop, maxInstructions+1), `1: error: there are more than the limit of 1000 instructions`},
		{withOperands(strings.Repeat("{name: a, lsb: 0},", maxMembers)),
			`1: error: there are more than the limit of 10000 operands, values and fields`},
	} {
		if set, report := read(c.text); set != nil || len(report) != 1 || !strings.HasPrefix(report.Error(), "x.yaml:"+c.want) {
			t.Errorf("got %v\nwant %s", report, c.want)
		}
	}
}

func TestOperandMeanings(t *testing.T) {
	set, report := read(withOperands("{name: count, lsb: 4, width: 8, minus-one: true}", "{name: flag, lsb: 0}",
		"{name: bit, lsb: 1, max: 1}", "{name: mode, lsb: 2, width: 2, type: mode}"))
	if set == nil {
		t.Fatal(report)
	}
	got := set.Encoding(set.Instructions[0])
	for _, o := range set.Instructions[0].Operands {
		got += fmt.Sprintf("; %s: %s", o.Name, o.Accepts())
	}
	if want := "xx 1000xxxx; flag: flag; bit: 0 to 1; mode: mode; count: 1 to 256"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
