package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

// TestREADME runs the README's first screen on ST's own, unpatched file.
func TestREADME(t *testing.T) {
	t.Parallel()
	vendorFile, err := source.Loader{}.Open(testenv.Corpus(t, "svd/ST-current/STM32F103.svd.gz"))
	if err != nil {
		t.Fatal(err)
	}
	bin, m := t.TempDir(), testenv.NewModule(t)
	if output, err := exec.Command("go", "build", "-o", bin, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	if err := os.Remove(m.Path("go.mod")); err != nil {
		t.Fatal(err)
	}
	m.Write("STM32F103.svd", vendorFile.Data)
	m.Write("main.go", []byte(testenv.ReadFile(t, "cmd/regsmith/testdata/hello/main.go")))

	readme := testenv.ReadFile(t, "README.md")
	var output []byte
	for _, line := range []string{"go mod init hello", "regsmith init STM32F103.svd -o chip --host", "go generate", "go run ."} {
		if !strings.Contains(readme, "\n"+line) {
			t.Errorf("the README does not say %s", line)
		}
		words := strings.Fields(line)
		if words[0] == "regsmith" {
			words[0] = filepath.Join(bin, words[0])
		}
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = m.Dir
		cmd.Env = append(os.Environ(), "GOWORK=off", "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
		if output, err = cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", line, err, output)
		}
	}
	for _, want := range []string{"GPIOA.CRH <- 0x444444b4", "USART1.CR1 <- 0x00002008 UE TE", "USART1.DR <- 0x00000041"} {
		if !strings.Contains(string(output), want) {
			t.Errorf("the trace lacks %s:\n%s", want, output)
		}
	}
}
