package patch_test

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/regsmith/regsmith/svd"
)

// FuzzPatch checks that any patch gives a device whose reset values fit its arrays, or errors that name a file.
func FuzzPatch(f *testing.F) {
	folder := chip(f)
	for _, archive := range archives(f) {
		for _, file := range archive.Files {
			folder[file.Name] = string(file.Data)
			if strings.HasSuffix(file.Name, ".yaml") {
				f.Add(string(file.Data))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		own := maps.Clone(folder)
		own["fuzz.yaml"] = text
		device, err := own.read("chip.svd", "fuzz.yaml")
		if err == nil {
			checkResets(t, device)
			roundTrip(t, "chip.svd", own.options("fuzz.yaml"))
			return
		}
		report, _ := errors.AsType[svd.Diagnostics](err)
		for _, d := range report {
			if d.Pos.File == "" {
				t.Errorf("no position in %v", d)
			}
		}
	})
}

func checkResets(t rapid.TB, device *svd.Device) {
	for _, p := range device.Peripherals {
		occurrences := map[*svd.Register]int{}
		for _, l := range p.Instances()[0].Registers() {
			occurrences[l.Register]++
		}
		for r, count := range occurrences {
			if len(r.ElementResets) != 0 && len(r.ElementResets) != count {
				t.Errorf("%s.%s occurs %d times and has %d reset values", p.Name, r.Name, count, len(r.ElementResets))
			}
		}
	}
}
