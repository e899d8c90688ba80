package gen_test

import (
	"flag"
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/testenv"
)

var allVendors = flag.Bool("all-vendors", false, "build and run the code for every SVD in the corpus, not a cross-section")

// crossSection has small files of twelve vendors, rich in quirks.
var crossSection = []string{
	"ARM_SAMPLE/ARM_Sample", "Atmel/ATSAMD21G18A", "Espressif/esp32s2-ulp", "Freescale/MKL02Z4", "Holtek/ht32f125x",
	"Kendryte-Community/k210", "NXP/LPC1102_4_v4", "Nordic/nrf51", "STMicro/STM32F100xx", "SiFive-Community/e310x",
	"Spansion/MB9AF13xK", "Toshiba/M061",
}

// TestVendors builds and vets the code for vendors' SVDs, and then runs it: every accessor must
// touch just what the file's expected layout has, which was made without regsmith.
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
	list := jen.NewFile("main")
	var devices []jen.Code
	for i, vendor := range vendors {
		result := writeRegisters(t, m, vendor.Path, fmt.Sprint("chip", i))
		requireFormatted(t, result)
		devices = append(devices, jen.Values(jen.Lit(vendor.Name), jen.Index().Any().Values(peripheralFuncs(list, result)...)))
	}
	m.Go("vet", withoutOptimising, "./...")

	list.Var().Id("devices").Op("=").Index().Struct(jen.Id("name").String(), jen.Id("peripherals").Index().Any()).Values(devices...)
	walker, err := os.ReadFile("testdata/walker/walker.go")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("walker/devices.go", []byte(list.GoString()))
	m.Write("walker/walker.go", walker)
	sections := strings.Split(m.Go("run", withoutOptimising, "./walker"), "# ")[1:]
	for i, vendor := range vendors {
		got := testenv.Layout{}
		for _, line := range strings.Split(strings.TrimSpace(sections[i]), "\n")[1:] {
			got[line] = true
		}
		t.Run("walk "+vendor.Name, func(t *testing.T) { got.Require(t, asAccessed(t, vendor.Layout(t))) })
	}
}

// withoutOptimising halves the time to compile.
const withoutOptimising = "-gcflags=" + testenv.ModulePath + "/...=-N -l -dwarf=false"

var peripheralFunc = regexp.MustCompile(`(?m)^func (\w+)\(bus mmio\.Bus(?:, i int)?\)`)

// peripheralFuncs imports each package into list under an alias, since a peripheral may have the
// name of another vendor's, or of anything in the walker.
func peripheralFuncs(list *jen.File, result *gen.Result) []jen.Code {
	var funcs []jen.Code
	for _, file := range result.Files {
		importPath := path.Join(result.ImportPath, path.Dir(file.Path))
		list.ImportAlias(importPath, path.Base(result.ImportPath)+"_"+path.Base(importPath))
		for _, match := range peripheralFunc.FindAllSubmatch(file.Content, -1) {
			funcs = append(funcs, jen.Qual(importPath, string(match[1])))
		}
	}
	return funcs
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
