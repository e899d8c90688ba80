package protocol

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"

	"github.com/regsmith/regsmith/internal/base/bitfield"
)

func descriptionSchema(t *testing.T) (schema *jsonschema.Schema) {
	t.Helper()
	if err := json.Unmarshal([]byte(readFile(t, "docs/schema/description.schema.json")), &schema); err != nil {
		t.Fatal(err)
	}
	return schema
}

func TestSchemaAndManualHaveTheReadersWords(t *testing.T) {
	inReader := maps.Clone(keys)
	inReader["value"], inReader["bits"] = bitfield.ValueKeys, bitfield.FieldKeys
	inReader["checksum-name"] = slices.Collect(maps.Keys(Checksums))
	inSchema := map[string][]string{}
	for kind, definition := range descriptionSchema(t).Defs {
		for key := range definition.Properties {
			inSchema[kind] = append(inSchema[kind], key)
		}
		for _, name := range definition.Enum {
			inSchema[kind] = append(inSchema[kind], fmt.Sprint(name))
		}
	}
	if diff := cmp.Diff(inReader, inSchema, cmpopts.SortSlices(strings.Compare)); diff != "" {
		t.Errorf("(-reader +schema):\n%s", diff)
	}
	manual := readFile(t, "docs/descriptions.md")
	for _, word := range slices.Concat(slices.Collect(maps.Values(inReader))...) {
		if !strings.Contains(manual, "`"+word+"`") && !strings.Contains(manual, word+": ") {
			t.Errorf("docs/descriptions.md does not mention %s", word)
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema, err := descriptionSchema(t).Resolve(nil)
	if err != nil {
		t.Fatal(err)
	}
	valid := []string{withKey("sync: {send: '0b1_0'}"), withArguments("{const: -1, type: i8}")}
	for _, name := range samples {
		valid = append(valid, readFile(t, name))
	}
	invalid := []string{
		withKey("timeuot: 1s"), withKey("timeout: 500"), withKey("types: [{name: t, type: u8}]"), withRequest("opcode"),
		withRequest("{opcode: i8}"),
		withRequest("{opcode: u8}, {checksum: crc-16}"), withCommand("steps: [nack]"), withCommand("forms: [{name: b}]"),
		withArguments("{name: x}"),
	}
	for i, text := range slices.Concat(valid, invalid) {
		var document any
		if err := yaml.Unmarshal([]byte(text), &document); err != nil {
			t.Fatal(err)
		}
		d, report := read(text)
		if err := schema.Validate(document); (err == nil) != (i < len(valid)) || (d != nil) != (i < len(valid)) {
			t.Errorf("%s\nschema: %v\nreader: %v", text, err, report)
		}
	}
}
