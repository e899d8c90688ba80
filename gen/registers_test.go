package gen_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
)

func TestEveryFormRuns(t *testing.T) {
	t.Parallel()
	m := testenv.NewModule(t)
	requireFormatted(t, writeRegisters(t, m, "testdata/shapes.svd", "chip"))
	test, err := os.ReadFile("testdata/shapes/shapes_test.go")
	if err != nil {
		t.Fatal(err)
	}
	m.Write("shapes_test.go", test)
	m.Go("vet", "./...")
	m.Go("test", ".")
	if imports := m.Go("list", "-deps", "./chip/..."); regexp.MustCompile(`(?m)^(fmt|reflect)$`).MatchString(imports) {
		t.Errorf("firmware would take on fmt or reflect:\n%s", imports)
	}
}

func TestMistakesDoNotCompile(t *testing.T) {
	t.Parallel()
	mistakes := []struct{ code, complaint string }{
		{"u.COUNT().Write(0)", "has no field or method Write"},
		{"u.KICK().Read()", "has no field or method Read"},
		{"u.FIFO().Set(1)", "has no field or method Set"},
		{"u.STAT().Set(unit.STAT_IE)", "has no field or method Set"},
		{"unit.COUNT(0).WithTICKS(1)", "has no field or method WithTICKS"},
		{"s.CR1().Set(usart.CR2_CLKEN)", "cannot use usart.CR2_CLKEN"},
		{"s.CR1().Write(s.CR2().Read())", "cannot use s.CR2().Read()"},
		{"s.CR2().Set(usart.CR2_STOP_Two)", "cannot use usart.CR2_STOP_Two"}, // an unshifted value as a mask: tinygo#2166
		{"_ = unit.CTRL(0).WithMODE(usart.CR2_STOP_Two)", "cannot use usart.CR2_STOP_Two"},
		{"_ = usart.CR2(0).WithADD(usart.CR2_STOP_Two)", "cannot use usart.CR2_STOP_Two"},
		{"s.SR().Write(s.SR().Read())", "cannot use s.SR().Read()"},
	}
	m := testenv.NewModule(t)
	writeRegisters(t, m, "testdata/shapes.svd", "chip")
	writeRegisters(t, m, "../testdata/stm32f103.svd", "f103")
	program := `package use; import ("example.com/scratch/chip/unit"; "example.com/scratch/f103/usart"); ` +
		`func _(u unit.Block, s usart.Block) {`
	for _, mistake := range mistakes {
		program += "\n" + mistake.code
	}
	m.Write("use.go", []byte(program+"\n}\n"))
	output, _ := m.TryGo("build", "-gcflags=-e", ".")
	for i, mistake := range mistakes {
		if !regexp.MustCompile(fmt.Sprintf(`use.go:%d:.*%s`, i+2, regexp.QuoteMeta(mistake.complaint))).MatchString(output) {
			t.Errorf("%s: the compiler did not say %q:\n%s", mistake.code, mistake.complaint, output)
		}
	}
}

func TestDescriptionsStayComments(t *testing.T) {
	t.Parallel()
	hostile := "*/ x\n//go:generate evil\n//line a.go:1\n" + strings.Repeat("+build ignore ", 20) +
		"``q'' \u2028func init() {}\u202e\ufeff\n# Heading\n - item"
	text := strings.ReplaceAll(testenv.SVD(`{peripheral {name ../../P}{description TEXT}{baseAddress 0}
		{interrupt {name TEXT}{description TEXT}{value 1}}{registers
		{register {name R}{description TEXT}{addressOffset 0}{fields {field {name F}{description TEXT}{bitRange [1:0]}
		{enumeratedValues {enumeratedValue {name TEXT}{description TEXT}{value 1}}}}}}}}`), "TEXT", hostile)
	m := testenv.NewModule(t)
	result := writeRegisters(t, m, svdFile(t, strings.Replace(text, "Chip", `"`+hostile, 1)), "chip")
	requireFormatted(t, result)
	m.Go("vet", "./...")
	escaped := regexp.MustCompile(`(?m)^(//(go:|line| ?\+build)|func init)|\x{202e}`)
	if found := escaped.FindString(contentOf(t, result, "p/p.go") + contentOf(t, result, "device.go")); found != "" {
		t.Errorf("a description became %q", found)
	}
}

func TestVerifyFindsCodeThatDoesNotCompile(t *testing.T) {
	t.Parallel()
	result := generateRegisters(t, gen.Target{Input: "testdata/shapes.svd"})
	if err := result.Verify(); err != nil {
		t.Fatal(err)
	}
	// The builtin min is newer than Go 1.19.
	result.Files = append(result.Files, gen.File{Path: "unit/late.go", Content: []byte("package unit\n\nvar _ = min(1, 2)\n")})
	if err := result.Verify(); err == nil || !strings.HasPrefix(err.Error(), filepath.FromSlash("chip/unit/late.go:3")) {
		t.Errorf("got %v, want an error on line 3 of late.go", err)
	}
}
