package html_test

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

func testOffChip(t *testing.T, tab *browser.Tab) {
	tab.Open(pageFor(t, testenv.Root("testdata/adxl345.yaml")), "")
	expect(t, tab, "tbody td", "0x32", "SAMPLE", "DATAX, DATAY, DATAZ", "read-only", "d.SAMPLE()", "All three axes at one instant.")
	expectTrue(t, tab, `["at 0x53", "read 0x80", "8 bits, counting bytes"].every(text => document.body.textContent.includes(text))`)

	// The Go on the page is run against a chip whose every byte reads as 0xff.
	p := newProgram(t)
	regsmith(t, "generate", testenv.Root("testdata/adxl345.yaml"), "-o", p.Path("adxl345"))
	p.use("adxl345")
	for _, c := range []struct{ id, value, shows, statement, want string }{
		{"ADXL345.DATAX", "0xfffe", "-2", "show(err, same, READ)", "<nil> false -1"},
		{"ADXL345.OFS[1]", "0x80", "-128", "show(err, READ, bus.written)", "<nil> -1 [31 128]"},
		{"ADXL345.BW_RATE", "0x1a", "0xA", "WRITE\nshow(err, bus.written)", "<nil> [44 250]"},
	} {
		var shown struct {
			shownRegister
			Typed, Reading string
		}
		visit(tab, c.id, c.value, `{...`+scrapeRegister+`,
			Typed: document.querySelector(".field:last-child input").value,
			Reading: [...document.querySelectorAll(".reading")].at(-1).textContent}`, &shown)
		if shown.Typed != c.shows || shown.Reading != c.shows {
			t.Errorf("%s=%s: the field shows %s and %s", c.id, c.value, shown.Typed, shown.Reading)
		}
		field := shown.Fields[0]
		p.expect(shown.Go+"\n"+strings.NewReplacer("READ", field.Read, "WRITE", field.Write).Replace(c.statement), c.want)
	}
	p.run(t, "i2c.go")
}
