package project

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/testenv"
)

func configFor(t *testing.T, name string, content []byte, member string) (*Project, string) {
	t.Helper()
	m := testenv.NewModule(t)
	m.Write(name, content)
	t.Chdir(m.Dir)
	p, err := New(config.Target{Input: name + member, Output: "chip"})
	if err != nil {
		t.Fatal(err)
	}
	return p, string(p.Config)
}

const peripheral = "{peripheral {name P}{baseAddress 0x40000000}{interrupt {name P}{value 3}}}"

func TestAPackGivesAWorkingTinyGoTarget(t *testing.T) {
	var pack bytes.Buffer
	w := zip.NewWriter(&pack)
	if err := w.AddFS(fstest.MapFS{
		"SVD/chip.svd": {Data: []byte(testenv.SVD(peripheral))},
		"Acme.pdsc": {Data: []byte(`<package><devices><family><processor Dcore="Cortex-M0+"/><debug svd="SVD/chip.svd"/>
			<memory id="IRAM1" start="0x20000000" size="0x1800"/>
			<device Dname="Large"><memory id="IROM1" start="0x08000000" size="0x20000"/></device>
			<device Dname="Small"><memory id="IROM1" start="0x08000000" size="0x8000"/></device></family></devices></package>`)},
	}); err != nil || w.Close() != nil {
		t.Fatal("cannot make the pack:", err)
	}
	p, text := configFor(t, "acme.pack", pack.Bytes(), "#chip.svd")
	const want = ` so raise them to your part's.
    tinygo:
      cpu: cortex-m0plus
      flash: {origin: 0x08000000, size: 32K}
      ram: {origin: 0x20000000, size: 6K}
      # clock: `
	if !strings.Contains(text, want) || len(p.Warnings) != 1 || p.Warnings[0].Code != diag.CodeNoClock {
		t.Errorf("got %v and\n%s", p.Warnings, text)
	}
}

func TestOtherCoresGetNoTinyGoKey(t *testing.T) {
	svd := strings.Replace(testenv.SVD(peripheral), "<size>", "<cpu><name>RV32IMC</name></cpu><size>", 1)
	if _, text := configFor(t, "chip.svd", []byte(svd), ""); strings.Contains(text, "tinygo") {
		t.Errorf("got\n%s", text)
	}
}

func TestAnyTextSurvivesTheConfig(t *testing.T) {
	texts := []string{
		"a", "null", "No", "~", "*", "a*", "TIM[12]", "P%s", "0x10", "1e3", ".5", ".inf", "a, b", "a: b", "a:", "a #b", "a#b", "-", "- a",
		" a", "é", "a\nb", "\x1b[2J", "\u0085", "\u2028", "\U0001f600", `a\b`, `"`, "'", "!a", "&a", "{a}", "<<", "@a",
	}
	d := draft{Target: config.Target{Input: "chip.svd", Output: "chip", Only: texts}}
	parsed, err := config.Parse("regsmith.yaml", d.format())
	if err != nil {
		t.Fatal(err)
	}
	for i, got := range parsed.Targets[0].Only {
		if got != texts[i] {
			t.Errorf("%q came back as %q", texts[i], got)
		}
	}
}
