package html_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

func load(t *testing.T, path string) *input.Document {
	t.Helper()
	var report diag.List
	doc := input.Load(source.Loader{}, path, nil, &report)
	if doc == nil {
		t.Fatal(report)
	}
	return doc
}

// shownForm is a form of a command: its call, the host's bytes, and the device's answer to each message.
type shownForm struct {
	Go, Sent string
	Answers  []string
}

const scrapeForms = `[...document.querySelectorAll(".form")].map(form => ({
	Go: form.querySelector("[data-code=Go]").textContent,
	Sent: [...form.querySelectorAll(".host .byte")].map(byte => byte.textContent).join(" "),
	Answers: [...form.querySelectorAll(".host + .device")].map(row =>
		[...row.querySelectorAll(".byte:not(.unknown)")].map(byte => byte.textContent).join("")),
}))`

// expectForms checks that each call makes the generated client send the bytes that are drawn.
func expectForms(t *testing.T, p *program, pkg string, forms []shownForm) {
	for _, form := range forms {
		var answers []string
		for _, answer := range form.Answers {
			data, err := hex.DecodeString(answer)
			if err != nil {
				t.Fatal(err)
			}
			answers = append(answers, string(data))
		}
		results, _, _ := strings.Cut(form.Go, " := ")
		p.expect(fmt.Sprintf("p := &port{answers: %#v}\nc := %s.NewClient(p)\n%s\n_ = []interface{}{%s}\nshowBytes(p.sent, nil)", answers,
			pkg, form.Go, results), form.Sent)
	}
}

func testCommands(t *testing.T, tab *browser.Tab) {
	p := newProgram(t)
	var forms []shownForm
	for _, in := range []struct{ pkg, path string }{
		{"embeddedpi", "builtin:embedded-pi"}, {"stm32usart", "builtin:stm32-usart"}, {"kiln", testenv.Root("testdata/kiln.yaml")},
		{"gauge", gauge},
	} {
		regsmith(t, "generate", in.path, "-o", p.Path(in.pkg))
		p.use(in.pkg)
		tab.Open(pageFor(t, in.path), "")
		for _, c := range load(t, in.path).Protocol.Commands {
			visit(tab, c.Name, "", scrapeForms, &forms)
			if len(forms) != len(c.Forms) {
				t.Errorf("%s has %d forms, and %d are shown", c.Name, len(c.Forms), len(forms))
			}
			expectForms(t, p, in.pkg, forms)
		}
	}

	tab.Fill(row("load.points", "input"), "-2, 0x1234 7")
	tab.Fill(row("load.units", "input"), "7 3")
	tab.Fill(row("load.key", "input"), "0xdeadbeef")
	tab.Fill(row("load.log", "input"), "9")
	tab.Eval(scrapeForms, &forms)
	expectForms(t, p, "gauge", forms)
	expect(t, tab, goCode,
		"err := c.Load(ctx, []int16{-2, 0x1234, 7}, []gauge.Unit{gauge.UnitPascal, gauge.UnitBar}, 0xdeadbeef, make([]uint16, 9))")

	tab.Fill("#search", "0x0102")
	tab.Press("Enter")
	tab.Fill(row("calibrate.offset", "input"), "-996")
	tab.Fill(row("calibrate.options", "input"), "0x21")
	tab.Fill(row("calibrate.label", "input"), `é "\`)
	tab.Fill(row("calibrate.offset", "input"), "-11")
	expect(t, tab, row("calibrate.offset", ".error"), "It must be from -1000 to -10 and a multiple of 4.")
	tab.Eval(scrapeForms, &forms)
	expectForms(t, p, "gauge", forms)
	if !strings.Contains(forms[0].Sent, "FF FC 1C 03 00 21 C3 A9 20 22 5C") {
		t.Errorf("the arguments are not in %s", forms[0].Sent)
	}

	tab.Resize(360, 700)
	for _, id := range []string{"load", "options", ""} {
		expectFits(t, tab, id)
	}
	expectTrue(t, tab, `document.querySelector(".prose").textContent.includes("<img src=x") && document.images.length === 0`)
	p.run(t, "port.go")
}

func testInstructions(t *testing.T, tab *browser.Tab) {
	p := newProgram(t)
	random := rand.New(rand.NewPCG(1, 2))
	for _, path := range []string{testenv.Root("testdata/sequencer.yaml"), "builtin:pl330"} {
		set := load(t, path).Instructions
		regsmith(t, "generate", path, "-o", p.Path(set.Name))
		p.use(set.Name)
		tab.Open(pageFor(t, path), "")
		for _, in := range set.Instructions {
			values := []string{""}
			for range 3 * min(len(in.Operands), 1) {
				code, fixed := set.Pattern(in)
				for i := range code {
					code[i] |= byte(random.Uint32()&random.Uint32()) &^ fixed[i]
				}
				values = append(values, hex.EncodeToString(code))
			}
			for _, value := range values {
				var shown struct{ Go, Bytes, Problem string }
				visit(tab, in.Name, value, `{Go: document.querySelector("[data-code=Go]").textContent,
					Bytes: document.querySelector("input.value").value,
					Problem: document.querySelector(".problems p")?.textContent}`, &shown)
				if value != "" && !strings.EqualFold(strings.ReplaceAll(shown.Bytes, " ", ""), value) ||
					value == "" && shown.Problem != "" {
					t.Errorf("%s=%s shows %+v", in.Name, value, shown)
				}
				if shown.Problem != "" {
					shown.Bytes = "refused"
				}
				p.expect("showBytes("+shown.Go+".Append(nil))", shown.Bytes)
			}
		}
	}
	p.run(t, "port.go")

	visit(tab, "", "", "0", nil)
	tab.Fill(".bar input", "0x20, 0x03 04 08 3802 bc")
	expect(t, tab, ".listing a", "DMALP", "DMALD", "DMAST", "DMALPEND")
	expect(t, tab, ".listing .note", "The bytes end before the instruction does.")
	tab.Click(".listing a")
	expect(t, tab, row("DMALP.iterations", "input"), "4")
	tab.Fill(row("DMALP.iterations", "input"), "256")
	tab.Click(`[aria-label="bit 5"]`) // a bit of the opcode, which stays
	expect(t, tab, valueInput, "20 FF")
	expect(t, tab, goCode, "pl330.DMALP{Counter: pl330.CounterLC0, Iterations: 256}")
	tab.Fill("#search", "0x22")
	expect(t, tab, firstResult, "DMALP")
}
