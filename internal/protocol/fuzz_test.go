package protocol

import (
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/testenv"
)

// FuzzRead checks that any text gives a description or an error, and never both.
func FuzzRead(f *testing.F) {
	f.Add(testenv.ReadFile(f, "testdata/kiln.yaml"))
	for _, tc := range mistakes {
		if len(tc.text) < 1000 {
			f.Add(tc.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, report := read(text)
		if (d == nil) != report.Has(diag.Error) {
			t.Fatalf("got %v with %v", d, report)
		}
		if d == nil {
			return
		}
		for _, c := range d.Commands {
			for _, form := range c.Forms {
				if c.Exchange(form) == "" || form.Name == "" {
					t.Fatalf("the command %q is empty", c.Name)
				}
			}
		}
	})
}
