package regyaml

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

var samples = []string{"testdata/tmp105.yaml", "testdata/ds1338.yaml", "testdata/ili9325.yaml", "testdata/adxl345.yaml"}

func read(text string) (*Chip, diag.List) {
	var report diag.List
	return Read(source.New("c.yaml", []byte(text)), &report), report
}

// describe returns a description with some top-level keys on line 3, and its registers from line 5 on.
func describe(top string, registers ...string) string {
	return "chip: C\nversion: 1\n<<: {" + top + "}\nregisters:\n- " + strings.Join(registers, "\n- ") + "\n"
}

func onI2C(registers ...string) string { return describe("i2c: {}, byte-order: big", registers...) }

func withFields(fields string) string {
	return onI2C("{name: R, address: 0, fields: [" + fields + "]}")
}

func TestRegistersTakeTheFormOfAnSVDs(t *testing.T) {
	chip, report := read(describe("spi: {write: 0x80}, byte-order: little, bits: 16, addresses-count: bytes",
		"{name: B, address: 8, count: 2, bits: 24, byte-order: big, signed: true, access: read-only}",
		`{name: A, address: 2, reset: 0x100, on-write: one-to-clear, description: "two\n  lines", fields: [
			{name: EN, lsb: 8, count: 2, stride: 4, on-write: store}, {name: DONE, lsb: 0}, {name: BUSY, lsb: 1, access: read-only}]}`))
	if chip == nil {
		t.Fatal(report)
	}
	want := []*svd.Register{
		{
			Name: "A", Description: "two lines", Offset: 2, Size: 16, Access: svd.ReadWrite, OnWrite: svd.OneToClear,
			Reset: 0x100, HasReset: true, ResetMask: 0xffff,
			Fields: []*svd.Field{
				{Bitfield: svd.Bitfield{Name: "DONE", Width: 1}, Access: svd.ReadWrite, OnWrite: svd.OneToClear},
				{Bitfield: svd.Bitfield{Name: "BUSY", LSB: 1, Width: 1}, Access: svd.ReadOnly},
				{Bitfield: svd.Bitfield{Name: "EN[%s]", LSB: 8, Width: 1}, Access: svd.ReadWrite, Dim: &svd.Dim{Count: 2, Increment: 4}},
			},
		},
		{
			Name: "B[%s]", Offset: 8, Size: 24, Access: svd.ReadOnly, ResetMask: 0xffffffff, Dim: &svd.Dim{Count: 2, Increment: 3},
			Fields: []*svd.Field{{Bitfield: svd.Bitfield{Name: "Value", Width: 24, Signed: true}, Access: svd.ReadOnly}},
		},
	}
	got := chip.Registers()
	if diff := cmp.Diff(want, got, cmpopts.IgnoreTypes(diag.Pos{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if a, b := chip.ByteOrder(got[0]), chip.ByteOrder(got[1]); a != "little" || b != "big" {
		t.Errorf("the byte orders are %q and %q", a, b)
	}
}

// mistakes has descriptions, and the start of the one error for each after the file's name.
var mistakes = []struct{ text, want string }{
	{"chip: C\nversion: 2\nlater: 1\n", `2: error: this regsmith reads version 1`},
	{describe("", "{name: R, address: 0}"), "1: error: the chip is on no bus"},
	{describe("i2c: {address: 0x90}", "{name: R, address: 0}"), `3: error: "0x90" is not a 7-bit I2C address; if the datasheet`},
	{describe("spi: {}", "{name: R, address: 0}"), "3: error: a read and a write would look the same"},
	{describe("spi: {read: 0x180}", "{name: R, address: 0}"), `3: error: "0x180" is not possible here`},
	{describe("spi: {read: 0x80, burst: 0xc0}", "{name: R, address: 0}"), "3: error: the burst bits 0xc0 also mark"},
	{describe("i2c: {}", "{name: R, address: 0, bits: 16}"), "5: error: the register has 2 bytes and no byte order"},
	{describe("indexed: true", "{name: R, address: 0, bits: 24}"), "5: error: an indexed bus carries 16 bits"},
	{"chip: C\nversion: 1\ni2c:\nregisters: []\n", "4: error: the chip has no registers"},

	{onI2C("{name: R, address: 0, acess: read-only}"), `5: error: unknown key "acess"; did you mean "access"?`},
	{onI2C("{name: R}"), `5: error: the key "address" is missing`},
	{onI2C("{name: R, address: 10h}"), `5: error: "10h" is not a whole number`},
	{onI2C("{name: R, address: 0, bits: 12}"), `5: error: "12" is not possible here`},
	{onI2C("{name: R, address: 0, reset: 0x100}"), "5: error: the reset value 0x100 does not fit in 8 bits"},
	{onI2C("{name: R, address: 0, stride: 2}"), "5: error: there is a stride and no count"},
	{onI2C("{name: 'R%s', address: 0}"), `5: error: the name "R%s" has the character '%'`},
	{onI2C("{name: R, address: 0}", "{name: R, address: 1}"), `6: error: the name "R" is repeated`},
	{onI2C("{name: R, address: 0, access: read-only, on-write: one-to-clear}"), "5: error: this is read-only, and has the key on-write"},
	{onI2C("{name: R, address: 0, signed: true, fields: []}"), "5: error: a register with fields cannot be signed"},
	{onI2C("{name: R, address: 0, access: read-only, fields: [{name: F, lsb: 0, access: read-write}]}"),
		"5: error: the field is read-write"},

	{withFields("{name: F, lsb: 6, width: 3}"), `5: error: the field "F", 3 bits wide from bit 6, does not lie within 8 bits`},
	{withFields("{name: F, lsb: 0, count: 5, stride: 2}"), "5: error: the element F[4] (bit 8) does not lie within 8 bits"},
	{withFields("{name: F, lsb: 0, count: 4, stride: 2}, {name: G, lsb: 4}"), `5: error: the field "G" (bit 4) overlaps "F[2]"`},
	{withFields("{name: F, lsb: 0, signed: true}"), "5: error: a signed field needs two bits"},
	{withFields("{name: F, lsb: 0, values: [{name: V, value: 2}]}"), `5: error: the value 0x2 of "V" does not fit`},

	{onI2C("{name: A, address: 0, count: 4}", "{name: B, address: 3}"), "6: error: the address 0x3 is also that of A (line 5)"},
	{
		describe("i2c: {}, byte-order: big, addresses-count: bytes", "{name: A, address: 0, bits: 16}", "{name: B, address: 1}"),
		"6: error: the address 0x1 is also that of A",
	},
	{onI2C("{name: R, address: 0xff, count: 2}"), "5: error: the address 0x100 does not fit in 8 bits"},
	{describe("indexed: true", "{name: R, address: 0xffffffffffffffff, count: 2}"),
		"5: error: the address 0xffffffffffffffff does not fit"},
	{describe("i2c: {burst: 0x80}", "{name: R, address: 0xa8}"), "5: error: the address 0xa8 has a bit that marks a burst on I2C"},
	{describe("spi: {read: 0x80, burst: 0x40}", "{name: R, address: 0x41}"), "5: error: the address 0x41 has a bit that marks a burst"},
	{describe("spi: {read: 1, shift: 1}", "{name: R, address: 0x80}"), "5: error: the address 0x80 no longer fits"},
	{describe("spi: {read: 0x80}", "{name: A, address: 1}", "{name: B, address: 0x81}"),
		"6: error: the address 0x81 differs from that of A"},

	{onI2C("{name: A, address: 0}") + "bursts: [{name: S, from: B}]", `6: error: there is no readable register "B"`},
	{onI2C("{name: A, address: 0}") + "bursts: [{name: A, from: A}]", `6: error: the name "A" is repeated`},
	{onI2C("{name: A, address: 0}", "{name: B, address: 1}") + "bursts: [{name: S, from: B, to: A}]", "7: error: the burst ends before"},
	{
		onI2C("{name: A, address: 0, bits: 16}", "{name: B, address: 2}") + "bursts: [{name: S, from: A, to: B}]",
		"7: error: the burst has no readable register at the address 0x1, in S; describe a register there, or end the burst before it, " +
			"or add addresses-count: bytes",
	},
	{
		onI2C("{name: A, address: 0, on-write: one-to-clear}") + "bursts: [{name: S, from: A, access: read-write}]",
		"6: error: the burst is read-write, and A is read-only or has flags",
	},
	{describe("indexed: true", "{name: A, address: 0}") + "bursts: [{name: S, from: A}]", "6: error: an indexed bus reaches one register"},
	{onI2C("{name: A, address: 0, bits: 16, count: 129}") + "bursts: [{name: S, from: A}]", "6: error: the burst has 258 bytes"},
}

func TestMistakesAreErrorsWithTheLine(t *testing.T) {
	for _, m := range mistakes {
		chip, report := read(m.text)
		if chip != nil || len(report) != 1 || !strings.HasPrefix(report[0].Error(), "c.yaml:"+m.want) || report[0].Remedy == "" {
			t.Errorf("%s\ngot  %v\nwant %s", m.text, report, m.want)
		}
	}
}

func TestWhatDatasheetsDoIsAccepted(t *testing.T) {
	for _, text := range []string{
		onI2C("{name: RX, address: 0, access: read-only}", "{name: TX, address: 0, access: write-only}"),
		onI2C("{name: A, address: 2, bits: 16}", "{name: B, address: 3, bits: 16}") + "bursts: [{name: S, from: A, to: B}]",
		onI2C("{name: ON, address: 0, count: 4, stride: 2}", "{name: OFF, address: 1, count: 4, stride: 2}"),
		describe("spi: {read: 0x80}", "{name: A, address: 0x88}", "{name: B, address: 0xf7}"),
		describe("i2c: , address-bits: 16", "{name: R, address: 0x3000, access: Read-Only}"),
	} {
		if chip, report := read(text); chip == nil || len(report) > 0 {
			t.Errorf("%s\n%v", text, report)
		}
	}
}

func TestLimits(t *testing.T) {
	repeat := func(count int, format string) []string {
		items := make([]string, count)
		for i := range items {
			items[i] = fmt.Sprintf(format, i)
		}
		return items
	}
	fields := "{name: R, address: 0, bits: 64, fields: &f [" + strings.Join(repeat(64, "{name: F%d, lsb: 0}"), ", ") + "]}"
	for want, text := range map[string]string{
		"4096 registers":          onI2C(repeat(maxRegisters+1, "{name: R%d, address: 0}")...),
		"65536 fields and values": onI2C(append([]string{fields}, repeat(1024, "{name: R%d, address: 0, fields: *f}")...)...),
		"256 bursts": onI2C("{name: R, address: 0}") +
			"bursts: [" + strings.Join(repeat(257, "{name: B%d, from: R}"), ", ") + "]",
		"131072 registers": describe("indexed: true", repeat(3, "{name: R%d, address: 0, count: 65536}")...),
	} {
		if chip, report := read(text); chip != nil || !strings.Contains(report.Error(), "the limit of "+want) {
			t.Errorf("got %.300v\nwant the limit of %s", report, want)
		}
	}
}

func TestEncodingsAndLineEndsChangeNothing(t *testing.T) {
	text := strings.Replace(testenv.ReadFile(t, samples[0]), "a degree Celsius", "a °C", 1)
	utf16LE := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		utf16LE = append(utf16LE, byte(unit), byte(unit>>8))
	}
	want, _ := read(text)
	for name, variant := range map[string]string{
		"CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"), "a BOM": "\ufeff" + text,
		"UTF-16": string(utf16LE), "Windows-1252": strings.ReplaceAll(text, "°", "\xb0"),
	} {
		got, report := read(variant)
		if got == nil || !Recognize(source.New("c.yaml", []byte(variant))) {
			t.Errorf("with %s: %v", name, report)
		} else if diff := cmp.Diff(want.Device, got.Device); diff != "" {
			t.Errorf("with %s (-want +got):\n%s", name, diff)
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema := testenv.LoadSchema(t, "registers")
	schema.RequireKeys(t, keys)
	for _, name := range samples {
		if err := schema.Check(testenv.ReadFile(t, name)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, text := range []string{
		describe("", "{name: R, address: 0}"), describe("spi: {}", "{name: R, address: 0}"), onI2C("{name: R}"),
		onI2C("{name: R, address: 0, bits: 12}"), onI2C("{name: R, address: 10h}"), withFields("{name: F, lsb: 0, on-read: store}"),
	} {
		if chip, _ := read(text); chip != nil || schema.Check(text) == nil {
			t.Errorf("the reader or the schema accepts\n%s", text)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range samples {
		f.Add(testenv.ReadFile(f, name))
	}
	for _, m := range mistakes {
		f.Add(m.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		chip, report := read(text)
		if (chip == nil) != report.Has(diag.Error) {
			t.Fatalf("the result is %v, and the report %v", chip, report)
		}
		if chip == nil {
			return
		}
		for _, l := range chip.Device.Instances()[0].Registers() {
			var taken uint64
			for _, field := range l.Register.ExpandedFields() {
				if field.MSB() >= l.Register.Size || taken&field.Mask() != 0 {
					t.Fatalf("accepted the field %+v", field)
				}
				taken |= field.Mask()
			}
			if l.Address > 0xffff {
				t.Fatalf("accepted the address %#x", l.Address)
			}
		}
	})
}
