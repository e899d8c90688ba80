package patch_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

var allVendors = flag.Bool("all-vendors", false, "write and read back every vendor's SVD, and generate Go for every patch set")

// clearPositions zeroes the source lines and warnings in a model, so that two can be compared by what they say.
func clearPositions(v reflect.Value) {
	switch {
	case v.Type() == reflect.TypeFor[svd.Pos](), v.Type() == reflect.TypeFor[svd.Diagnostics]():
		v.SetZero()
	case v.Kind() == reflect.Pointer && !v.IsNil():
		clearPositions(v.Elem())
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			clearPositions(v.Index(i))
		}
	case v.Kind() == reflect.Struct:
		for _, field := range v.Fields() {
			if field.CanSet() {
				clearPositions(field)
			}
		}
	}
}

// roundTrip returns the patched SVD, after checking that it reads back to the same model and is written again as it is.
func roundTrip(t rapid.TB, input string, options svd.Options) []byte {
	t.Helper()
	text, want, err := svd.Patched(input, options)
	if err != nil {
		t.Fatal(err)
	}
	again, got, err := svd.Patched("written.svd", files{"written.svd": string(text)}.options())
	if err != nil {
		t.Fatalf("%v\nin\n%.5000s", err, text)
	}
	clearPositions(reflect.ValueOf(want))
	clearPositions(reflect.ValueOf(got))
	if !reflect.DeepEqual(want, got) {
		t.Fatalf("the model (-patched +read back):\n%.5000s", cmp.Diff(want, got))
	}
	if !bytes.Equal(text, again) {
		t.Fatalf("the text (-first +second):\n%.5000s", cmp.Diff(string(text), string(again)))
	}
	return text
}

// schemaErrors returns what xmllint finds wrong with an SVD, a line for each error.
func schemaErrors(t *testing.T, text []byte) []string {
	t.Helper()
	lint := exec.Command(testenv.Tool(t, "xmllint", "libxml2-utils"), "--noout", "--schema", testenv.Corpus(t, "svd/CMSIS-SVD.xsd"), "-")
	lint.Stdin = bytes.NewReader(text)
	output, err := lint.CombinedOutput()
	var errs []string
	for line := range strings.Lines(string(output)) {
		if strings.Contains(line, " error ") {
			errs = append(errs, line)
		}
	}
	if err != nil && len(errs) == 0 {
		t.Fatalf("xmllint: %v\n%s", err, output)
	}
	return errs
}

// writtenCases returns the patched SVD for each test case that has no error, by the name of its patch.
func writtenCases(t *testing.T) map[string][]byte {
	written := map[string][]byte{}
	for path, archive := range archives(t) {
		folder := chip(t)
		for _, f := range archive.Files {
			folder[f.Name] = string(f.Data)
		}
		for _, f := range archive.Files {
			if name, isCase := strings.CutSuffix(f.Name, ".want"); isCase && !bytes.Contains(f.Data, []byte(": error: ")) {
				written[filepath.Base(path)+"/"+name] = roundTrip(t, "chip.svd", folder.options(name+".yaml"))
			}
		}
	}
	return written
}

func TestCasesAreWrittenAsValidSVDs(t *testing.T) {
	// In these the patch itself gives an incomplete cpu or field, or an index that the schema has no form for.
	invalid := map[string]bool{"device.txtar/modify": true, "tolerated.txtar/numbers": true, "tolerated.txtar/folds": true}
	for name, text := range writtenCases(t) {
		if errs := schemaErrors(t, text); (len(errs) > 0) != invalid[name] {
			t.Errorf("%s: xmllint reports %q", name, errs)
		}
	}
}

func TestWrittenText(t *testing.T) {
	folder := files{
		"chip.svd": testenv.XML(`<?xml version="1.0" encoding="ISO-8859-1"?>
<!-- Copyright the vendor -- all rights reserved -->
<device schemaVersion="1.3" xmlns:v="urn:v" v:note='"a"'>
<vendorExtensions><v:pins count="2"><!-- kept -->A &amp; B</v:pins></vendorExtensions>
{licenseText Use it\nas is}{name C}{size 32}
{peripherals <peripheral derivedFrom="P">{name Q}{baseAddress 16}</peripheral>
{peripheral {baseAddress 1}{baseAddress 0}{name P}<!-- dropped -->{registers
{register {name R1}{addressOffset 0}{resetValue 1}{fields {field {name A}{bitRange [0:0]}}{field {name B}{bitRange [1:1]}}}}
<register derivedFrom="R1">{name R2}{addressOffset 4}{resetValue 2}</register>}}}</device>`),
		"fix.yaml": "P: {R1: {'A,B': {On: [1, 'a < b']}}, _array: {R?: {}}}",
	}
	got := roundTrip(t, "chip.svd", folder.options("fix.yaml"))
	const golden = "testdata/written.svd"
	if *update {
		if err := os.WriteFile(golden, got, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(golden)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), string(got)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}

	folder["edited.svd"] = strings.Replace(string(got), "<resetValue>0x1<", "<resetValue>0x7<", 1)
	edited, err := folder.read("edited.svd")
	if err != nil || len(edited.Warnings) != 1 || edited.Peripherals[0].Registers[0].ResetOf(1) != 7 {
		t.Errorf("after an edit the list of reset values must give way, with a warning: %v %+v", err, edited)
	}
}

func checkAsValid(t *testing.T, input string, written []byte) {
	original, err := source.Loader{}.Open(input)
	if err != nil {
		t.Fatal(err)
	}
	if after := schemaErrors(t, written); len(after) > 0 && len(schemaErrors(t, original.Data)) == 0 {
		t.Errorf("the input is valid, and the result has %d errors, such as %s", len(after), after[0])
	}
}

func TestPatchSetsAreWritten(t *testing.T) {
	for _, c := range []struct{ input, patch string }{
		{"patch/2021/svd/stm32f103.svd.gz", "patch/2021/devices/stm32f103.yaml"},
		{"patch/2021/svd/stm32f405.svd.gz", "patch/2021/devices/stm32f405.yaml"},
		{"patch/2021/svd/stm32l0x1.svd.gz", "patch/2021/devices/stm32l0x1.yaml"},
		{"svd/ST-current/STM32F103.svd.gz", "patch/2026/devices/stm32f103.yaml"},
		{"svd/ST-current/STM32F405.svd.gz", "patch/2026/devices/stm32f405.yaml"},
	} {
		t.Run(c.patch, func(t *testing.T) {
			t.Parallel()
			input, patches := testenv.Corpus(t, c.input), []string{testenv.Corpus(t, c.patch)}
			written := roundTrip(t, input, svd.Options{Patches: patches})
			checkAsValid(t, input, written)
			if *allVendors || strings.Contains(c.patch, "2026/devices/stm32f103") {
				checkSameGo(t, input, patches, written)
			}
		})
	}
}

func checkSameGo(t *testing.T, input string, patches []string, written []byte) {
	path := filepath.Join(t.TempDir(), filepath.Base(input)) // the header names the file
	if err := os.WriteFile(path, written, 0o666); err != nil {
		t.Fatal(err)
	}
	generate := func(input string, patches []string) map[string]string {
		result, err := gen.Generate(gen.Target{Input: input, Patches: patches, Output: t.TempDir(), ImportPath: "example.com/chip",
			Package: "chip"})
		if err != nil {
			t.Fatal(err)
		}
		code := map[string]string{}
		for _, f := range result.Files {
			code[f.Path] = string(f.Content)
		}
		return code
	}
	if diff := cmp.Diff(generate(input, patches), generate(path, nil)); diff != "" {
		t.Errorf("the code (-patched +read back):\n%.5000s", diff)
	}
}

func TestVendorsAreWritten(t *testing.T) {
	if !*allVendors {
		t.Skip("it runs with -all-vendors")
	}
	for _, vendor := range testenv.Vendors(t) {
		t.Run(vendor.Name, func(t *testing.T) {
			checkAsValid(t, vendor.Path, roundTrip(t, vendor.Path, svd.Options{}))
		})
	}
}
