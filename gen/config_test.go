package gen_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"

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

var badConfigs = map[string]string{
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
	read := func(name string) []byte {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	var schema jsonschema.Schema
	if err := json.Unmarshal(read(testenv.Root("docs/schema/regsmith.schema.json")), &schema); err != nil {
		t.Fatal(err)
	}
	resolved, err := schema.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text []byte) error {
		var document any
		if err := yaml.Unmarshal(text, &document); err != nil {
			return err
		}
		return resolved.Validate(document)
	}
	for _, name := range []string{configFormat1, testenv.Root(gen.ConfigName)} {
		if err := validate(read(name)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for text, fault := range badConfigs {
		if validate([]byte(text)) == nil && !strings.Contains(fault, "has the same") { // which a schema cannot say
			t.Errorf("the schema accepts\n%s", text)
		}
	}
	for key := range schema.Properties["targets"].Items.Properties {
		if !strings.Contains(string(read(configFormat1)), " "+key+":") {
			t.Errorf("the schema has the key %q, and %s lacks it", key, configFormat1)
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
			if target.Input == "" || target.Output == "" {
				t.Fatalf("accepted %+v", target)
			}
		}
	})
}
