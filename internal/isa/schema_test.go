package isa

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"

	"github.com/regsmith/regsmith/internal/testenv"
)

func readFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(testenv.Root(name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func loadSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	var schema jsonschema.Schema
	if err := json.Unmarshal(readFile(t, "docs/schema/instruction-set.schema.json"), &schema); err != nil {
		t.Fatal(err)
	}
	return &schema
}

func TestSchemaHasTheReadersKeys(t *testing.T) {
	inSchema, inReader := map[string][]string{}, map[string][]string{}
	for kind, definition := range loadSchema(t).Defs {
		if definition.Type == "object" {
			inSchema[kind] = slices.Sorted(maps.Keys(definition.Properties))
		}
	}
	for kind, allowed := range keys {
		inReader[kind] = slices.Sorted(slices.Values(allowed))
	}
	if diff := cmp.Diff(inReader, inSchema); diff != "" {
		t.Errorf("(-reader +schema):\n%s", diff)
	}
}

func TestSchemaAndReaderAgree(t *testing.T) {
	schema, err := loadSchema(t).Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{
		string(readFile(t, "internal/base/builtin/pl330.yaml")): true,
		string(readFile(t, "testdata/sequencer.yaml")):          true,
		head + "- {name: I, size: 8, opcode: '0b1_0'}":          true,

		head + "  []":                                                   false,
		head + "- {name: I, size: 9, opcode: 0}":                        false,
		head + "- {name: I, size: 1}":                                   false,
		head + "- {name: I, size: 1, opcode: ten}":                      false,
		head + "- {name: I, size: 1, opcode: 0, bits: 3}":               false,
		withOperands("{name: a}"):                                       false,
		withOperands("{name: a, lsb: 0, width: 33}"):                    false,
		withOperands("{name: a, lsb: 0, width: 2, type: mode, max: 1}"): false,
	} {
		var document any
		if err := yaml.Unmarshal([]byte(text), &document); err != nil {
			t.Fatal(err)
		}
		set, report := read(text)
		if err := schema.Validate(document); (err == nil) != want || (set != nil) != want {
			t.Errorf("%s\nschema: %v\nreader: %v", text, err, report)
		}
	}
}
