// Package browser drives headless Chromium on local files, as a user would, for the tests of regsmith's pages.
package browser

import (
	"bufio"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
)

// Tab is the one tab of a Chromium that ends with the test. Any failure of a method fails the test, as
// does an uncaught exception, a logged error such as a breach of the page's policy, or a request for anything but a file.
type Tab struct {
	t      testing.TB
	pipe   *pipe
	loaded bool
}

// Start launches Chromium, with a window of 1280 by 900.
func Start(t testing.TB) *Tab {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Go cannot pass Chromium its pipes on Windows")
	}
	tab := &Tab{t: t}
	tab.launch(testenv.Tool(t, "chromium", "chromium"))
	var target struct{ TargetID string }
	tab.call("Target.createTarget", params{"url": "about:blank"}, &target)
	var attached struct{ SessionID string }
	tab.call("Target.attachToTarget", params{"targetId": target.TargetID, "flatten": true}, &attached)
	tab.pipe.session = attached.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		tab.call(domain+".enable", nil, nil)
	}
	tab.call("Emulation.setFocusEmulationEnabled", params{"enabled": true}, nil)
	tab.Resize(1280, 900)
	return tab
}

// For makes failures count against a subtest for as long as that runs, and returns the tab.
func (tab *Tab) For(t testing.TB) *Tab {
	parent := tab.t
	t.Cleanup(func() { tab.t = parent })
	tab.t = t
	return tab
}

func (tab *Tab) launch(program string) {
	profile, err := os.MkdirTemp("", "chromium")
	tab.check(err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir=" + profile,
		"--disable-ipc-flooding-protection",     // a test follows links faster than a person does
		"--host-resolver-rules=MAP * ~NOTFOUND", // so that it looks up no host of its own accord
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	itsInput, to, err := os.Pipe()
	tab.check(err)
	from, itsOutput, err := os.Pipe()
	tab.check(err)
	cmd := exec.Command(program, args...)
	cmd.ExtraFiles = []*os.File{itsInput, itsOutput}
	tab.check(cmd.Start())
	_, _ = itsInput.Close(), itsOutput.Close()
	tab.pipe = &pipe{to: to, from: from, reader: bufio.NewReader(from), onEvent: tab.onEvent}
	tab.t.Cleanup(func() {
		// Chromium ends when its pipe closes. Its helpers may write to the profile a little longer, so no error here counts.
		_, _ = to.Close(), from.Close()
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		_, _ = cmd.Wait(), os.RemoveAll(profile)
	})
}

func (tab *Tab) onEvent(method string, details json.RawMessage) {
	var event struct {
		Entry   struct{ Level string }
		Request struct{ URL string }
	}
	tab.check(json.Unmarshal(details, &event))
	switch {
	case method == "Page.loadEventFired":
		tab.loaded = true
	case method == "Runtime.exceptionThrown", method == "Page.javascriptDialogOpening", event.Entry.Level == "error",
		method == "Network.requestWillBeSent" && !strings.HasPrefix(event.Request.URL, "file:"):
		tab.t.Errorf("%s: %.600s", method, details)
	}
}

func (tab *Tab) check(err error) {
	tab.t.Helper()
	if err != nil {
		tab.t.Fatal(err)
	}
}

func (tab *Tab) call(method string, arguments params, result any) {
	tab.t.Helper()
	tab.check(tab.pipe.call(method, arguments, result))
}

// Open loads the file at an absolute path afresh. Hash is empty, or starts with #.
func (tab *Tab) Open(path, hash string) {
	tab.t.Helper()
	// Without a new query, opening the same file again would only move within it.
	address := url.URL{Scheme: "file", Path: path, RawQuery: strconv.Itoa(tab.pipe.lastID)}
	tab.loaded = false
	var outcome struct{ ErrorText string }
	if tab.call("Page.navigate", params{"url": address.String() + hash}, &outcome); outcome.ErrorText != "" {
		tab.t.Fatalf("%s: %s", path, outcome.ErrorText)
	}
	if !tab.loaded {
		_, err := tab.pipe.await(func(incoming) bool { return tab.loaded })
		tab.check(err)
	}
}

// Resize sets the size of the window, in CSS pixels.
func (tab *Tab) Resize(width, height int) {
	tab.t.Helper()
	tab.call("Emulation.setDeviceMetricsOverride", params{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
	tab.settle()
}

// Prefer sets the system's colour scheme to "light" or "dark".
func (tab *Tab) Prefer(scheme string) {
	tab.t.Helper()
	tab.call("Emulation.setEmulatedMedia", params{"features": []params{{"name": "prefers-color-scheme", "value": scheme}}}, nil)
}
