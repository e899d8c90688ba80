package uses

import (
	"errors"
	"go/ast"
	"go/parser"
	goscanner "go/scanner"
	"go/types"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// checker type-checks one build. It does so itself, and not through go/packages, in order to skip the function bodies
// of libraries and generated code, and to go on when an import exists only under TinyGo.
type checker struct {
	*finder
	build   *build
	overlay map[string][]byte
	checked map[*packages.Package]*types.Package
	api     generatedAPI
}

// check reads the given packages, and all their dependencies that use generated code.
func (f *finder) check(roots []*packages.Package, tags []string, overlay map[string][]byte) (*build, error) {
	c := &checker{
		finder: f, overlay: overlay, checked: map[*packages.Package]*types.Package{},
		build: &build{tags: tags, lines: map[reference][]Line{}, loaded: map[string]bool{}},
		api:   generatedAPI{names: map[types.Object][]reference{}},
	}
	scanned := map[*packages.Package]bool{}
	for _, root := range roots {
		scanned[root] = true
	}
	usesGenerated := map[*packages.Package]bool{}
	for p := range packages.Postorder(roots) {
		for importPath, imported := range p.Imports {
			usesGenerated[p] = usesGenerated[p] || usesGenerated[imported] || f.isGenerated(importPath)
		}
		if err := c.checkPackage(p, scanned[p] || usesGenerated[p]); err != nil {
			return nil, err
		}
	}
	return c.build, nil
}

func (c *checker) checkPackage(p *packages.Package, scan bool) error {
	isStandard := p.Module == nil && !scan && !c.isGenerated(p.PkgPath)
	if pkg := c.standard[p.ID]; pkg != nil && isStandard {
		c.checked[p] = pkg
		return nil
	}
	var files, own []*ast.File
	for _, path := range p.GoFiles {
		content, isGenerated := c.overlay[path]
		file, err := c.parse(path, content)
		if file == nil || err != nil && scan {
			return c.syntaxError(path, err)
		}
		if files = append(files, file); !isGenerated && (scan || c.isGenerated(p.PkgPath)) {
			own = append(own, file)
		}
	}
	if scan {
		c.excluded = append(c.excluded, p.IgnoredFiles...)
	}
	if len(files) == 0 {
		return nil
	}

	firstErrors := map[*ast.File]*types.Error{}
	config := types.Config{
		Importer: importer{c, p}, FakeImportC: true, IgnoreFuncBodies: len(own) == 0,
		Error: func(err error) { c.keepFirstError(err, own, firstErrors) },
	}
	var info *types.Info
	if len(own) > 0 {
		info = &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Instances: map[*ast.Ident]types.Instance{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		}
	}
	c.checked[p], _ = config.Check(p.PkgPath, c.positions, files, info) // the errors have gone to config.Error
	if isStandard {
		c.standard[p.ID] = c.checked[p]
	}
	if c.isGenerated(p.PkgPath) {
		c.build.loaded[p.PkgPath] = true
		c.api.add(c.checked[p], func(o types.Object) bool { return c.overlay[c.positions.File(o.Pos()).Name()] != nil })
	}
	for _, file := range own {
		c.recordOutcome(file, firstErrors[file])
		scanner{c, info}.scan(file)
	}
	return nil
}

// parse reads a file from the disk, unless it is given the content.
func (c *checker) parse(path string, content []byte) (*ast.File, error) {
	if content != nil {
		return parser.ParseFile(c.positions, path, content, parser.SkipObjectResolution)
	}
	if file := c.parsed[path]; file != nil {
		return file, nil
	}
	file, err := parser.ParseFile(c.positions, path, nil, parser.SkipObjectResolution)
	if err == nil {
		c.parsed[path] = file
	}
	return file, err
}

func (c *checker) syntaxError(path string, err error) error {
	pos := diag.Pos{File: c.relative(path)}
	if list, ok := errors.AsType[goscanner.ErrorList](err); ok {
		pos.Line, err = list[0].Pos.Line, errors.New(list[0].Msg)
	}
	return diag.Errorf(pos, "cannot parse the file: %v", err).Fix("fix it, so that its uses can be found")
}

// keepFirstError keeps the first error in each of the user's files that can hide a use.
func (c *checker) keepFirstError(err error, own []*ast.File, first map[*ast.File]*types.Error) {
	typeError, ok := errors.AsType[types.Error](err)
	if !ok || typeError.Soft || strings.Contains(typeError.Msg, errOtherToolchain.Error()) {
		return
	}
	for _, file := range own {
		if file.FileStart <= typeError.Pos && typeError.Pos <= file.FileEnd && first[file] == nil {
			first[file] = &typeError
		}
	}
}

func (c *checker) recordOutcome(file *ast.File, firstError *types.Error) {
	path := c.positions.File(file.FileStart).Name()
	if c.files[path] == nil {
		c.files[path] = &userFile{firstError: firstError}
	}
	c.files[path].compiles = c.files[path].compiles || firstError == nil
}

// errOtherToolchain is for imports such as machine and device/arm. go/types then treats all that comes from them as unknown.
var errOtherToolchain = errors.New("the package belongs to another toolchain")

type importer struct {
	*checker
	from *packages.Package
}

// Import implements [types.Importer].
func (i importer) Import(path string) (*types.Package, error) {
	imported := i.from.Imports[path]
	firstElement, _, _ := strings.Cut(path, "/")
	switch {
	case path == "unsafe":
		return types.Unsafe, nil
	case i.checked[imported] != nil:
		return i.checked[imported], nil
	case strings.Contains(firstElement, ".") || i.isGenerated(path):
		return nil, errors.New("it has no Go files in this build")
	}
	return nil, errOtherToolchain
}
