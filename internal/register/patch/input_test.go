package patch_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/register/patch"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func TestPatchAsInput(t *testing.T) {
	text := chip(t)["chip.svd"]
	folder := files{
		"svd/packed.svd.gz":  gzipped(text),
		"chip.svd":           text,
		"devices/chip.yaml":  "_svd: ../svd/packed.svd\n_modify: {DMA: {name: FIRST}}\n",
		"devices/moved.yaml": "# the vendor's file is elsewhere\n_svd: gone.svd\n_modify: {DMA: {name: FIRST}}\n",
		"wrapper.yaml":       "_include: devices/chip.yaml\n",
		"second.yaml":        "_modify: {FIRST: {name: SECOND}}\n",
	}
	for _, c := range []struct{ files, peripheral, fault string }{
		{files: "devices/chip.yaml", peripheral: "FIRST"},
		{files: "wrapper.yaml", peripheral: "FIRST"},
		{files: "devices/chip.yaml second.yaml", peripheral: "SECOND"},
		{files: "chip.svd devices/moved.yaml second.yaml", peripheral: "SECOND"},
		{files: "devices/moved.yaml", fault: "moved.yaml:2: error: cannot open the SVD"},
		{files: "second.yaml", fault: "give the SVD as INPUT and this file with --patch"},
		{files: "chip.svd chip.svd", fault: "chip.svd:1: error: the file is XML"},
		{files: "chip.svd absent.yaml", fault: "absent.yaml: error: no such file"},
	} {
		names := strings.Fields(c.files)
		switch device, err := folder.read(names[0], names[1:]...); {
		case err != nil && (c.fault == "" || !strings.Contains(err.Error(), c.fault)):
			t.Errorf("%s: %v", c.files, err)
		case err == nil && outline(device)[c.peripheral] != "0x3000":
			t.Errorf("%s: no peripheral %q, and no error %q", c.files, c.peripheral, c.fault)
		}
	}
}

func TestRecognize(t *testing.T) {
	for text, want := range map[string]bool{
		"_svd: a.svd":                    true,
		"A:\n  B:\n    C: {_W1C: {}}":    true,
		"\xef\xbb\xbf_include:\r\n- a":   true,
		"<device>\n_add: no\n</device>":  false,
		"title: A binding\nproperties:":  false,
		"# _svd: commented out\nname: x": false,
	} {
		if got := patch.Recognize(source.New("f", []byte(text))); got != want {
			t.Errorf("Recognize(%q) = %v", text, got)
		}
	}
}

func TestInterpolation(t *testing.T) {
	folder := chip(t)
	folder["p.yaml"] = "PWM: {CH%s: {CMP0: {_add: {F: {bitOffset: 0, bitWidth: 1, " +
		"description: '`peripheral` `block_path` `register` `register_path`'}}}}}\n" +
		"DMA:\n  _modify: {CTL1: {description: Control 1 of 10}, CTL2: {description: Control 2 of 10}}\n  _array: {CTL?: {}}\n"
	device, err := folder.read("chip.svd", "p.yaml")
	if err != nil {
		t.Fatal(err)
	}
	dma, pwm := device.Peripherals[0], device.Peripherals[1]
	f := pwm.Clusters[0].Registers[0].Fields[0]
	if want := "PWM PWM.CH%s CMP0 PWM.CH%s.CMP0"; f.Description != want || f.Pos.String() != "p.yaml:1" {
		t.Errorf("the field is %q at %s, want %q at the patch's line", f.Description, f.Pos, want)
	}
	if r, want := dma.Registers[0], "Control %s of 10"; r.Description != want || r.Pos.String() != "p.yaml:4" {
		t.Errorf("the array is %q at %s, want %q at the patch's line", r.Description, r.Pos, want)
	}
}

// numbered returns count files, 0.yaml and so on, whose text is format filled in with the next one's number.
func numbered(count int, format string) files {
	folder := files{fmt.Sprintf("%d.yaml", count): "A: {}"}
	for i := range count {
		folder[fmt.Sprintf("%d.yaml", i)] = fmt.Sprintf(format, i+1)
	}
	return folder
}

func lines(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format+"\n", i)
	}
	return text.String()
}

func TestLimits(t *testing.T) {
	many := numbered(4100, "# %d")
	many["0.yaml"] = "_include:\n" + lines(4100, "- ./%d.yaml")[len("- ./0.yaml\n"):]
	large := numbered(6, "# %d"+strings.Repeat(" ", 3<<20))
	large["0.yaml"] = "_include: [1.yaml, 2.yaml, 3.yaml, 4.yaml, 5.yaml, big.yaml]"
	large["big.yaml"] = large["1.yaml"]
	doubling := numbered(28, "A: {_include: %[1]d.yaml}\nB: {_include: %[1]d.yaml}\n")
	doubling["0.yaml"] = "_include: [2.yaml, 1.yaml]"
	for limit, folder := range map[string]files{
		"32 levels":                numbered(40, "_include: %d.yaml"),
		"4000 files":               many,
		"16 MiB":                   large,
		"2000000 values":           doubling,
		"2000000 new XML elements": {"0.yaml": "PWM: {_modify: {TOP*: {dim: 1000000}}, _expand_array: TOP*}"},
		"20000000 steps":           {"0.yaml": "'*':\n" + lines(3000, "  '?~%d"+strings.Repeat("*a", 200)+"': {}")},
	} {
		t.Run(limit, func(t *testing.T) {
			maps.Copy(folder, chip(t))
			if _, err := folder.read("chip.svd", "0.yaml"); err == nil || !strings.Contains(err.Error(), "over the limit of "+limit) {
				t.Errorf("got %.300v", err)
			}
		})
	}
}
