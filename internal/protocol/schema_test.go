package protocol

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/testenv"
)

func TestSchemaAndManualHaveTheReadersWords(t *testing.T) {
	schema, allowed := testenv.LoadSchema(t, "description"), maps.Clone(keys)
	allowed["value"], allowed["bits"] = bitfield.ValueKeys, bitfield.FieldKeys
	allowed["refusal"] = slices.Concat(bitfield.ValueKeys, []string{"frame"})
	schema.RequireKeys(t, allowed)
	var inSchema []string
	for _, name := range schema.Schema().Defs["checksum-name"].Enum {
		inSchema = append(inSchema, fmt.Sprint(name))
	}
	checksums := slices.Sorted(maps.Keys(Checksums))
	if slices.Sort(inSchema); !slices.Equal(inSchema, checksums) {
		t.Errorf("the schema has the checksums %v, and the reader %v", inSchema, checksums)
	}
	manual := testenv.ReadFile(t, "docs/descriptions.md")
	for _, word := range slices.Concat(append(slices.Collect(maps.Values(allowed)), checksums)...) {
		if !strings.Contains(manual, "`"+word+"`") && !strings.Contains(manual, word+": ") {
			t.Errorf("docs/descriptions.md does not mention %s", word)
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema := testenv.LoadSchema(t, "description")
	valid := []string{withKey("sync: {send: '0b1_0'}"), withArguments("{const: -1, type: i8}")}
	for _, name := range samples(t) {
		valid = append(valid, testenv.ReadFile(t, name))
	}
	invalid := []string{
		withKey("timeuot: 1s"), withKey("timeout: 500"), withKey("types: [{name: t, type: u8}]"), withRequest("opcode"),
		withRequest("{opcode: i8}"),
		withRequest("{opcode: u8}, {checksum: crc-16}"), withCommand("steps: [nack]"), withCommand("forms: [{name: b}]"),
		withArguments("{name: x}"),
	}
	for i, text := range slices.Concat(valid, invalid) {
		d, report := read(text)
		if err := schema.Check(text); (err == nil) != (i < len(valid)) || (d != nil) != (i < len(valid)) {
			t.Errorf("%s\nschema: %v\nreader: %v", text, err, report)
		}
	}
}
