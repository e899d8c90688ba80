package html_test

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/cli"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
)

var (
	stm32f103 = testenv.Root("testdata/stm32f103.svd")
	awkward   = testenv.Root("internal/html/testdata/awkward.svd")
	gauge     = testenv.Root("internal/html/testdata/gauge.yaml")
)

// Selectors for what most views have.
const (
	valueInput = "input.value"
	goCode     = "[data-code=Go]"
	problems   = ".problems p"
)

// regsmith runs a command that must not fail.
func regsmith(t testing.TB, args ...string) {
	t.Helper()
	var stderr strings.Builder
	if status := cli.Main(args, io.Discard, &stderr); status > 1 {
		t.Fatalf("regsmith %v: exit status %d\n%s", args, status, &stderr)
	}
}

// pageFor returns the path of an input's page.
func pageFor(t testing.TB, input string, flags ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a pagé.html")
	regsmith(t, append([]string{"html", input, "-o", path}, flags...)...)
	return path
}

// expect checks the texts of all the elements that match a selector.
func expect(t *testing.T, tab *browser.Tab, selector string, want ...string) {
	t.Helper()
	if got := tab.Texts(selector); !slices.Equal(got, want) {
		t.Errorf("%s:\n got %q\nwant %q", selector, got, want)
	}
}

// expectTrue checks a condition in the page.
func expectTrue(t *testing.T, tab *browser.Tab, condition string) {
	t.Helper()
	var holds bool
	if tab.Eval(condition, &holds); !holds {
		t.Errorf("not true: %s", condition)
	}
}

// row returns the selector of a field's row, or of something in it.
func row(id, within string) string { return "[data-id=" + strconv.Quote(id) + "] " + within }

// visit follows a link within the page, and stores the value of an expression there.
func visit(tab *browser.Tab, id, value, expression string, result any) {
	hash := "encodeURIComponent(" + strconv.Quote(id) + ")"
	if value != "" {
		hash += " + " + strconv.Quote("="+value)
	}
	tab.Eval(`new Promise(arrived => {
		history.replaceState(null, "", "#elsewhere");
		addEventListener("hashchange", arrived, {once: true});
		location.hash = `+hash+`;
	}).then(() => (`+expression+`))`, result)
}

// program is Go that a page has shown, to be run against generated packages. Each of its checks prints one line.
type program struct {
	*testenv.Module
	// imports gives each path its name, which is empty for the package's own.
	imports map[string]string
	checks  []check
}

type check struct {
	code string
	// accept is given the line that the code printed.
	accept func(printed string) bool
}

func newProgram(t *testing.T) *program {
	return &program{Module: testenv.NewModule(t), imports: map[string]string{}}
}

// use imports a folder of the module.
func (p *program) use(folder string) { p.useAs("", folder) }

func (p *program) useAs(name, folder string) { p.imports[testenv.ModulePath+"/"+folder] = name }

func (p *program) expect(code, want string) {
	p.checks = append(p.checks, check{code + "\n// want " + want, func(printed string) bool { return printed == want }})
}

// run builds the checks with the support code in a file of testdata.
func (p *program) run(t *testing.T, support string) {
	t.Helper()
	source := "package main\n\n"
	for path, name := range p.imports {
		source += "import " + name + " " + strconv.Quote(path) + "\n"
	}
	var checks strings.Builder
	for _, c := range p.checks {
		checks.WriteString("func() {\n" + c.code + "\n},\n")
	}
	const main = "func main() {\nfor _, check := range checks {\ncheck()\n}\n}\n"
	p.Write("checks.go", []byte(source+"\nvar checks = []func(){\n"+checks.String()+"}\n\n"+main))
	content, err := os.ReadFile(filepath.Join("testdata", support))
	if err != nil {
		t.Fatal(err)
	}
	p.Write("support.go", content)
	lines := strings.Split(strings.TrimSuffix(p.Go("run", "-gcflags=-N -l", "."), "\n"), "\n")
	if len(lines) != len(p.checks) || len(p.checks) == 0 {
		t.Fatalf("%d checks printed %d lines", len(p.checks), len(lines))
	}
	for i, c := range p.checks {
		if !c.accept(lines[i]) {
			t.Errorf("%s\nprinted %s", c.code, lines[i])
		}
	}
	t.Logf("ran %d snippets", len(p.checks))
}
