package svd_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func repeat(count int, format string) string {
	var b strings.Builder
	for i := range count {
		b.WriteString(strings.NewReplacer("THIS", fmt.Sprint(i), "NEXT", fmt.Sprint(i+1)).Replace(format))
	}
	return b.String()
}

func TestErrors(t *testing.T) {
	whole := register("")
	for _, c := range []struct{ name, svd, want string }{
		{"not XML", "\nhello", `chip.svd:2: error: the file is not XML: it starts with "hello"`},
		{"empty", "", "chip.svd:1: error: the file has no XML element"},
		{"cut short", whole[:len(whole)-40],
			"chip.svd:2: error: the file is cut short: <registers> from line 2 is never closed, " +
				"in device/peripherals/peripheral/registers"},
		{"mismatched", "<device>\n<name>\n</Name></device>", "chip.svd:3: error: <name> from line 2 is closed by </Name>"},
		{"an entity", "<!DOCTYPE device [<!ENTITY e SYSTEM \"secret.txt\">]>\n" + register("{description &e;}"),
			"chip.svd:3: error: not well-formed XML: invalid character entity &e;; entities are never expanded"},
		{"not an SVD", "<html></html>", "chip.svd:1: error: the file is XML but not an SVD: its root is <html>"},
		{"no peripheral", "<device><name>X</name></device>", "chip.svd:1: error: the device has no peripheral"},
		{"don't-care bits in an address", register("{addressOffset #1x}"), `<addressOffset> is "#1x"`},
		{"a bare ampersand", register("{displayName a\nb & c}"), "chip.svd:3: error: not well-formed XML"},
		{"a bad number", register("\n{addressOffset 0xZZ}"),
			`chip.svd:3: error: <addressOffset> is "0xZZ", which is not a number from 0 to 2^64-1, in P.R`},
		{"a number over 64 bits", register("{addressOffset 16777216T}"), `<addressOffset> is "16777216T"`},
		{"a dangling register", registers(`<register derivedFrom="P.Gone">{name R}</register>`),
			`derivedFrom="P.Gone" names no register, in P.R`},
		{"no offset", registers("{register {name R}}"), "the <register> has no <addressOffset>, in P.R"},
		{"past 64 bits", register("{addressOffset 0xffffffffffffff00}"), "the address does not fit in 64 bits, in P"},
		{"a dangling peripheral", testenv.SVD(testenv.Peripheral(), `<peripheral derivedFrom="p">{name Q}{baseAddress 0}</peripheral>`),
			`chip.svd:3: error: derivedFrom="p" names no peripheral, in Q; did you mean P?`},
		{"a cycle", registers(`<register derivedFrom="B">{name A}</register><register derivedFrom="A">{name B}</register>`),
			`derivedFrom="B" forms a cycle, in P.A`},
		{"derived from itself", testenv.SVD(`<peripheral derivedFrom="P">{name P}</peripheral>`), `derivedFrom="P" forms a cycle, in P`},
		{"a cluster within itself",
			registers(`{cluster {name A}{addressOffset 0}<cluster derivedFrom="A">{name B}{addressOffset 4}</cluster>}`),
			"the cluster contains itself, in P.A.B"},

		{"deep XML", strings.Repeat("<a>", 100), "over the limit of 64 levels"},
		{"many elements", strings.Repeat("<a/>", 2_000_001), "over the limit of 2000000 elements"},
		{"a long text", register("<description>" + strings.Repeat("<![CDATA[x]]>", 400_000) + "</description>"), "over the limit of 4 MiB"},
		{"deep clusters", registers(strings.Repeat("<cluster>{name C}{addressOffset 0}", 20) + strings.Repeat("</cluster>", 20)),
			"over the limit of 16 levels"},
		{"a long chain", registers(repeat(1100, `<register derivedFrom="RNEXT">{name RTHIS}</register>`)), "over the limit of 1000 steps"},
		{"a huge dim", register("{dim 4294967295}{dimIncrement 4}"), "<dim> is 4294967295, over the limit of 65536"},
		{"nested arrays", registers(strings.Repeat("<cluster>{name C[%s]}{addressOffset 0}{dim 65536}{dimIncrement 0}", 8) +
			testenv.Register() + strings.Repeat("</cluster>", 8)),
			"over the limit of 250000 registers"},
		{"many fields",
			registers(`{register {name R[%s]}{addressOffset 0}{dim 65536}{dimIncrement 4}
				{fields {field {name F%s}{bitRange [0:0]}{dim 4000}{dimIncrement 1}}}}`),
			"over the limit of 2000000 fields"},
		{"derivation that multiplies", registers(repeat(14,
			`{cluster {name CTHIS}{addressOffset 0}`+strings.Repeat(`<cluster derivedFrom="CNEXT">{name X}</cluster>`, 9)+`}`),
			`{cluster {name C14}{addressOffset 0}{register {name R}{addressOffset 0}{description `+strings.Repeat("long ", 10_000)+`}}}`),
			"over the limit of 1000000 elements"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := svd.Parse("chip.svd", []byte(c.svd), svd.Options{})
			list, ok := errors.AsType[svd.Diagnostics](err)
			if !ok || !strings.Contains(err.Error(), c.want) {
				t.Fatalf("got %v\nwant %s", err, c.want)
			}
			for _, d := range list {
				if d.Pos.Line == 0 || d.Remedy == "" {
					t.Errorf("no line or no remedy: %v", d)
				}
			}
		})
	}
}

func TestAllErrorsComeInOneRun(t *testing.T) {
	_, err := svd.Parse("chip.svd",
		[]byte(registers(`{register {name A}{addressOffset x}}`, `<register derivedFrom="Gone">{name B}</register>`)), svd.Options{})
	if list, _ := errors.AsType[svd.Diagnostics](err); len(list) != 2 {
		t.Errorf("got %v, want two errors", err)
	}
}
