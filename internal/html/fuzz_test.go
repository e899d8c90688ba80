package html_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

// enterEverywhere puts the variable text in every input and in the link, and gives the first input's error and the decimal value.
const enterEverywhere = `(async () => {
	const place = location.hash.split("=")[0];
	let outcome;
	for (const input of [...document.querySelectorAll("main input[type=text]"), document.querySelector("#search")]) {
		input.value = text;
		input.dispatchEvent(new Event("input"));
		outcome ??= {Error: document.querySelector(".error").textContent, Decimal: document.querySelector(".decimal")?.textContent};
	}
	for (const hash of [text, place + "=" + text, place]) {
		history.replaceState(null, "", "#" + hash.replace(/^#/, ""));
		dispatchEvent(new Event("hashchange"));
	}
	return outcome;
})()`

var plainNumber = regexp.MustCompile(`^(0|[1-9][0-9]*|0x[0-9a-fA-F]+|0b[01]+)$`)

// FuzzTypedText checks that nothing typed or linked makes a script throw, and that a number is read exactly or refused.
func FuzzTypedText(f *testing.F) {
	views := []struct{ path, hash string }{
		{pageFor(f, awkward), "#UNIT[0].COUNT"},
		{pageFor(f, testenv.Root("testdata/dma/st,stm32-dma.yaml")), "#stm32dma"},
		{pageFor(f, gauge), "#load"},
		{pageFor(f, "builtin:pl330"), "#"},
	}
	for view := range views {
		for _, text := range []string{
			"", "0xffffffffffffffff", "18446744073709551616", "-1", "<&a 1 2 3 (4)>", "%zz=[", "__proto__", "bc 01", "1\u20282",
		} {
			f.Add(uint8(view), text)
		}
	}
	shared, opened := browser.Start(f), -1
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		tab, view := shared.For(t), int(choice)%len(views)
		if view != opened {
			tab.Open(views[view].path, views[view].hash)
			opened = view
		}
		literal, _ := json.Marshal(text) // a string always marshals
		var outcome struct{ Error, Decimal string }
		tab.Eval(fmt.Sprintf("(text => %s)(%s)", enterEverywhere, literal), &outcome)
		if view == 0 && plainNumber.MatchString(text) {
			number, _ := new(big.Int).SetString(text, 0)
			if accepted := outcome.Error == ""; accepted != number.IsUint64() || accepted && outcome.Decimal != "= "+number.String() {
				t.Errorf("%s gives %+v", text, outcome)
			}
		}
	})
}
