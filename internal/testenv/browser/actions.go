package browser

import (
	"encoding/json"
	"strconv"
)

// Eval runs an expression in the page, waits for it if it is a promise, and stores its value unless result is nil.
func (tab *Tab) Eval(expression string, result any) {
	tab.t.Helper()
	var answer struct {
		Result           struct{ Value json.RawMessage }
		ExceptionDetails json.RawMessage
	}
	tab.call("Runtime.evaluate", params{"expression": expression, "awaitPromise": true, "returnByValue": true}, &answer)
	if answer.ExceptionDetails != nil {
		tab.t.Fatalf("%.200s: %s", expression, answer.ExceptionDetails)
	}
	if result != nil {
		tab.check(json.Unmarshal(answer.Result.Value, result))
	}
}

// settle waits until the page has dealt with what was done to it, and has been drawn.
func (tab *Tab) settle() {
	tab.t.Helper()
	tab.Eval("new Promise(done => setTimeout(() => requestAnimationFrame(() => setTimeout(done))))", nil)
}

// Texts returns the text of each element that matches a selector, or its value if it is an input.
func (tab *Tab) Texts(selector string) []string {
	tab.t.Helper()
	var texts []string
	tab.Eval("[...document.querySelectorAll("+strconv.Quote(selector)+")].map(e => e.matches('input') ? e.value : e.textContent)", &texts)
	return texts
}

// Click presses the mouse in the middle of the first element that matches a selector.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	var at struct{ X, Y float64 }
	tab.Eval(`(e => {
		e.scrollIntoView({block: "nearest"});
		const box = e.getClientRects()[0];
		return {x: box.x + box.width / 2, y: box.y + box.height / 2};
	})(document.querySelector(`+strconv.Quote(selector)+`))`, &at)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		tab.call("Input.dispatchMouseEvent", params{"type": kind, "x": at.X, "y": at.Y, "button": "left", "clickCount": 1}, nil)
	}
	tab.settle()
}

// Type enters text where the focus is.
func (tab *Tab) Type(text string) {
	tab.t.Helper()
	tab.call("Input.insertText", params{"text": text}, nil)
	tab.settle()
}

// Fill clicks an input, and types over what it holds.
func (tab *Tab) Fill(selector, text string) {
	tab.t.Helper()
	tab.Click(selector)
	tab.Eval("document.activeElement.select()", nil)
	tab.Type(text)
}

var keyCodes = map[string]int{
	"Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "End": 35, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40,
}

// Press presses keys in turn, each given by its character or by a name such as "Enter".
func (tab *Tab) Press(keys ...string) {
	tab.t.Helper()
	for _, key := range keys {
		event := params{"type": "keyDown", "key": key, "windowsVirtualKeyCode": keyCodes[key]}
		if len(key) == 1 {
			event["text"] = key
		} else if key == "Enter" {
			event["text"] = "\r"
		}
		tab.call("Input.dispatchKeyEvent", event, nil)
		event["type"] = "keyUp"
		tab.call("Input.dispatchKeyEvent", event, nil)
		tab.settle()
	}
}
