package regvet

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math/bits"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"
)

// accessor is the fact about a generated function or method.
type accessor struct {
	// Builds is set when it returns a changed copy of a register value and does nothing else.
	Builds bool
	// Width is that of the field that it reads or builds in, or 0 if the types already limit the value.
	Width int
	// Signed is set if that field is a two's complement number.
	Signed bool
	// Indexes are its parameters that choose an array element.
	Indexes []indexBounds
}

// indexBounds gives the values that parameter number Param may take.
type indexBounds struct {
	Param        int
	First, Count int64
}

// fieldType is the fact about the type of a field with documented values.
type fieldType struct {
	Width int
	// Shifted is set unless the field starts at bit 0.
	Shifted bool
	// Builder names a method that puts a value in the field. It is empty for a read-only field.
	Builder string
}

// writeType is the fact about the type that a flag register is written with.
type writeType struct {
	NoEffect     uint64
	NoEffectName string
	// HasKeep is false for a register that cannot be read.
	HasKeep bool
	// HasPlainFields is set if the register has writable fields that are not flags.
	HasPlainFields bool
	// ReadType is the name of the type that the register is read as.
	ReadType string
}

func (*accessor) AFact()  {}
func (*fieldType) AFact() {}
func (*writeType) AFact() {}

// exportFacts records what the generated files of a package say about its registers.
func exportFacts(pass *analysis.Pass, files []*ast.File) {
	var functions []*ast.FuncDecl
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Name.IsExported() && decl.Body != nil {
				functions = append(functions, decl)
			}
		}
	}
	oneBitFields := findOneBitFields(pass.TypesInfo, functions)
	for _, decl := range functions {
		exportAccessor(pass, decl)
		exportRegisterTypes(pass, decl, oneBitFields)
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.TYPE {
				for _, spec := range decl.Specs {
					exportWriteType(pass, pass.TypesInfo.Defs[spec.(*ast.TypeSpec).Name])
				}
			}
		}
	}
}

func exportAccessor(pass *analysis.Pass, decl *ast.FuncDecl) {
	fn, ok := pass.TypesInfo.Defs[decl.Name].(*types.Func)
	if !ok {
		return
	}
	if forwarded := forwardedFact(pass, decl); forwarded != nil {
		pass.ExportObjectFact(fn, forwarded)
		return
	}
	sig := fn.Signature()
	fact := accessor{Indexes: indexes(pass.TypesInfo, decl.Body, sig.Params())}
	if sig.Recv() != nil && isWord(sig.Recv().Type()) && sig.Results().Len() == 1 {
		source, field := sig.Recv(), sig.Results().At(0).Type()
		fact.Builds = types.Identical(field, source.Type()) || fn.Name() == "Keep" && strings.HasSuffix(field.String(), writeSuffix)
		if n := sig.Params().Len(); fact.Builds && n > 0 {
			source = sig.Params().At(n - 1)
			field = source.Type()
		}
		if fact.Signed = isSignedField(field); (isWord(field) || fact.Signed) && (!fact.Builds || source != sig.Recv()) {
			fact.Width = maskWidth(pass.TypesInfo, decl.Body, source)
			exportFieldType(pass, field, decl, fact)
		}
	}
	if fact.Builds || fact.Width > 0 || len(fact.Indexes) > 0 {
		pass.ExportObjectFact(fn, &fact)
	}
}

// forwardedFact returns the fact about the function that decl forwards to, if it is in a package under its old name.
func forwardedFact(pass *analysis.Pass, decl *ast.FuncDecl) *accessor {
	call, ok := onlyResult(decl).(*ast.CallExpr)
	if !ok || decl.Recv != nil {
		return nil
	}
	fact := new(accessor)
	if fn := typeutil.StaticCallee(pass.TypesInfo, call); fn != nil && fn.Name() == decl.Name.Name && pass.ImportObjectFact(fn, fact) {
		return fact
	}
	return nil
}

// exportFieldType adds what one of a field's methods shows to the fact about the field's type.
func exportFieldType(pass *analysis.Pass, t types.Type, decl *ast.FuncDecl, method accessor) {
	named, ok := t.(*types.Named)
	if !ok || method.Width == 0 || named.Obj().Pkg() != pass.Pkg {
		return
	}
	var fact fieldType
	pass.ImportObjectFact(named.Obj(), &fact)
	fact.Width, fact.Shifted = method.Width, fact.Shifted || containsShift(decl.Body)
	if method.Builds {
		fact.Builder = decl.Name.Name
	}
	pass.ExportObjectFact(named.Obj(), &fact)
}

const writeSuffix = "_Write"

// exportWriteType recognises a write type by the no-effect constant that goes with it.
func exportWriteType(pass *analysis.Pass, obj types.Object) {
	if obj == nil {
		return
	}
	register, ok := strings.CutSuffix(obj.Name(), writeSuffix)
	if !ok {
		return
	}
	scope := pass.Pkg.Scope()
	noEffect, ok := scope.Lookup(register + "_NoEffect").(*types.Const)
	if !ok || !types.Identical(noEffect.Type(), obj.Type()) {
		return
	}
	fact := writeType{NoEffectName: pass.Pkg.Name() + "." + noEffect.Name(), ReadType: register}
	fact.NoEffect, _ = constant.Uint64Val(noEffect.Val())
	for method := range types.NewMethodSet(obj.Type()).Methods() {
		fact.HasPlainFields = fact.HasPlainFields || strings.HasPrefix(method.Obj().Name(), "With")
	}
	if read := scope.Lookup(register); read != nil {
		keep, _, _ := types.LookupFieldOrMethod(read.Type(), false, pass.Pkg, "Keep")
		fact.HasKeep = keep != nil
	}
	pass.ExportObjectFact(obj, &fact)
}

// isWord reports whether t can hold a register or a field of several bits.
func isWord(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsUnsigned != 0
}

// isSignedField reports whether t is a sized signed integer. An index is a plain int.
func isSignedField(t types.Type) bool {
	basic, ok := t.(*types.Basic)
	return ok && basic.Kind() >= types.Int8 && basic.Kind() <= types.Int64
}

// maskWidth counts the bits of the constant that the body masks source with.
func maskWidth(info *types.Info, body *ast.BlockStmt, source *types.Var) int {
	for node := range ast.Preorder(body) {
		if and, ok := node.(*ast.BinaryExpr); ok && and.Op == token.AND && mentions(info, and.X, source) {
			operand := ast.Unparen(and.Y)
			if shift, ok := operand.(*ast.BinaryExpr); ok && shift.Op == token.SHL {
				operand = shift.X // an array element's mask is moved into place at run time
			}
			if mask, ok := uintValue(info, operand); ok {
				return bits.OnesCount64(mask)
			}
		}
	}
	return 0
}

// indexes finds the body's calls of mmio.Index(parameter, first, count).
// An array that is numbered downwards negates the first two.
func indexes(info *types.Info, body *ast.BlockStmt, params *types.Tuple) []indexBounds {
	var found []indexBounds
	for i := range params.Len() {
		for node := range ast.Preorder(body) {
			call, ok := node.(*ast.CallExpr)
			if !ok || !callsMMIO(info, call, "Index") || len(call.Args) != 3 || !mentions(info, call.Args[0], params.At(i)) {
				continue
			}
			first, firstKnown := intValue(info, call.Args[1])
			count, countKnown := intValue(info, call.Args[2])
			if _, descending := call.Args[0].(*ast.UnaryExpr); descending {
				first = -first - count + 1
			}
			if firstKnown && countKnown {
				found = append(found, indexBounds{i, first, count})
				break
			}
		}
	}
	return found
}

// callsMMIO reports whether call is one of the named function of the package mmio.
func callsMMIO(info *types.Info, call *ast.CallExpr, name string) bool {
	fn := typeutil.StaticCallee(info, call)
	return fn != nil && fn.Name() == name && fn.Pkg() != nil && fn.Pkg().Name() == "mmio"
}

func mentions(info *types.Info, expr ast.Expr, v *types.Var) bool {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && info.Uses[id] == v {
			return true
		}
	}
	return false
}
