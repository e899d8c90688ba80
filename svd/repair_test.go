package svd_test

import (
	"fmt"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestErrorsThatTouchNoAddress(t *testing.T) {
	const other = `{field {name G}{bitRange [7:7]}}`
	const kept = "P.R 0x1000 | - G 7:7"
	values := func(xml string) string {
		return fields(`{field {name F}{bitRange [1:0]}{enumeratedValues ` + xml + `}}`)
	}
	runReadCases(t, []readCase{
		{"a reset value that is no number", register("{resetValue none}"), "P.R 0x1000", "bad-number"},
		{"an empty reset value", register("<resetValue/>"), "P.R 0x1000", "bad-number"},
		{"a reset value without its 0x", register("{resetValue 0000FFFF}"), "P.R 0x1000 reset=0xffff", "bad-number"},
		{"a reset value as C writes it", register("{resetValue 0x1234 5678UL}"), "P.R 0x1000 reset=0x12345678", "bad-number"},
		{"a size", register("{size -8}"), "P.R 0x1000", "bad-number"},
		{"a range", register("{writeConstraint {range {minimum x}{maximum y}}}"), "P.R 0x1000", "bad-number"},
		{"a documented value", values("{enumeratedValue {name A}{value 1-2}}{enumeratedValue {name B}{value 3}}"),
			"P.R 0x1000 | - F 1:0 B=3", "bad-number"},
		{"an interrupt and an address block", testenv.SVD(`{peripheral {name P}{baseAddress 0}{interrupt {name I}{value NMI}}
			{addressBlock {offset 0}{size big}}{registers {register {name R}{addressOffset 4}}}}`), "P.R 0x4", "bad-number"},

		{"an empty field far away", fields(`{field {name F}{bitOffset 4294967295}{bitWidth 0}}`, other), kept, "field-slip"},
		{"a field far away", fields(`{field {name F}{bitOffset 4294967295}{bitWidth 1}}`, other), kept, "field-slip"},
		{"a field with no position", fields(`{field {name F}}<field derivedFrom="F">{name H}</field>`, other), kept, "field-slip"},
		{"a bad range", fields(`{field {name F}{bitRange [a:b]}}`, other), kept, "field-slip"},
		{"a bad array of fields", fields(`{field {name F%s}{bitRange [0:0]}{dim two}{dimIncrement 1}}`, other), kept, "field-slip"},
		{"a field with no name", fields(`{field {bitRange [0:0]}}`, other), kept, "missing-name"},
		{"a register with no name", registers(`{register {addressOffset 4}}`, testenv.Register(other)), kept, "missing-name"},

		{"a dangling register", registers(`<register derivedFrom="Gone">{name R}{addressOffset 0}</register>`), "P.R 0x1000",
			"dangling-base"},
		{"a register from itself", registers(`<register derivedFrom="R">{name R}{addressOffset 0}</register>`), "P.R 0x1000",
			"dangling-base"},
		{"a cycle of fields", fields(`<field derivedFrom="G">{name F}{bitRange [0:0]}{access read-only}</field>`,
			`<field derivedFrom="F">{name G}{bitRange [7:7]}</field>`), "P.R 0x1000 | - F 0:0 read-only | - G 7:7", "dangling-base"},

		{"tags in the wrong case", registers(`{Register {Name R}{addressoffset 4}{FIELDS {Field {name F}{BitRange [1:0]}}}}`),
			"P.R 0x1004 | - F 1:0", "misspelt-word"},
		{"unescaped text", register("{description R&D: a < b &nbsp; \x01 ]]>}"), "P.R 0x1000", "unescaped-text"},
	})
}

func TestNothingIsIgnoredInSilence(t *testing.T) {
	field := func(xml string) string { return fields(`{field {name F}{bitRange [1:0]}` + xml + `}`) }
	const plain = "P.R 0x1000 | - F 1:0"
	runReadCases(t, []readCase{
		{"two values in one", field("{enumeratedValues {enumeratedValue {name A}{value 1}{name B}{description b}{value 2}}}"),
			plain + " A=1 B=2", "repeated-tag"},
		{"two numbers for a value", field("{enumeratedValues {enumeratedValue {name A}{value 1}{value 2}}}"), plain + " A=2",
			"repeated-tag"},
		{"the middle one of three", register("{size 32}{size 8}{size 32}"), "P.R 0x1000", "repeated-tag"},
		{"the same twice", register("{size 32}{size 32}"), "P.R 0x1000", ""},
		{"two constraints", field("{writeConstraint {writeAsRead true}}{writeConstraint {useEnumeratedValues true}}"), plain,
			"repeated-tag"},
		{"two positions", field("{bitOffset 4}"), plain, "repeated-tag"},
		{"one position in two forms", field("{bitOffset 0}{bitWidth 2}"), plain, ""},
		{"two lists of fields", register("{fields {field {name F}{bitRange [1:0]}}}{fields {field {name G}{bitRange [2:2]}}}"),
			plain + " | - G 2:2", ""},
		{"a stray tag in a constraint", field("{writeConstraint {minimum 1}}"), plain, "stray-tag"},
		{"text for a constraint", field("{writeConstraint enum}"), plain, "stray-tag"},
		{"a tag within a property", field("{access {value read-only}}"), plain, "stray-tag"},
		{"fields within a description", register("{description Text {fields {field {name F}}}}"), "P.R 0x1000", "stray-tag"},
		{"a derived value", field(`{enumeratedValues <enumeratedValue derivedFrom="X">{name A}{value 1}</enumeratedValue>}`),
			plain + " A=1", "stray-tag"},
	})
}

func TestRecordsThatAreRunTogether(t *testing.T) {
	p := parse(t, testenv.SVD(`{peripheral {name P}{baseAddress 0}{interrupt {name RX}{value 0}{name TX}{value 1}}
		{addressBlock {offset 0}{size 4}{usage registers}{offset 8}{size 16}{usage buffer}}}`)).Peripherals[0]
	got := fmt.Sprint(p.Interrupts, p.AddressBlocks)
	if want := "[{RX  0 chip.svd:2} {TX  1 chip.svd:2}] [{0 4 registers} {8 16 buffer}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUnknownResetDigits(t *testing.T) {
	for text, want := range map[string]string{"0x8X": "true 0x80 0xf0", "#1xx1": "true 0x9 0xf9", "0x??": "false 0x0 0x0"} {
		r := parse(t, register("{size 8}{resetValue "+text+"}")).Peripherals[0].Registers[0]
		if got := fmt.Sprintf("%t %#x %#x", r.HasReset, r.Reset, r.ResetMask); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestBasesElsewhere(t *testing.T) {
	const gauge = `{peripheral {name G}{baseAddress 0}{access read-only}{resetValue 42}{registers {register {name R}{addressOffset 0}}
		{cluster {name C}{addressOffset 4}{register {name S}{addressOffset 0}}}}}`
	const original = "G.R 0x0 read-only reset=0x2a | G.C.S 0x4 read-only reset=0x2a | "
	beside := func(defaults, xml string) string {
		return testenv.SVD(gauge, `{peripheral {name P}{baseAddress 16}`+defaults+`{registers `+xml+`}}`)
	}
	const mirror = `<register derivedFrom="G.R">{name M}{addressOffset 0}</register>`
	const array = `{dim 2}{dimIncrement 4}{name JET[%s]}`
	runReadCases(t, []readCase{
		{"a register", beside("", mirror), original + "P.M 0x10 read-only reset=0x2a", ""},
		{"a chain", beside("", mirror+`<register derivedFrom="M">{name N}{addressOffset 4}{resetValue 1}</register>`),
			original + "P.M 0x10 read-only reset=0x2a | P.N 0x14 read-only reset=0x1", ""},
		{"a cluster", beside("", `<cluster derivedFrom="G.C">{name D}{addressOffset 0}</cluster>`),
			original + "P.D.S 0x10 read-only reset=0x2a", ""},
		{"a default access here alone", testenv.SVD(testenv.Peripheral(testenv.Register()), `{peripheral {name Q}{baseAddress 0}
			{access read-only}{registers <register derivedFrom="P.R">{name M}{addressOffset 0}</register>}}`),
			"P.R 0x1000 | Q.M 0x0", "ambiguous-base"},
		{"defaults in both places", beside("{access write-only}", mirror), original + "P.M 0x10 read-only reset=0x2a", "ambiguous-base"},

		{"an element of a register array",
			registers(`{register ` + array + `{addressOffset 0}{size 8}}<register derivedFrom="JET1">{name X}{addressOffset 8}</register>`),
			"P.JET[0] 0x1000 size=8 | P.JET[1] 0x1004 size=8 | P.X 0x1008 size=8", ""},
		{"an element of a peripheral array", testenv.SVD(`{peripheral `+array+`{baseAddress 0}{registers `+testenv.Register()+`}}`,
			`<peripheral derivedFrom="JET0">{name X}{baseAddress 8}</peripheral>`), "JET[0].R 0x0 | JET[1].R 0x4 | X.R 0x8", ""},
		{"a path through an element", registers(`{cluster `+array+`{addressOffset 0}{register {name R}{addressOffset 0}{size 8}}}`,
			`<register derivedFrom="P.JET1.R">{name X}{addressOffset 8}</register>`),
			"P.JET[0].R 0x1000 size=8 | P.JET[1].R 0x1004 size=8 | P.X 0x1008 size=8", ""},
	})
}
