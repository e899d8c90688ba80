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
	// Indexes are its parameters that choose an array element.
	Indexes []indexBounds
}

// indexBounds gives the values that parameter number Param may take.
type indexBounds struct {
	Param        int
	First, Count int64
}

// fieldType is the fact about the type of a field with documented values.
type fieldType struct{ Width int }

// writeType is the fact about the type that a flag register is written with.
type writeType struct {
	NoEffect     uint64
	NoEffectName string
	// HasKeep is false for a register that cannot be read.
	HasKeep bool
}

func (*accessor) AFact()  {}
func (*fieldType) AFact() {}
func (*writeType) AFact() {}

// exportFacts records what one generated file says about its registers.
func exportFacts(pass *analysis.Pass, file *ast.File) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Name.IsExported() && decl.Body != nil {
				exportAccessor(pass, decl)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok && pass.TypesInfo.Defs[spec.Name] != nil {
					exportWriteType(pass, pass.TypesInfo.Defs[spec.Name])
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
	sig := fn.Signature()
	fact := accessor{Indexes: indexes(pass.TypesInfo, decl.Body, sig.Params())}
	if sig.Recv() != nil && isWord(sig.Recv().Type()) && sig.Results().Len() == 1 {
		source, field := sig.Recv(), sig.Results().At(0).Type()
		fact.Builds = types.Identical(field, source.Type()) || fn.Name() == "Keep" && strings.HasSuffix(field.String(), writeSuffix)
		if n := sig.Params().Len(); fact.Builds && n > 0 {
			source = sig.Params().At(n - 1)
			field = source.Type()
		}
		if isWord(field) && (!fact.Builds || source != sig.Recv()) {
			fact.Width = maskWidth(pass.TypesInfo, decl.Body, source)
			exportFieldType(pass, field, fact.Width)
		}
	}
	if fact.Builds || fact.Width > 0 || len(fact.Indexes) > 0 {
		pass.ExportObjectFact(fn, &fact)
	}
}

func exportFieldType(pass *analysis.Pass, t types.Type, width int) {
	if named, ok := t.(*types.Named); ok && width > 0 && named.Obj().Pkg() == pass.Pkg {
		pass.ExportObjectFact(named.Obj(), &fieldType{Width: width})
	}
}

const writeSuffix = "_Write"

// exportWriteType recognises a write type by the no-effect constant that goes with it.
func exportWriteType(pass *analysis.Pass, obj types.Object) {
	register, ok := strings.CutSuffix(obj.Name(), writeSuffix)
	if !ok {
		return
	}
	scope := pass.Pkg.Scope()
	noEffect, ok := scope.Lookup(register + "_NoEffect").(*types.Const)
	if !ok || !types.Identical(noEffect.Type(), obj.Type()) {
		return
	}
	fact := writeType{NoEffectName: pass.Pkg.Name() + "." + noEffect.Name()}
	fact.NoEffect, _ = constant.Uint64Val(noEffect.Val())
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
			if !ok || !isIndexCall(info, call) || !mentions(info, call.Args[0], params.At(i)) {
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

func isIndexCall(info *types.Info, call *ast.CallExpr) bool {
	fn := typeutil.StaticCallee(info, call)
	return fn != nil && fn.Name() == "Index" && fn.Pkg().Name() == "mmio" && len(call.Args) == 3
}

func mentions(info *types.Info, expr ast.Expr, v *types.Var) bool {
	for node := range ast.Preorder(expr) {
		if id, ok := node.(*ast.Ident); ok && info.Uses[id] == v {
			return true
		}
	}
	return false
}
