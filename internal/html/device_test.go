package html_test

import (
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

const firstResult = ".result[aria-selected=true] .result-name"

func testRegisterMap(t *testing.T, tab *browser.Tab) {
	path := pageFor(t, stm32f103)

	// Search.
	tab.Open(path, "")
	expect(t, tab, "section:first-of-type tbody tr:first-child td", "0x40000000", "0x400003FF", "1 KiB", "TIM2",
		"General-purpose 16-bit timer")
	for query, want := range map[string]string{
		"usart2":           "USART2",
		"usart1.cr1":       "USART1.CR1",
		"USART1->CR1":      "USART1.CR1",
		"RCC_CFGR_PLLMUL":  "RCC.CFGR.PLLMUL",
		"0x4001380C":       "USART1.CR1",
		"4001 380e":        "USART1.CR1",
		"0x400138":         "USART1",
		"usart3 baud rate": "USART3.BRR",
		"addressmark":      "USART1.CR1.WAKE",
	} {
		tab.Fill("#search", query)
		expect(t, tab, firstResult, want)
	}
	tab.Fill("#search", "no such thing at all")
	expect(t, tab, "#count", "Nothing matches.")

	// Follow links, and come back.
	tab.Fill("#search", "usart1 stop")
	tab.Click(".result")
	expect(t, tab, "h1", "USART1.CR2")
	expect(t, tab, ".pointed .field-name a", "STOP")
	tab.Click("h1 a")
	tab.Click(`.map-label a[href="#USART1.CR1"]`)
	expect(t, tab, ".facts dd", "0x4001380C", "0x0C", "0x00000000", "read-write, 32 bits")

	// Decode a value.
	tab.Fill(valueInput, "0x200c")
	expect(t, tab, ".run.set .run-name", "UE", "TE", "RE")
	expect(t, tab, goCode, "r := usart.USART1(bus).CR1()\nr.Write(usart.CR1_UE | usart.CR1_TE | usart.CR1_RE)")
	for text, want := range map[string]string{
		"0x100000000": "Write a number from 0 to 0xFFFFFFFF.",
		"0000200":     "Write 0x0000200 if that is hexadecimal, or leave out the leading 0.",
		"c0":          "Write a number as 31, 0x1f or 0b11111.",
	} {
		tab.Fill(valueInput, text)
		expect(t, tab, ".bar .error", want)
		expect(t, tab, ".run.set .run-name", "UE", "TE", "RE")
	}
	tab.Fill(valueInput, "0x8003_0000")
	expect(t, tab, problems, "Set, but in no field: bits 31 and 17:16.")

	// Edit fields.
	tab.Click("a[rel=next]")
	tab.Click(row("USART1.CR2.STOP", ".choice:nth-child(3)"))
	tab.Fill(row("USART1.CR2.ADD", "input"), "0xb")
	tab.Click(row("USART1.CR2.LINEN", "input"))
	expect(t, tab, valueInput, "0x0000600B")
	expect(t, tab, "[data-field=STOP] .reading", "Two")
	expect(t, tab, goCode, "r := usart.USART1(bus).CR2()\nr.Write(usart.CR2(0).WithLINEN(true).WithSTOP(usart.CR2_STOP_Two).WithADD(0xb))")
	tab.Fill(row("USART1.CR2.ADD", "input"), "16")
	expect(t, tab, row("USART1.CR2.ADD", ".error"), "Write a number from 0 to 15.")
	expectTrue(t, tab, `location.hash === "#USART1.CR2=0x600B"`)

	// A link carries a value, and a flag's write starts from no effect.
	tab.Open(path, "#usart1.sr=0x320")
	expect(t, tab, goCode, "r := usart.USART1(bus).SR()\nr.Write(usart.SR_NoEffect.ClearTC())")
	expect(t, tab, problems, "Writing this value clears TC.")
	visit(tab, "USART9.SR", "", "0", nil)
	expect(t, tab, problems, "There is no USART9.SR on this page.")
}

func testKeyboardThemesAndNarrowScreen(t *testing.T, tab *browser.Tab) {
	tab.Open(pageFor(t, stm32f103), "")
	tab.Press("/")
	tab.Type("usart cr1")
	tab.Press("ArrowDown", "Enter")
	expect(t, tab, "h1", "USART2.CR1")
	tab.Press("]")
	expect(t, tab, "h1", "USART2.CR2")
	// Past three links, the value and two buttons lie the bits, as one stop.
	tab.Press("Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "End", "ArrowLeft", " ", "ArrowUp", "Enter")
	expect(t, tab, valueInput, "0x00020002")

	const isDark = `getComputedStyle(document.body).backgroundColor === "rgb(20, 23, 28)"`
	tab.Prefer("dark")
	expectTrue(t, tab, isDark)
	tab.Click("#theme")
	expectTrue(t, tab, "!("+isDark+")")

	tab.Resize(360, 700)
	expect(t, tab, valueInput, "0x00020002")
	expectTrue(t, tab, `document.querySelectorAll(".bit-row").length === 4`)
	tab.Click("#menu")
	tab.Click(`nav a[href="#RCC"]`)
	expect(t, tab, "h1", "RCC")
	for _, id := range []string{"", "RCC", "RCC.CFGR"} {
		expectFits(t, tab, id)
	}
}

// expectFits checks that a view needs no scrolling sideways.
func expectFits(t *testing.T, tab *browser.Tab, id string) {
	t.Helper()
	var fits bool
	if visit(tab, id, "", "document.documentElement.scrollWidth <= document.documentElement.clientWidth", &fits); !fits {
		t.Errorf("the view of %q is wider than the window", id)
	}
}

func testAwkwardDevice(t *testing.T, tab *browser.Tab) {
	tab.Open(pageFor(t, awkward), "#UNIT[1].COUNT")

	// Markup is shown, and not run.
	const markup = `</script><script>window.ran = 1</script><img src=x onerror="window.ran = 2"><!-- {{script}}`
	expect(t, tab, "main > .prose", markup)
	expect(t, tab, "#home", "</title><b>AWKWARD")
	tab.Fill("#search", "unit[0] onerror")
	expect(t, tab, ".result-text", markup)
	expectTrue(t, tab, `window.ran === undefined && document.images.length === 0 && document.scripts.length === 2`)
	tab.Press("Escape")

	// All 64 bits stay exact.
	expect(t, tab, ".facts dd", "0xFFFFFFFF00001000", "0x00", "0xFEDCBA9876543211", "read-write, 64 bits")
	tab.Fill(valueInput, "18446744073709551613")
	tab.Click(`[aria-label="bit 4"]`)
	expect(t, tab, valueInput, "0xFFFFFFFFFFFFFFED")
	expect(t, tab, row("UNIT[1].COUNT.TICKS", "input"), "0x7FFFFFFFFFFFFFE")
	tab.Fill("#search", "0xffffffff00001055")
	expect(t, tab, firstResult, "UNIT[1].LANE[1].SLOT[1]")

	// A value with a don't-care bit matches both states of it.
	visit(tab, "UNIT[0].PINS", "0x30", "0", nil)
	expect(t, tab, row("UNIT[0].PINS.MODE3", "[aria-pressed=true] span"), "0b1x", "Alternate ")

	// A long array comes a part at a time.
	visit(tab, "RAM", "", "0", nil)
	tab.Click(".map button")
	expectTrue(t, tab, `document.querySelectorAll(".map-label").length === 800`)
}

// BenchmarkOpenLargeDevice measures the time from asking for the page to seeing a searched register, in a running browser.
func BenchmarkOpenLargeDevice(b *testing.B) {
	path := pageFor(b, testenv.Corpus(b, "svd/ST-current/STM32N657.svd.gz"))
	tab := browser.Start(b)
	var drawn, searched, drawing, searching float64
	for b.Loop() {
		tab.Open(path, "")
		tab.Eval("new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))", &drawn)
		drawing += drawn
		tab.Press("/")
		tab.Type("usart1 cr1")
		tab.Press("Enter")
		if fields := tab.Texts(".field"); len(fields) == 0 {
			b.Fatal("no register is shown")
		}
		tab.Eval(`(search => {
			const start = performance.now();
			search.value = "tim2 enable";
			search.dispatchEvent(new Event("input"));
			return performance.now() - start;
		})(document.querySelector("#search"))`, &searched)
		searching += searched
	}
	b.ReportMetric(drawing/float64(b.N), "ms-to-first-view")
	b.ReportMetric(searching/float64(b.N), "ms/search")
}
