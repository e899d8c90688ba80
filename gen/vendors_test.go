package gen_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

var allVendors = flag.Bool("all-vendors", false, "build and run the code for every SVD in the corpus, not a cross-section")

// crossSection has small files of twelve vendors, rich in quirks.
var crossSection = []string{
	"ARM_SAMPLE/ARM_Sample", "Atmel/ATSAMD21G18A", "Espressif/esp32s2-ulp", "Freescale/MKL02Z4", "Holtek/ht32f125x",
	"Kendryte-Community/k210", "NXP/LPC1102_4_v4", "Nordic/nrf51", "STMicro/STM32F100xx", "SiFive-Community/e310x",
	"Spansion/MB9AF13xK", "Toshiba/M061",
}

// TestVendors builds and vets the code for vendors' SVDs, and then runs it: every accessor must
// touch just what the file's expected layout has, which was made without regsmith. Every indexed form must
// agree with the named one, and every view that init proposes with each member's own package.
func TestVendors(t *testing.T) {
	t.Parallel()
	vendors := testenv.Vendors(t)
	if !*allVendors {
		buildAndWalk(t, slices.DeleteFunc(vendors, func(v testenv.Vendor) bool { return !slices.Contains(crossSection, v.Name) }))
		return
	}
	for _, vendor := range vendors {
		t.Run(vendor.Name, func(t *testing.T) {
			t.Parallel()
			buildAndWalk(t, []testenv.Vendor{vendor})
		})
	}
}

func buildAndWalk(t *testing.T, vendors []testenv.Vendor) {
	m := testenv.NewModule(t)
	var targets []gen.Target
	for _, vendor := range vendors {
		targets = append(targets, gen.Target{Input: vendor.Path, Views: proposedViews(t, vendor.Path)})
	}
	for i, walked := range walk(t, m, targets) {
		t.Run("walk "+vendors[i].Name, func(t *testing.T) {
			walked.layout.Require(t, asAccessed(t, vendors[i].Layout(t)))
			t.Logf("%d indexed calls agree, and %d calls of %d views", walked.indexed, walked.viewCalls, len(targets[i].Views))
			if len(targets[i].Views) > 0 && walked.viewCalls == 0 {
				t.Error("no view was compared")
			}
		})
	}
}

func proposedViews(t *testing.T, input string) []config.View {
	device, err := svd.ReadFile(input, svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return regplan.New(device, regplan.Options{}, new(diag.List)).ProposeViews()
}

// asAccessed rounds a layout's declared sizes up to an access's, and cuts fields off at their register's end.
func asAccessed(t *testing.T, declared testenv.Layout) testenv.Layout {
	accessed, widest := testenv.Layout{}, map[uint64]int{}
	var address uint64
	var size, lsb, width int
	for line := range declared {
		if _, err := fmt.Sscanf(line, "R %v %d", &address, &size); err == nil {
			accessed.AddRegister(address, bitfield.StorageBits(size))
			widest[address] = max(widest[address], bitfield.StorageBits(size))
		}
	}
	for line := range declared {
		if _, err := fmt.Sscanf(line, "F %v %d %d", &address, &lsb, &width); err == nil {
			accessed.AddField(address, lsb, min(width, widest[address]-lsb))
		}
	}
	if len(accessed) == 0 {
		t.Fatal("the expected layout is empty")
	}
	return accessed
}
