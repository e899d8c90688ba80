package cellpkg

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/cellnames"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/templates/emit"
)

// probe and outcome are the input and output of testdata/probe.go.txt.
type probe struct {
	Package int
	Cells   []uint32
}

type outcome struct {
	DecodeError, Invalid, DTS, Text string
	Encoded                         []uint32
	Values                          map[string]uint32
	Overflows                       map[string]string
}

// planFiles returns a package for each layout in the files that generate accepts.
func planFiles(t *testing.T, patterns ...string) (packages []cellnames.Package) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			f, err := source.Loader{}.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			var report diag.List
			doc := binding.Read(f, &report)
			if doc == nil {
				t.Fatal(report)
			}
			if len(doc.Refusals()) == 0 {
				packages = append(packages, cellnames.Packages(doc.Layouts, "cells", nil, &report)...)
			}
		}
	}
	if len(packages) == 0 {
		t.Fatal("no bindings in", patterns)
	}
	return packages
}

// run builds all the packages into one program, and runs the probes in it.
func run(t *testing.T, packages []cellnames.Package, probes []probe) (outcomes []outcome) {
	m := testenv.NewModule(t)
	var imports, decoders string
	for i := range packages {
		packages[i].Dir = fmt.Sprint("p", i)
		imports += fmt.Sprintf("import p%d \"%s/p%d\"\n", i, testenv.ModulePath, i)
		decoders += fmt.Sprintf("func(c []uint32) (spec, error) { return p%d.Decode(c) },\n", i)
	}
	files, err := Emit(packages, emit.Origin{Source: "test"})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range files {
		m.Write(f.Path, f.Content)
	}
	program, err := os.ReadFile("testdata/probe.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("main.go", program)
	m.Write("decoders.go", []byte("package main\n"+imports+"var decoders = []func([]uint32) (spec, error){\n"+decoders+"}\n"))
	m.Go("build", "-trimpath", "-o", "probe.exe", ".")
	input, _ := json.Marshal(probes)
	cmd := exec.Command(m.Path("probe.exe"))
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, &outcomes)
	}
	if err != nil || len(outcomes) != len(probes) {
		t.Fatal(err, len(outcomes))
	}
	return outcomes
}

// validValue draws a value that a field allows.
func validValue(random *rand.Rand, f cells.Field) uint64 {
	if f.Enumerated() {
		for range 100 {
			if v := f.Values[random.IntN(len(f.Values))]; v.Name != cells.Reserved {
				return v.Value
			}
		}
	}
	low, high := uint64(0), f.Max()
	if f.Minimum != nil {
		low = uint64(*f.Minimum)
	}
	if f.Maximum != nil {
		high = uint64(*f.Maximum)
	}
	return low + random.Uint64N(high-low+1)>>(8*random.IntN(5))
}

// draw returns specifiers of each length: valid ones, and ones with any bits at all.
func draw(packages []cellnames.Package) (probes []probe) {
	random := rand.New(rand.NewPCG(1, 2))
	for i, p := range packages {
		for _, length := range p.Spec.Layout.Lengths() {
			for n := range 60 {
				words := make([]uint32, length)
				for j, cell := range p.Spec.Layout.First(length) {
					var word uint64
					if len(cell.Fields) == 0 {
						word = validValue(random, cell.Field)
					}
					for _, f := range cell.Fields {
						word = f.Insert(word, validValue(random, f))
					}
					if words[j] = uint32(word); n%3 == 0 && random.IntN(2) == 0 {
						words[j] = random.Uint32() >> random.IntN(32)
					}
				}
				probes = append(probes, probe{i, words})
			}
		}
		probes = append(probes, probe{i, make([]uint32, len(p.Spec.Cells)+1)})
	}
	return probes
}

func checkOutcome(t *testing.T, p cellnames.Package, words []uint32, got outcome) {
	name := fmt.Sprintf("%v %#x", p.Spec.Layout.Pos, words)
	if len(words) > len(p.Spec.Cells) {
		if !strings.Contains(got.DecodeError, fmt.Sprint("not ", len(words))) {
			t.Errorf("%s: Decode gives the error %q", name, got.DecodeError)
		}
		return
	}
	if !slices.Equal(got.Encoded, words) {
		t.Errorf("%s encodes as %#x", name, got.Encoded)
	}
	if _, problems := p.Spec.Layout.Decode(words); len(problems) != strings.Count(got.Invalid, ";")+min(len(got.Invalid), 1) {
		t.Errorf("%s: Validate says %q, and the decode command %v", name, got.Invalid, problems)
	}
	for i, cell := range p.Spec.Cells[:len(words)] {
		if len(cell.Fields) == 0 && got.Values[cell.Name] != words[i] {
			t.Errorf("%s: %s is %d", name, cell.Name, got.Values[cell.Name])
		}
		for _, f := range cell.Fields {
			path := cell.Name + "." + f.Name
			if want := words[i] << (31 - f.Model.MSB()) >> (32 - f.Model.Width); got.Values[path] != want {
				t.Errorf("%s: %s is %d, want %d", name, path, got.Values[path], want)
			}
			if f.Model.Width > 1 && f.Model.Width < 32 &&
				!strings.Contains(got.Overflows[path], path+" is 0xffffffff, which does not fit") {
				t.Errorf("%s: too large a %s gives the error %q", name, path, got.Overflows[path])
			}
		}
	}
}

// checkThroughDTC compiles what DTS printed, and reads the cells back.
func checkThroughDTC(t *testing.T, probes []probe, outcomes []outcome) {
	testenv.Tool(t, "dtc", "device-tree-compiler")
	var specifiers []string
	var want []uint32
	for i, o := range outcomes {
		if o.DecodeError == "" {
			specifiers, want = append(specifiers, o.DTS), append(append(want, 1), probes[i].Cells...)
		}
	}
	text := "/dts-v1/; / { dma: dma { phandle = <1>; }; client { dmas = " + strings.Join(specifiers, ",\n") + "; }; };"
	var report diag.List
	tree := devicetree.Read(source.New("test.dts", []byte(text)), &report)
	if tree == nil {
		t.Fatal(report)
	}
	if !slices.Equal(tree.Nodes[2].Cells("dmas"), want) {
		t.Error("dtc reads other cells than were printed")
	}
}

func checkPackages(t *testing.T, packages []cellnames.Package, examples []probe) []outcome {
	probes := append(examples, draw(packages)...)
	outcomes := run(t, packages, probes)
	valid := 0
	for i, p := range probes {
		if checkOutcome(t, packages[p.Package], p.Cells, outcomes[i]); outcomes[i].Invalid+outcomes[i].DecodeError == "" {
			valid++
		}
	}
	t.Logf("%d packages, %d specifiers, %d of them valid", len(packages), len(probes), valid)
	t.Run("dtc", func(t *testing.T) { checkThroughDTC(t, probes, outcomes) })
	return outcomes[:len(examples)]
}

func TestOwnBindings(t *testing.T) {
	t.Parallel()
	checkPackages(t, planFiles(t, testenv.Root("testdata/dma/*"), "testdata/*.yaml"), nil)
}

func TestSharedBindings(t *testing.T) {
	t.Parallel()
	dir := filepath.Dir(testenv.Corpus(t, "dma"))
	packages := planFiles(t, dir+"/seeds/009*", dir+"/seeds/01*", dir+"/seeds/024*",
		dir+"/dma/linux/*.*", dir+"/dma/linux/*/*", dir+"/dma/zephyr/*")
	examples := []struct {
		file  string
		cells []uint32
		want  string
	}{
		{"linux/st,stm32-dma.yaml", []uint32{2, 4, 0x10400, 0x3},
			"Channel=2 Request=4 MemoryIncrement=true PeripheralIncrement=false Priority=Medium FIFOThreshold=Full"},
		{"seeds/012", []uint32{7, 5, 0x10200, 0x3},
			"Channel=7 Request=5 MemoryIncrement=false PeripheralIncrement=true Priority=Medium FIFOThreshold=Full"},
		{"seeds/011", []uint32{2, 4, 0x20610, 0x3},
			"TransferCompleteInterrupt=true PeripheralIncrement=true MemoryIncrement=true Priority=High DirectModeDisabled=false"},
		{"seeds/014", []uint32{36, 0, 0x40008, 0, 0},
			"Request=36 Priority=Low SourceIncrementMode=Fixed DestinationIncrementMode=Incremented ByteCount=1"},
		{"seeds/015", []uint32{37, 0, 0x40002, 0, 0},
			"Request=37 SourceIncrementMode=Incremented DestinationIncrementMode=Fixed TriggerMode=Buffer"},
		{"seeds/009", []uint32{3, 0x20440}, "Channel=3 Direction=MemToPeriph MemoryIncrement=true Priority=High"},
		{"seeds/017", []uint32{0, 17, 0x2c80},
			"Slot=17 Direction=PeriphToMem PeripheralDataSize=HalfWord MemoryDataSize=HalfWord CellCount=3"},
		{"zephyr/st,stm32-dma-v1", []uint32{5, 3, 0x28440, 3}, "Channel=5 Slot=3 Direction=MemToPeriph"},
		{"zephyr/st,stm32-dma-v2.", []uint32{2, 1, 0x20480}, "Channel=2 Slot=1 Direction=PeriphToMem"},
		{"zephyr/st,stm32u5", []uint32{0, 7, 0x10440}, "Channel=0 Slot=7 Direction=MemToPeriph"},
		{"atmel-xdma", []uint32{1<<14 | 6<<24}, "SourceInterface=false DestinationInterface=true PeripheralID=6"},
		{"atmel-dma", []uint32{1, 7}, "PeripheralInterface=1 MemoryInterface=0 PeripheralID=7 FIFOConfig=Half"},
		{"fsl-imx-sdma", []uint32{24, 1, 0}, "Request=24 PeripheralType=SharedSSI TransferPriority=High"},
	}
	var probes []probe
	for _, e := range examples {
		probes = append(probes, probe{slices.IndexFunc(packages, func(p cellnames.Package) bool {
			return strings.Contains(filepath.ToSlash(p.Spec.Layout.Pos.File), e.file)
		}), e.cells})
	}
	for i, got := range checkPackages(t, packages, probes) {
		said := strings.FieldsFunc(got.Text, func(r rune) bool { return strings.ContainsRune(" {}", r) })
		for want := range strings.FieldsSeq(examples[i].want) {
			if !slices.Contains(said, want) || got.Invalid != "" {
				t.Errorf("%s: %s lacks %s (%s)", examples[i].file, got.Text, want, got.Invalid)
			}
		}
	}
}
