package testenv

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"
)

// Schema is one of the JSON Schemas in docs/schema.
type Schema struct{ *jsonschema.Resolved }

// LoadSchema reads docs/schema/NAME.schema.json.
func LoadSchema(t testing.TB, name string) Schema {
	t.Helper()
	var schema jsonschema.Schema
	if err := json.Unmarshal([]byte(ReadFile(t, "docs/schema/"+name+".schema.json")), &schema); err != nil {
		t.Fatal(err)
	}
	resolved, err := schema.Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	return Schema{resolved}
}

// Check returns the reason why the schema refuses a YAML text, or nil.
func (s Schema) Check(text string) error {
	var document any
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		return err
	}
	return s.Validate(document)
}

// RequireKeys fails the test unless the objects that the schema defines have just the keys that a reader allows.
func (s Schema) RequireKeys(t testing.TB, allowed map[string][]string) {
	t.Helper()
	inSchema, inReader := map[string][]string{}, map[string][]string{}
	for kind, definition := range s.Schema().Defs {
		if len(definition.Properties) > 0 {
			inSchema[kind] = slices.Sorted(maps.Keys(definition.Properties))
		}
	}
	for kind, keys := range allowed {
		inReader[kind] = slices.Sorted(slices.Values(keys))
	}
	if diff := cmp.Diff(inReader, inSchema); diff != "" {
		t.Errorf("(-reader +schema):\n%s", diff)
	}
}
