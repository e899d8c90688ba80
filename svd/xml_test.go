package svd_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := registers("\n{register {name R}{description ±1 °C}{addressOffset 4}}")
	declared := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` + clean }
	encode := func(enc encoding.Encoding, text string) string {
		encoded, err := enc.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	want := parse(t, clean)
	for name, text := range map[string]string{
		"byte-order mark":       "\ufeff" + clean,
		"inner mark":            strings.Replace(clean, "±", "\ufeff±", 1),
		"CRLF":                  strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":              encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), declared("UTF-16")),
		"UTF-16BE without mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), declared("utf-8")),
		"Latin-1, declared":     encode(charmap.ISO8859_1, declared("ISO-8859-1")),
		"Windows-1252":          encode(charmap.Windows1252, declared("utf-8")),
		"Shift JIS, declared":   encode(japanese.ShiftJIS, declared("Shift_JIS")),
		"re-saved as UTF-8":     declared("ISO-8859-1"),
		"XML 1.1, after spaces": ` 	<?xml version="1.1"?>` + clean,
		"non-breaking spaces":   strings.NewReplacer(" ", "\u00a0", ">4<", ">\u00a04<").Replace(clean),
		"DOCTYPE":               `<!DOCTYPE device SYSTEM "none.dtd" [<!ENTITY a "b">]>` + clean,
		"CDATA and comments":    strings.Replace(clean, "±1 °C", "<![CDATA[±1]]><!-- <a> --> &#176;C", 1),
		"markup in text":        strings.Replace(clean, "±1 °C", "<b>±1</b> <i>°C</i>", 1),
		"a namespace":           strings.Replace(clean, "<device>", `<device xmlns="urn:svd" xs:schema='a>b'>`, 1),
	} {
		got := parse(t, text)
		got.Warnings = nil
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// The XML is parsed in pieces, which must leave no seam.
func TestLinesOfALargeFile(t *testing.T) {
	const count = 3000
	text := registers(repeat(count,
		"<register>\n{name RTHIS}<!--\n-->{addressOffset THIS}{size 8}{fields {field {name F}{bitRange [0:0]}}}</register>\n"))
	text = strings.NewReplacer("<device>", `<device xmlns:v="urn:v">`, "<field>", `<field v:note="1">`).Replace(text)
	all := parse(t, text).Peripherals[0].Registers
	if len(all) != count {
		t.Fatalf("%d registers, want %d", len(all), count)
	}
	for i, r := range all {
		if r.Pos.Line != 2+3*i || len(r.Fields) != 1 || r.Fields[0].Pos.Line != 4+3*i {
			t.Fatalf("register %d is %+v", i, r)
		}
	}
	_, err := svd.Parse("chip.svd", []byte(strings.Replace(text, ">R2999<", ">R&2999<", 1)), svd.Options{})
	if err == nil || !strings.HasPrefix(err.Error(), "chip.svd:9000:") {
		t.Errorf("got %v, want an error on line 9000", err)
	}
}

func FuzzParse(f *testing.F) {
	text, err := os.ReadFile(testenv.Root("gen/testdata/shapes.svd"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(text)
	f.Add([]byte(registers(`<register derivedFrom="P.R">{name B%s}{dim 2}{dimIndex A-B}</register>`,
		testenv.Register(`{field {name F}{lsb 0}{msb 1}<enumeratedValues derivedFrom="R.G.E"/>}<field derivedFrom="F">{name G}</field>`))))
	f.Fuzz(func(t *testing.T, data []byte) {
		noFiles := func(string) ([]byte, error) { return nil, os.ErrNotExist }
		device, err := svd.Parse("chip.svd", data, svd.Options{ReadFile: noFiles})
		if (device == nil) == (err == nil) {
			t.Fatalf("device %v with error %v", device, err)
		}
		if err == nil {
			outline(device)
		}
	})
}
