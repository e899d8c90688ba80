package regplan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

const (
	oneToClear  = "{modifiedWriteValues oneToClear}"
	zeroToClear = "{modifiedWriteValues zeroToClear}"
	readOnly    = "{access read-only}"
	writeOnly   = "{access write-only}"
)

// peripheral, register and field write an SVD in testenv's shorthand.
func peripheral(name string, address int, registers ...string) string {
	return fmt.Sprintf("{peripheral {name %s}{baseAddress %#x}{registers %s}}", name, address, strings.Join(registers, ""))
}

func register(name string, offset int, more string, fields ...string) string {
	return fmt.Sprintf("{register {name %s}{addressOffset %d}%s{fields %s}}", name, offset, more, strings.Join(fields, ""))
}

// field takes its bits as "MSB:LSB", and its values as "NAME=NUMBER".
func field(name, bits, more string, values ...string) string {
	xml := "{field {name " + name + "}{bitRange [" + bits + "]}" + more + "<enumeratedValues>"
	for _, value := range values {
		name, number, _ := strings.Cut(value, "=")
		xml += "{enumeratedValue {name " + name + "}{value " + number + "}}"
	}
	return xml + "</enumeratedValues>}"
}

// layouts returns a peripheral for each "NAME:LAYOUT" or "NAME:LAYOUT:GROUPNAME". Those with one LAYOUT are alike.
func layouts(specs string) []string {
	var peripherals []string
	for i, spec := range strings.Fields(specs) {
		parts := append(strings.Split(spec, ":"), "")
		xml := peripheral(parts[0], 0x100*(i+1), register(parts[1], 0, ""))
		peripherals = append(peripherals, strings.Replace(xml, "{baseAddress", "{groupName "+parts[2]+"}{baseAddress", 1))
	}
	return peripherals
}

func tryPlan(t *testing.T, options Options, peripherals ...string) (*Plan, diag.List) {
	t.Helper()
	device, err := svd.Parse("chip.svd", []byte(testenv.SVD(peripherals...)), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var report diag.List
	plan := New(device, options, &report)
	return plan, report
}

func mustPlan(t *testing.T, options Options, peripherals ...string) *Plan {
	t.Helper()
	plan, report := tryPlan(t, options, peripherals...)
	if plan == nil {
		t.Fatal(report)
	}
	return plan
}

// nameList has a package's names as "Name" or "Type.Method", with "(i)" after an indexed one and "=VALUE" after a constant.
type nameList []string

func namesOf(pkg *Package) nameList {
	names := nameList{pkg.BlockAt}
	for _, p := range pkg.Peripherals {
		names.accessors("", p.Funcs, p.Array)
	}
	names.block(pkg.Block)
	return names
}

func (l *nameList) add(format string, args ...any) { *l = append(*l, fmt.Sprintf(format, args...)) }

func (l *nameList) accessors(prefix string, a Accessors, array Array) {
	for _, name := range a.Elements {
		l.add("%s%s", prefix, name)
	}
	if a.Indexed != "" {
		l.add("%s%s(%d..%d)", prefix, a.Indexed, a.First, a.Index(a.Count-1))
	}
	if array.Len != "" {
		l.add("%s=%d", array.Len, a.Count)
	}
}

func (l *nameList) block(b *Block) {
	for _, r := range slices.Concat(b.Registers, b.Numbered) {
		l.accessors(b.Type+".", r.Methods, r.Array)
		l.add("%s[%s]", r.Handle, r.Type)
		for _, reset := range r.Resets {
			l.add("%s=%d", reset.Const, reset.Value)
		}
		for _, value := range r.Values {
			l.add("%s=%s(%d)", value.Const, value.Type, value.Bits)
		}
		for _, f := range slices.Concat(r.Fields, r.Numbered) {
			l.accessors(r.Type+".", f.Stems, f.Array)
			l.accessors("", f.Masks, Array{})
			for _, value := range f.Values {
				l.add("%s=%d", value.Const, value.Value.Value)
				if value.OldConst != "" {
					l.add("%s=%d", value.OldConst, value.Value.Value)
				}
			}
		}
	}
	for _, c := range b.Clusters {
		l.accessors(b.Type+".", c.Methods, c.Array)
		l.block(c.Block)
	}
}

// require checks that the list has each of the words of want, or lacks it if it starts with "!".
func (l nameList) require(t *testing.T, want string) {
	t.Helper()
	for word := range strings.FieldsSeq(want) {
		if name, unwanted := strings.CutPrefix(word, "!"); slices.Contains(l, name) == unwanted {
			t.Errorf("want %s, got %s", word, l)
		}
	}
}
