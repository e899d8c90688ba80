package isa

import (
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestSchemaHasTheReadersKeys(t *testing.T) {
	testenv.LoadSchema(t, "instruction-set").RequireKeys(t, keys)
}

func TestSchemaAndReaderAgree(t *testing.T) {
	schema := testenv.LoadSchema(t, "instruction-set")
	for text, want := range map[string]bool{
		testenv.ReadFile(t, "internal/base/builtin/pl330.yaml"): true,
		testenv.ReadFile(t, "testdata/sequencer.yaml"):          true,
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
		set, report := read(text)
		if err := schema.Check(text); (err == nil) != want || (set != nil) != want {
			t.Errorf("%s\nschema: %v\nreader: %v", text, err, report)
		}
	}
}
