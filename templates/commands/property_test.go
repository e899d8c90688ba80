package commands

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/templates/emit"
)

var (
	seed      = flag.Uint64("protocol-seed", 1, "the seed of the invented descriptions")
	protocols = flag.Int("protocols", 20, "how many invented descriptions to build and run")
)

// scratchOrigin puts one copy of the support package at the root, for all packages to share.
var scratchOrigin = emit.Origin{Source: "invented.yaml", ImportPath: testenv.ModulePath}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// emitText returns nil for a description that is refused.
func emitText(t *testing.T, text []byte, pkg string) (*protocol.Description, []emit.File) {
	t.Helper()
	d := protocol.Read(source.New("invented.yaml", text), new(diag.List))
	if d == nil {
		return nil, nil
	}
	var clashes diag.List
	names := commandnames.Name(d, &clashes)
	if clashes.Has(diag.Error) {
		return d, nil
	}
	files, err := Emit(d, names, pkg, scratchOrigin)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return d, files
}

// Whatever is accepted must fit the schema, pass go vet as Go 1.19, and move the right bytes and values at both ends.
func TestInventedProtocolsCompileAndWork(t *testing.T) {
	schema := testenv.LoadSchema(t, "description")
	p, v := newDrivenProgram(t), &inventor{Rand: rand.New(rand.NewPCG(*seed, 0))}
	for tries := 0; len(p.packages) < *protocols; tries++ {
		if tries > 20**protocols {
			t.Fatal("too few of the descriptions are accepted")
		}
		text, pkg := must(json.MarshalIndent(v.description(), "", " ")), fmt.Sprint("p", len(p.packages))
		d, files := emitText(t, text, pkg)
		if files == nil {
			continue
		}
		if err := schema.Check(string(text)); err != nil {
			t.Errorf("%v\n%s", err, text)
		}
		var samples []sample
		names := commandnames.Name(d, new(diag.List))
		for _, c := range d.Commands {
			for _, form := range c.Forms {
				samples = append(samples, v.sample(d, names, c, form), v.sample(d, names, c, form), v.sample(d, names, c, form))
			}
		}
		p.add(t, pkg, files, samples)
		p.Write(pkg+"/invented.yaml", text)
	}
	p.run(t)
}

// drivenProgram is a scratch module in which the driver runs both ends of some protocols.
type drivenProgram struct {
	*testenv.Module
	packages []string
}

func newDrivenProgram(t *testing.T) *drivenProgram {
	p := &drivenProgram{Module: testenv.NewModule(t)}
	p.Write("driver/driver.go", must(os.ReadFile("testdata/driver/driver.go")))
	return p
}

// add writes a package with its samples, and the glue that lets the driver run it.
func (p *drivenProgram) add(t *testing.T, pkg string, files []emit.File, samples []sample) {
	t.Helper()
	for _, file := range files {
		if formatted := must(format.Source(file.Content)); !bytes.Equal(formatted, file.Content) {
			t.Errorf("%s is not gofmt-clean:\n%s", file.Path, cmp.Diff(string(file.Content), string(formatted)))
		}
		if path.Dir(file.Path) == "." {
			file.Path = path.Join(pkg, file.Path)
		}
		p.Write(file.Path, file.Content)
		if path.Base(file.Path) == "handler.go" {
			p.Write(pkg+"/glue.go", glue(pkg, string(file.Content)))
		}
	}
	p.Write(pkg+"/cases.json", must(json.Marshal(samples)))
	p.packages = append(p.packages, pkg)
}

func (p *drivenProgram) run(t *testing.T) {
	t.Helper()
	var imports, calls strings.Builder
	for _, pkg := range p.packages {
		fmt.Fprintf(&imports, "import %q\n", path.Join(testenv.ModulePath, pkg))
		fmt.Fprintf(&calls, "%s.Drive_()\n", pkg)
	}
	p.Write("main.go", fmt.Appendf(nil, "package main\n%sfunc main() {\n%s}\n", &imports, &calls))
	p.Go("vet", "./...")
	if failures := p.Go("run", "."); failures != "" {
		t.Error(failures)
	}
}

var (
	unimplemented = regexp.MustCompile(`(?m)^func \(UnimplementedHandler\) (\w+)\((.*?)\) (?:\((.+), error\)|error) \{$`)
	parameterType = regexp.MustCompile(` [^ ,]+(,|$)`)
)

// glue returns a Handler that passes every call on to the driver.
func glue(pkg, handlerSource string) []byte {
	code := fmt.Appendf(nil, `package %s
import ("io"; driver_ %q)
type handler_ struct { UnimplementedHandler; handle_ driver_.Handle }
func Drive_() {
	driver_.Run(%[1]q, func(rw io.ReadWriter) any { return NewClient(rw) },
		func(h driver_.Handle, w io.Writer) driver_.Server { return NewServer(handler_{handle_: h}, w) })
}
`, pkg, testenv.ModulePath+"/driver")
	for _, match := range unimplemented.FindAllStringSubmatch(handlerSource, -1)[1:] { // the first is BeforeCommand
		name, parameters, result, pointer := match[1], match[2], "", "nil"
		if match[3] != "" {
			result, pointer = "r_ "+match[3]+", ", "&r_"
		}
		code = fmt.Appendf(code, "func (h_ handler_) %s(%s) (%se_ error) { h_.handle_(%[1]q, %[4]s, %s); return }\n",
			name, parameters, result, pointer, parameterType.ReplaceAllString(parameters, "$1"))
	}
	return code
}

func TestOrderOfCommandsAndTypesChangesNothing(t *testing.T) {
	v := &inventor{Rand: rand.New(rand.NewPCG(*seed, 1))}
	for compared := 0; compared < 5; {
		description := v.description()
		_, before := emitText(t, must(json.Marshal(description)), "p")
		for _, key := range []string{"commands", "types"} {
			items := description[key].(list)
			v.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		}
		if _, after := emitText(t, must(json.Marshal(description)), "p"); !cmp.Equal(before, after) {
			t.Fatal(cmp.Diff(before, after))
		} else if before != nil {
			compared++
		}
	}
}
