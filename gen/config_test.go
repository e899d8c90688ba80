package gen_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/testenv"
)

// The file has every key of format 1. It must open unchanged in every later release.
const configFormat1 = "testdata/config/format1.yaml"

func TestConfigFormat1(t *testing.T) {
	config, err := gen.LoadConfig(configFormat1)
	if err != nil {
		t.Fatal(err)
	}
	in := func(name string) string { return filepath.Join("testdata", "config", name) }
	want := &gen.Config{
		Targets: []gen.Target{
			{
				Input: in("vendor/STM32F1xx.pack#STM32F103xx.svd"), Output: in("chip"), Patches: []string{in("fixes/usart.yaml")},
				Only: []string{"RCC", "GPIO*", "USART*", "TIM2"}, Host: true, Packages: []gen.Rename{{From: "TIM2", To: "timer"}},
			},
			{
				Input: in("board.dtb"), Output: in("board"), Bindings: []string{in("bindings")},
				Renames: []gen.Rename{{From: "config", To: "Settings"}},
			},
			{Input: "builtin:stm32-usart", Output: in("../loader/v3"), ImportPath: "example.com/loader/v3", Package: "loader"},
		},
		DisabledRules: []gen.DisabledRule{{Name: "register-overlap"}},
	}
	if diff := cmp.Diff(want, config, cmpopts.IgnoreTypes(diag.Pos{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// The file has the keys that format 1 gained later.
const configRegisters = "testdata/config/registers.yaml"

func TestConfigRegisterOptions(t *testing.T) {
	config, err := gen.LoadConfig(configRegisters)
	if err != nil {
		t.Fatal(err)
	}
	in := func(name string) string { return filepath.Join("testdata", "config", name) }
	want := []gen.Target{
		{
			Output: in("chip"), Chips: []gen.Chip{{Tag: "stm32f405", Input: in("f405.yaml")}, {Tag: "stm32f446", Input: in("f446.yaml")}},
			Views: []gen.View{{Name: "serial", Members: []string{"USART*", "UART*"}}},
		},
		{
			Input: in("rp2040.svd"), Output: in("rp2040"),
			Atomic: &gen.Atomic{Set: 0x2000, Clear: 0x3000, Toggle: 0x1000, Except: []string{"SIO", "PPB"}},
			TinyGo: &gen.TinyGo{
				CPU: "cortex-m0plus", Clock: 6500000, Console: "semihosting",
				Flash: &gen.Memory{Origin: 0x10000000, Size: 2 << 20}, RAM: &gen.Memory{Origin: 0x20000000, Size: 256 << 10},
			},
		},
	}
	if diff := cmp.Diff(want, config.Targets, cmpopts.IgnoreTypes(diag.Pos{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

var badConfigs = map[string]string{
	"targets: [{input: a, output: b, chips: {x: y}}]":                         "c.yaml:1: error: the target has both input and chips",
	"targets: [{output: b, chips: {}}]":                                       "c.yaml:1: error: no chip is given",
	"targets: [{output: b, chips: {x: }}]":                                    `c.yaml:1: error: the key "x" is missing or empty`,
	"targets: [{input: a, output: b, views: {v: []}}]":                        `c.yaml:1: error: the view "v" has no member`,
	"targets: [{input: a, output: b, atomic: {except: X}}]":                   "c.yaml:1: error: atomic gives no offset",
	"targets: [{input: a, output: b, tinygo: {ram: {origin: 0}}}]":            `c.yaml:1: error: the key "size" is missing`,
	"targets: [{input: a, output: b, tinygo: {ram: {origin: 0, size: big}}}]": `c.yaml:1: error: "big" is not a size`,

	"targets: [{input: a, output: b, atomic: {set: 4, clear: 4}}]": "c.yaml:1: error: the offset 0x4 for clear is also that of set",

	"targets:\n  - input: a\n    output: b\n    pathces: [c]\n": `c.yaml:4: error: unknown key "pathces"; did you mean "patches"?`,
	"Targets: []\n":            `c.yaml:1: error: unknown key "Targets"; did you mean "targets"?`,
	"targets:\n  - input: a\n": `c.yaml:2: error: the key "output" is missing`,
	"targets:\n  - input: a\n    output: b\n    host: maybe\n":            `c.yaml:4: error: "maybe" is not a boolean`,
	"targets:\n  input: a\n":                                              "c.yaml:2: error: this is a mapping where a list is expected",
	"targets:\n  - {input: a, output: b, packages: {TIM2: }}\n":           `c.yaml:2: error: "TIM2" is given no name`,
	"version: 2\nlater: 1\n":                                              `c.yaml:1: error: the config has version "2"`,
	"targets:\n  - input: a\n    output: b\n    input: c\n":               `c.yaml:4: error: the key "input" is repeated (first on line 2)`,
	"targets:\n\t- input: a\n":                                            "c.yaml:2: error: the line is indented with a tab",
	"targets:\n  - {input: a, output: b}\n  - {input: c, output: ./b/}\n": "c.yaml:3: error: the target on line 2 has the same",
}

func TestConfigErrors(t *testing.T) {
	for text, want := range badConfigs {
		if _, err := gen.ParseConfig("c.yaml", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestConfigSchemaAgreesWithTheReader(t *testing.T) {
	schema := testenv.LoadSchema(t, "regsmith")
	var samples string
	for _, name := range []string{"gen/" + configFormat1, "gen/" + configRegisters, gen.ConfigName} {
		text := testenv.ReadFile(t, name)
		if err := schema.Check(text); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		samples += text
	}
	comparesValues := regexp.MustCompile("has the same|is also that of") // which a schema cannot do
	for text, fault := range badConfigs {
		if schema.Check(text) == nil && !comparesValues.MatchString(fault) {
			t.Errorf("the schema accepts\n%s", text)
		}
	}
	for key := range schema.Schema().Properties["targets"].Items.Properties {
		if !strings.Contains(samples, " "+key+":") {
			t.Errorf("the schema has the key %q, and no sample has it", key)
		}
	}
}

func FuzzParseConfig(f *testing.F) {
	for text := range badConfigs {
		f.Add([]byte(text))
	}
	f.Add([]byte("targets:\n  - &a {input: a, output: b, only: [x], rename: {a: b}}\n  - <<: *a\n    output: c\nlint: {disable: x}\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		config, err := gen.ParseConfig("c.yaml", data)
		if err != nil {
			return
		}
		for _, target := range config.Targets {
			if target.Input == "" && len(target.Chips) == 0 || target.Output == "" {
				t.Fatalf("accepted %+v", target)
			}
		}
	})
}
