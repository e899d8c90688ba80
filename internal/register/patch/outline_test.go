package patch_test

import (
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/svd"
)

// outline flattens a device to what matters on the chip: a text for each expanded element, by path.
func outline(device *svd.Device) map[string]string {
	all := map[string]string{}
	for _, in := range device.Instances() {
		all[in.Name] = fmt.Sprintf("%#x", in.Address)
		for _, irq := range in.Peripheral.Interrupts {
			all[in.Name] += fmt.Sprintf(" %s=%d", irq.Name, irq.Number)
		}
		for _, l := range in.Registers() {
			path := in.Name + "." + l.Path
			all[path] += fmt.Sprintf("%#x %d %s reset=%#x", l.Address, l.Register.Size, l.Register.Access, l.Reset)
			for _, f := range l.Register.ExpandedFields() {
				all[path+"."+f.Name] += outlineField(f)
			}
		}
	}
	return all
}

func outlineField(f *svd.Field) string {
	words := []string{fmt.Sprintf("%d:%d", f.MSB(), f.LSB), string(f.Access)}
	if f.OnWrite != "" {
		words = append(words, "write:"+string(f.OnWrite))
	}
	if f.OnRead != "" {
		words = append(words, "read:"+string(f.OnRead))
	}
	if c := f.Constraint; c.Kind == svd.WriteInRange {
		words = append(words, fmt.Sprintf("%d..%d", c.Min, c.Max))
	} else if c != (svd.Constraint{}) {
		words = append(words, "constrained")
	}
	for _, v := range f.Values {
		value := fmt.Sprintf("%s=%d", v.Name, v.Value)
		if v.Default {
			value = v.Name + "=*"
		}
		if v.Usage != svd.UsageReadWrite {
			value += "/" + v.Usage.String()
		}
		words = append(words, value)
	}
	return strings.Join(words, " ")
}

// differences returns "- path" for each element that has gone, "+ path text" for a new one and "~ path text" for a changed one.
func differences(before, after map[string]string) []string {
	both := maps.Clone(before)
	maps.Copy(both, after)
	var lines []string
	for _, path := range slices.Sorted(maps.Keys(both)) {
		parent := path[:max(strings.LastIndexByte(path, '.'), 0)]
		if before[parent] == "" { // a cluster
			parent, _, _ = strings.Cut(path, ".")
		}
		switch old, now := before[path], after[path]; {
		case now == "" && before[parent] != "" && after[parent] == "":
		case now == "":
			lines = append(lines, "- "+path)
		case old == "":
			lines = append(lines, "+ "+path+" "+now)
		case old != now:
			lines = append(lines, "~ "+path+" "+now)
		}
	}
	return lines
}

func mustRead(t testing.TB, path string, patches ...string) *svd.Device {
	t.Helper()
	device, err := svd.ReadFile(path, svd.Options{Patches: patches})
	if err != nil {
		t.Fatal(err)
	}
	return device
}

// files is a folder in memory.
type files map[string]string

func (f files) read(input string, patches ...string) (*svd.Device, error) {
	return svd.ReadFile(input, f.options(patches...))
}

func (f files) options(patches ...string) svd.Options {
	return svd.Options{Patches: patches, ReadFile: func(path string) ([]byte, error) {
		if text, ok := f[filepath.ToSlash(path)]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}}
}
