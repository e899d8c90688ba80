package html_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

var forms = testenv.Root("internal/diff/testdata/forms.svd")

func testDerivedForms(t *testing.T, tab *browser.Tab) {
	config := filepath.Join(t.TempDir(), "regsmith.yaml")
	text := fmt.Sprintf("targets:\n  - {input: %q, output: chip, views: {serial: [U*]}, atomic: {set: 0x200, except: [U*]}}\n", forms)
	if err := os.WriteFile(config, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	page := pageFor(t, forms, "-c", config)
	tab.Open(page, "")
	expectTrue(t, tab, `document.querySelector("main").textContent.includes("serialUART4, USART11 nameCR.CLKEN")`)
	for _, c := range []struct{ id, value, selector, want string }{
		{"USART1", "", `[data-code="In views"]`, "serial.USART1(bus)"},
		{"GPIO.P2CFG", "", `[data-code="By index"]`, "gpio.GPIO(bus).PxCFG(2)"},
		{"GPIO.MODE", "", row("GPIO.MODE.M1", "[data-code=index]"), "by index: Mx(1)"},
		{"GPIO.ENABLE", "8", goCode, "r := gpio.GPIO(bus).ENABLE()\nr.Write(gpio.ENABLE_On)"},
		{"GPIO.INTENCLR", "0", row("GPIO.INTENCLR.EDGE", "[data-code=write]"), "r.Set(gpio.INTENCLR_EDGE)"},
		{"GPIO.INTENCLR", "2", row("GPIO.INTENCLR.LEVEL", "[data-code=write]"), "r.Write(gpio.INTENCLR(0).WithLEVEL(1))"},
		{"GPIO.INTENCLR", "1", problems, "Writing this value clears EDGE."},
		{"GPIO.LOCK", "1", row("GPIO.LOCK.DELAY", "[data-code=write]"), "r.Write((r.Read() &^ 0xff00).WithDELAY(1))"},
	} {
		var got string
		if visit(tab, c.id, c.value, fmt.Sprintf("document.querySelector(%q)?.textContent", c.selector), &got); got != c.want {
			t.Errorf("%s: %s is %q, want %q", c.id, c.selector, got, c.want)
		}
	}
	for id, want := range map[string]string{"GPIO": "Atomic aliasesset at +0x200", "SPI1": "Deprecated package namei2s2ext"} {
		var shown bool
		if visit(tab, id, "", fmt.Sprintf(`document.querySelector("main").textContent.includes(%q)`, want), &shown); !shown {
			t.Errorf("%s does not show %q", id, want)
		}
	}
	checkRegisterGo(t, tab, forms, 100, 2)
}
