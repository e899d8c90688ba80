package svd_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func registers(xml ...string) string { return testenv.SVD(testenv.Peripheral(xml...)) }

func fields(xml ...string) string { return registers(testenv.Register(xml...)) }

func parse(t *testing.T, text string) *svd.Device {
	t.Helper()
	device, err := svd.Parse("chip.svd", []byte(text), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return device
}

// outline returns a line for each expanded register and field. It leaves out what is usual: 32 bits, read-write.
func outline(device *svd.Device) []string {
	var lines []string
	add := func(words ...string) {
		words = slices.DeleteFunc(words, func(w string) bool { return w == "" || w == "read-write" || w == "size=32" })
		lines = append(lines, strings.Join(words, " "))
	}
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			r, reset := l.Register, ""
			if r.HasReset {
				reset = fmt.Sprintf("reset=%#x", l.Reset)
			}
			add(fmt.Sprintf("%s.%s %#x", in.Name, l.Path, l.Address), fmt.Sprint("size=", r.Size), string(r.Access), reset)
			for _, f := range r.ExpandedFields() {
				words := []string{fmt.Sprintf("- %s %d:%d", f.Name, f.MSB(), f.LSB), string(f.Access), string(f.OnWrite), string(f.OnRead)}
				for _, v := range f.Values {
					words = append(words, outlineValue(v))
				}
				add(words...)
			}
		}
	}
	return lines
}

func outlineValue(v svd.Value) string {
	text := fmt.Sprintf("%s=%d", v.Name, v.Value)
	if v.Default {
		text = v.Name + "=default"
	}
	if v.DontCare != 0 {
		text += fmt.Sprintf("/x%b", v.DontCare)
	}
	if v.Usage != svd.UsageReadWrite {
		text += "/" + v.Usage.String()
	}
	return text
}

// readCase is an SVD, its outline with " | " between lines, and the codes of its warnings.
type readCase struct{ name, svd, want, warnings string }

func runReadCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			device := parse(t, c.svd)
			if diff := cmp.Diff(strings.Split(c.want, " | "), outline(device)); diff != "" {
				t.Errorf("outline (-want +got):\n%s", diff)
			}
			var codes []string
			for _, w := range device.Warnings {
				if codes = append(codes, w.Code); w.Pos.Line == 0 || w.Remedy == "" {
					t.Errorf("no line or no remedy: %v", w)
				}
			}
			if got := strings.Join(slices.Compact(codes), " "); got != c.warnings {
				t.Errorf("warnings %q, want %q\n%v", got, c.warnings, device.Warnings)
			}
		})
	}
}
