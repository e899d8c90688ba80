package gen_test

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/testenv"
)

// withoutOptimising halves the time to compile.
const withoutOptimising = "-gcflags=" + testenv.ModulePath + "/...=-N -l -dwarf=false"

// walked is what the program in testdata/walker found in one tree.
type walked struct {
	layout testenv.Layout
	// indexed and viewCalls count the calls that it compared with a named accessor, and with a member's own.
	indexed, viewCalls int
}

// walk generates the targets into a module, vets them, and runs every accessor.
func walk(t *testing.T, m *testenv.Module, targets []gen.Target) []walked {
	list := jen.NewFile("main")
	var devices []jen.Code
	for i, target := range targets {
		target.Output = m.Path(fmt.Sprint("chip", i))
		result := generateRegisters(t, target)
		if err := gen.Write(result); err != nil {
			t.Fatal(err)
		}
		requireFormatted(t, result)
		devices = append(devices, describeTree(t, list, result, target.Views))
	}
	m.Go("vet", withoutOptimising, "./...")

	list.Var().Id("devices").Op("=").Index().Id("device").Values(devices...)
	if err := os.CopyFS(m.Path("walker"), os.DirFS("testdata/walker")); err != nil {
		t.Fatal(err)
	}
	m.Write("walker/devices.go", []byte(list.GoString()))
	var all []walked
	for _, section := range strings.Split(m.Go("run", withoutOptimising, "./walker"), "# ")[1:] {
		lines, w := strings.Split(strings.TrimSpace(section), "\n")[1:], walked{layout: testenv.Layout{}}
		if _, err := fmt.Sscan(lines[len(lines)-1], &w.indexed, &w.viewCalls); err != nil {
			t.Fatal(err)
		}
		for _, line := range lines[:len(lines)-1] {
			w.layout[line] = true
		}
		all = append(all, w)
	}
	return all
}

var (
	peripheralFunc = regexp.MustCompile(`(?m)^func (\w+)\(bus mmio\.Bus(?:, i int)?\)`)
	constantLine   = regexp.MustCompile(`(?m)^const (\w+) \w+ = (.*)$`)
)

// describeTree returns the walker's entry for a tree. It imports each package into list under an alias,
// since a peripheral may have the name of another vendor's, or of anything in the walker.
func describeTree(t *testing.T, list *jen.File, result *gen.Result, views []config.View) jen.Code {
	var funcs, pairs []jen.Code
	own, inViews := map[string]gen.File{}, map[string][]gen.File{}
	qualified := func(file gen.File, name string) jen.Code {
		return jen.Qual(path.Join(result.ImportPath, path.Dir(file.Path)), name)
	}
	for _, file := range result.Files {
		dir := path.Dir(file.Path)
		list.ImportAlias(path.Join(result.ImportPath, dir), path.Base(result.ImportPath)+"_"+dir)
		for _, match := range peripheralFunc.FindAllSubmatch(file.Content, -1) {
			name := string(match[1])
			funcs = append(funcs, qualified(file, name))
			if slices.ContainsFunc(views, func(view config.View) bool { return view.Name == dir }) {
				inViews[name] = append(inViews[name], file)
			} else if !bytes.Contains(file.Content, []byte("// Deprecated: Import")) {
				own[name] = file
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(inViews)) {
		for _, view := range inViews[name] {
			pairs = append(pairs, jen.Values(qualified(view, name), qualified(own[name], name)))
			requireSameConstants(t, view, own[name])
		}
	}
	return jen.Values(jen.Lit(result.Dir), jen.Index().Any().Values(funcs...), jen.Index().Index(jen.Lit(2)).Any().Values(pairs...))
}

// requireSameConstants compares the masks and values of a view with a member's. Reflection cannot reach constants.
func requireSameConstants(t *testing.T, view, member gen.File) {
	values := map[string]string{}
	for _, match := range constantLine.FindAllStringSubmatch(string(member.Content), -1) {
		values[match[1]] = match[2]
	}
	for _, match := range constantLine.FindAllStringSubmatch(string(view.Content), -1) {
		// A view's no-effect value also covers other members' flags. The walker checks it, through Keep.
		if want, has := values[match[1]]; has && want != match[2] && !strings.HasSuffix(match[1], "_NoEffect") {
			t.Errorf("%s is %s in %s, and %s in %s", match[1], match[2], view.Path, want, member.Path)
		}
	}
}
