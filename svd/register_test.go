package svd_test

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func register(properties string) string {
	return registers(`{register {name R}{addressOffset 0}` + properties + `}`)
}

func TestNumberSpellings(t *testing.T) {
	for text, want := range map[string]uint64{
		"31": 31, "0x1f": 31, "0X1F": 31, "#11111": 31, "0b11111": 31, "+31": 31, " 31\n": 31, "09": 9, "0x1B": 27,
		"2k": 2 << 10, "2K": 2 << 10, "0x2M": 2 << 20, "3G": 3 << 30, "1t": 1 << 40, "0xFFFFFFFFFFFFFFFF": 1<<64 - 1,
	} {
		if got := parse(t, register("{size 64}{resetValue "+text+"}")).Peripherals[0].Registers[0].Reset; got != want {
			t.Errorf("%q is %d, want %d", text, got, want)
		}
	}
}

func TestRegisters(t *testing.T) {
	runReadCases(t, []readCase{
		{"odd sizes stay as declared (svd2rust#137)",
			registers(`{register {name A}{addressOffset 0}{size 1}}{register {name B}{addressOffset 4}{size 24}}`),
			"P.A 0x1000 size=1 | P.B 0x1004 size=24", ""},
		{"no size at any level", strings.Replace(register(""), "<size>32</size>", "", 1), "P.R 0x1000", "odd-size"},
		{"leading zeros are not octal", register("{resetValue 00000010}"), "P.R 0x1000 reset=0xa", "leading-zeros"},
		{"a reset value that is too wide", register("{resetValue 0x1fffffeff}"), "P.R 0x1000 reset=0xfffffeff", "reset-too-wide"},
		{"a repeated tag", register("{addressOffset 8}"), "P.R 0x1008", "repeated-tag"},
		{"a stray tag", register("{enumeratedValues {name X}}"), "P.R 0x1000", "stray-tag"},
		{"a field outside fields", register("{field {name F}{bitRange [0:0]}}"), "P.R 0x1000", "misplaced-tag"},
		{"a register outside registers", testenv.SVD(`{peripheral {name P}{baseAddress 0}{register {name R}{addressOffset 4}}}`), "P.R 0x4",
			"misplaced-tag"},
		{"access with a space", register("{access read-only }"), "P.R 0x1000 read-only", ""},
		{"access in the wrong case", register("{access read-writeonce}"), "P.R 0x1000 read-writeOnce", "misspelt-word"},
		{"access write", register("{access write}"), "P.R 0x1000 write-only", "misspelt-word"},
		{"access writeOnce", register("{access writeOnce}"), "P.R 0x1000 writeOnce", ""},
		{"unknown access", register("{access sometimes}"), "P.R 0x1000", "unknown-word"},
		{"access from the fields alone", fields(`{field {name F}{bitRange [0:0]}{access read-only}}`),
			"P.R 0x1000 read-only | - F 0:0 read-only", ""},
		{"a writable field in a read-only register",
			register(`{access read-only}{fields {field {name F}{bitRange [0:0]}{access read-write}}{field {name G}{bitRange [1:1]}}}`),
			"P.R 0x1000 | - F 0:0 | - G 1:1 read-only", "access-conflict"},
		{"a read-only flag", fields(`{field {name F}{bitRange [0:0]}{access read-only}{modifiedWriteValues oneToClear}}`),
			"P.R 0x1000 | - F 0:0 oneToClear", "access-conflict"},
		{"fields inherit side effects", register(`{modifiedWriteValues zeroToToggle}{readAction clear}
			{fields {field {name F}{bitRange [0:0]}}
			{field {name G}{bitRange [1:1]}{modifiedWriteValues modify}{readAction set}}
				{field {name H}{bitRange [2:2]}{access read-only}}}`),
			"P.R 0x1000 | - F 0:0 zeroToToggle clear | - G 1:1 modify set | - H 2:2 read-only clear", ""},
		{"duplicates all stay", registers(testenv.Register(), `{register {name R}{addressOffset 0}{alternateGroup G}{size 8}}`,
			`{register {name R}{addressOffset 4}}`),
			"P.R 0x1000 | P.R 0x1000 size=8 | P.R 0x1004", ""},
	})
}

func TestFields(t *testing.T) {
	runReadCases(t, []readCase{
		{"three forms",
			fields(`{field {name A}{bitOffset 1}{bitWidth 2}}{field {name B}{lsb 4}{msb 6}}{field {name C}{bitRange [ 40 : 8 ]}}`),
			"P.R 0x1000 | - A 2:1 | - B 6:4 | - C 40:8", ""},
		{"no width", fields(`{field {name F}{bitOffset 3}}`), "P.R 0x1000 | - F 3:3", "field-slip"},
		{"zero width", fields(`{field {name F}{bitOffset 3}{bitWidth 0}}`), "P.R 0x1000", "field-slip"},
		{"reversed", fields(`{field {name F}{bitRange [1:3]}}{field {name G}{lsb 7}{msb 5}}`), "P.R 0x1000 | - F 3:1 | - G 7:5",
			"field-slip"},
		{"reserved",
			fields(`{field {name RESERVED}{bitRange [0:0]}}{field {name Reserved2}{bitRange [1:1]}}{field {name  F }{bitRange [2:2]}}`),
			"P.R 0x1000 | - F 2:2", ""},
		{"read and write sets, defaults and don't-care bits", fields(`{field {name F}{bitRange [2:0]}
			{enumeratedValues {usage read}{enumeratedValue {name Any}{isDefault true}}{enumeratedValue {name High}{value #1xX}}}
			{enumeratedValues {usage write}{enumeratedValue {name Go}{value 0b0x1}}}}`),
			"P.R 0x1000 | - F 2:0 Go=1/x10/write High=4/x11/read Any=default/read", ""},
		{"a value with no number", fields(`{field {name F}{bitRange [1:0]}{enumeratedValues {enumeratedValue {name X}}}}`),
			"P.R 0x1000 | - F 1:0", "missing-value"},
	})
}

func TestConstraints(t *testing.T) {
	for xml, want := range map[string]svd.Constraint{
		"{writeAsRead true}":               {Kind: svd.WriteAsRead},
		"{useEnumeratedValues 1}":          {Kind: svd.WriteEnumerated},
		"{useEnumeratedValues false}":      {},
		"{range {minimum 1}{maximum 0xa}}": {Kind: svd.WriteInRange, Min: 1, Max: 10},
	} {
		device := parse(t, fields(`{field {name F}{bitRange [3:0]}{writeConstraint `+xml+`}}`))
		if got := device.Peripherals[0].Registers[0].Fields[0].Constraint; got != want {
			t.Errorf("%s gives %+v, want %+v", xml, got, want)
		}
	}
}

func TestKeep(t *testing.T) {
	r := parse(t, register(`{size 8}{fields {field {name Plain}{bitRange [0:0]}}
		{field {name One}{bitRange [1:1]}{modifiedWriteValues oneToClear}}{field {name Zero}{bitRange [2:2]}{modifiedWriteValues zeroToSet}}
		{field {name Busy}{bitRange [3:3]}{access read-only}}
			{field {name Start}{bitRange [3:3]}{access write-only}}}`)).Peripherals[0].Registers[0]
	for read, want := range map[uint64]uint64{0x00: 0x04, 0xff: 0xf5} {
		if got := r.Keep(read); got != want {
			t.Errorf("Keep(%#x) = %#x, want %#x", read, got, want)
		}
	}
}

func TestDeviceFacts(t *testing.T) {
	device := parse(t, testenv.XML(`<device>{name Big-1}{description Two\n lines,
		C:\new}{cpu {name CM3}{endian big}}{addressUnitBits 32}{width 64}{size 32}{vendorExtensions {anything 1}}<peripherals>
		{peripheral {name A}{baseAddress 0}{prependToName A_}{appendToName _R}{interrupt {name TICK}{value -1}}
			{interrupt {name A}{value 028}}}
		<peripheral derivedFrom="A">{name B}{baseAddress 4}{interrupt {name A}{description Shared}{value 0x1c}}</peripheral>
		<peripheral derivedFrom="A">{name C}{baseAddress 8}</peripheral></peripherals></device>`))
	if !device.BigEndian || device.CPU != "CM3" || device.Width != 64 || device.Description != `Two lines, C:\new` {
		t.Errorf("got %+v", device)
	}
	if irqs := device.Interrupts; len(irqs) != 2 || irqs[0].Number != -1 || irqs[1].Number != 28 || irqs[1].Description != "Shared" {
		t.Errorf("interrupts %+v", irqs)
	}
	if c := device.Peripherals[2]; len(c.Interrupts) != 0 || c.Prepend != "A_" || c.Append != "_R" || c.Pos.Line != 6 {
		t.Errorf("the derived peripheral is %+v", c)
	}
	if len(device.Warnings) != 1 || device.Warnings[0].Code != "address-unit" {
		t.Errorf("warnings %v", device.Warnings)
	}
}
