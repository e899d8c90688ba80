package pack

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// describe returns a line for each part that uses SVD/chip.svd in a pack with the description, or else the errors.
func describe(t *testing.T, folder, description string) string {
	t.Helper()
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range map[string]string{"Acme.pdsc": description, "SVD/chip.svd": "", "Examples/other.pdsc": "<package/>"} {
		member, err := w.Create(folder + name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = member.Write([]byte(content)) // Close reports a failure
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	loader := source.Loader{ReadFile: func(path string) ([]byte, error) {
		if path != "acme.pack" {
			return nil, fs.ErrNotExist
		}
		return archive.Bytes(), nil
	}}
	var report diag.List
	var lines []string
	for _, part := range Parts(loader, "acme.pack#CHIP.svd", &report) {
		line := part.Name + " " + part.Core
		if part.Flash != nil && part.RAM != nil {
			line += fmt.Sprintf(" %x+%x %x+%x", part.Flash.Origin, part.Flash.Size, part.RAM.Origin, part.RAM.Size)
		}
		lines = append(lines, line)
	}
	if report.Has(diag.Error) {
		return report.Error()
	}
	return strings.Join(lines, "; ")
}

func family(content string) string {
	return "<package><devices><family>\n" + content + "</family></devices></package>"
}

const inherited = `<processor Dcore="Cortex-M4"/><debug svd="SVD\Chip.svd"/>
	<memory id="IRAM2" start="0x10000000" size="0x10000" default="1"/>
	<memory id="IRAM1" start="0x20000000" size="0x4000" default="1"/>
	<subFamily><memory id="IROM1" start="0x08000000" size="0x8000" startup="1"/>
		<device Dname="Small"><processor Dclock="1000"/><debug __dp="0"/><description>40 µA</description></device>
		<device Dname="Large"><memory id="IRAM1" start="0x20000000" size="0X8000" default="true"/>
			<variant Dvariant="LargeA"/><variant Dvariant="LargeB"><debug svd="SVD/other.svd"/></variant>
		</device>
	</subFamily>`

const inheritedParts = "Small Cortex-M4 8000000+8000 20000000+4000; LargeA Cortex-M4 8000000+8000 20000000+8000"

func TestParts(t *testing.T) {
	for name, c := range map[string]struct{ description, want string }{
		"inheritance": {family(inherited), inheritedParts},
		"names and access": {family(`<device Dname="D"><debug svd="./SVD/chip.svd"/>
			<memory name="Boot" access="rx" start="0" size="0x1000"/>
			<memory name="Flash" access="rx" start="0x400000" size="0x2000" default="1"/>
			<memory name="Mirror" access="rwx" start="0x20000000" size="0x800" alias="SRAM"/>
			<memory name="Devices" access="rwp" start="0x20100000" size="0x800"/>
			<memory name="SRAM" access="rwx" start="0x20400000" size="2048"/></device>`), "D  400000+2000 20400000+800"},
		"two cores": {family(`<device Dname="D"><processor Pname="a" Dcore="Cortex-M7"/><processor Pname="b" Dcore="Cortex-M4"/>
			<debug Pname="a" svd="SVD/other.svd"/><debug Pname="b" svd="SVD/chip.svd"/>
			<memory Pname="a" id="IROM1" start="0" size="16" startup="1"/><memory Pname="b" id="IROM1" start="16" size="16" startup="1"/>
			<memory id="IRAM1" start="32" size="16"/></device>`), "D Cortex-M4 10+10 20+10"},
		"another SVD": {family(`<device Dname="D"><debug svd="SVD/other.svd"/></device>`), ""},
		"cut short": {"<package>\n<devices>",
			"acme.pack#Acme.pdsc:2: error: the pack's description is not valid XML: unexpected EOF; " + giveMemories},
		"no number": {family(`<device Dname="D"><debug svd="SVD/chip.svd"/><memory id="IROM1" start="0" size="big"/></device>`),
			`acme.pack#Acme.pdsc:2: error: a memory has the start "0" and the size "big", which must be numbers; ` + giveMemories},
	} {
		if got := describe(t, "", c.description); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestEncodingsAndAnOuterFolder(t *testing.T) {
	declared := func(encoding string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?>` + strings.ReplaceAll(family(inherited), "\n", "\r\n")
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declared("UTF-16"))
	if err != nil {
		t.Fatal(err)
	}
	for _, description := range []string{"\ufeff" + declared("UTF-8"), strings.ReplaceAll(declared("ISO-8859-1"), "µ", "\xb5"), wide} {
		if got := describe(t, "Acme-1.0/", description); got != inheritedParts {
			t.Errorf("%.50q gives %s", description, got)
		}
	}
}
