package testenv

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/source"
)

// Vendor is one of the vendor SVDs in the corpus.
type Vendor struct {
	// Name is its folder and stem, such as "STMicro/STM32F103xx".
	Name string
	Path string
}

// Vendors returns all the vendor SVDs.
func Vendors(t testing.TB) []Vendor {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(Corpus(t, "svd"), "*", "*.svd.gz"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no vendor SVDs: %v", err)
	}
	vendors := make([]Vendor, len(paths))
	for i, path := range paths {
		vendors[i] = Vendor{filepath.Base(filepath.Dir(path)) + "/" + strings.TrimSuffix(filepath.Base(path), ".svd.gz"), path}
	}
	return vendors
}

// Layout returns the lines of the file's expected layout, which was made independently of regsmith.
func (v Vendor) Layout(t testing.TB) Layout {
	t.Helper()
	file, err := source.Loader{}.Open(strings.TrimSuffix(v.Path, ".svd.gz") + ".layout.gz")
	if err != nil {
		t.Fatal(err)
	}
	layout := Layout{}
	for line := range strings.Lines(string(file.Data)) {
		layout[strings.TrimSpace(line)] = true
	}
	return layout
}

// Layout is a name-free set of registers and fields, as lines of a .layout file.
type Layout map[string]bool

// AddRegister adds a register of a declared size.
func (l Layout) AddRegister(address uint64, bits int) {
	l[fmt.Sprintf("R 0x%08x %d", address, bits)] = true
}

// AddField adds a field of the register at address.
func (l Layout) AddField(address uint64, lsb, width int) {
	l[fmt.Sprintf("F 0x%08x %d %d", address, lsb, width)] = true
}

// Require fails the test unless l equals want.
func (l Layout) Require(t testing.TB, want Layout) {
	t.Helper()
	var faults []string
	for line := range want {
		if !l[line] {
			faults = append(faults, "missing "+line)
		}
	}
	for line := range l {
		if !want[line] {
			faults = append(faults, "extra   "+line)
		}
	}
	if slices.Sort(faults); len(faults) > 0 {
		t.Errorf("%d lines differ from the expected layout:\n%s", len(faults), strings.Join(faults[:min(len(faults), 10)], "\n"))
	}
}
