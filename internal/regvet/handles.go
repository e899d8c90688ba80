package regvet

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/regsmith/regsmith/internal/base/bitfield"
)

// registerType is the fact about a type that a register is read or written as.
type registerType struct {
	// OnlyActs is set if writing 1 to any bit acts, and writing 0 does nothing.
	OnlyActs bool
	// ActionBits are the bits that behave so in a register that also has plain fields.
	ActionBits uint64
}

func (*registerType) AFact() {}

// isHandlePackage reports whether pkg is one of the support packages that declare register handles.
func isHandlePackage(pkg *types.Package) bool {
	return pkg != nil && (pkg.Name() == "mmio" || pkg.Name() == "offchip")
}

// handleMethod returns the name of the method that is called, if it is a register handle's.
func (c checker) handleMethod(call *ast.CallExpr) string {
	if fn := typeutil.StaticCallee(c.TypesInfo, call); fn != nil && fn.Signature().Recv() != nil && isHandlePackage(fn.Pkg()) {
		return fn.Name()
	}
	return ""
}

// exportRegisterTypes records the value types of the handle that a generated method returns, if it returns one.
// OneBitFields has the bits of each type's readable one-bit fields.
func exportRegisterTypes(pass *analysis.Pass, decl *ast.FuncDecl, oneBitFields map[types.Type]uint64) {
	if decl.Type.Results.NumFields() != 1 {
		return
	}
	handle, ok := pass.TypesInfo.TypeOf(decl.Type.Results.List[0].Type).(*types.Named)
	if !ok || !isHandlePackage(handle.Obj().Pkg()) {
		return
	}
	noReadBack := noReadBackBits(pass.TypesInfo, decl.Body)
	for t := range handle.TypeArgs().Types() {
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() == pass.Pkg && isWord(t) {
			pass.ExportObjectFact(named.Obj(), &registerType{
				OnlyActs: noReadBack == bitfield.Ones(8*int(pass.TypesSizes.Sizeof(t))) && !hasOnlyWriteOnlyFields(named),
				// The other bits that are not read back are write-only fields, which have no getter.
				ActionBits: noReadBack & oneBitFields[t],
			})
		}
	}
}

// hasOnlyWriteOnlyFields reports whether a register's type has methods that build values, and no getter.
func hasOnlyWriteOnlyFields(register *types.Named) bool {
	for method := range register.Methods() {
		if !strings.HasPrefix(method.Name(), "With") {
			return false
		}
	}
	return register.NumMethods() > 0
}

// noReadBackBits returns the constant that the body passes to WithoutReadBack, or 0.
func noReadBackBits(info *types.Info, body *ast.BlockStmt) (bits uint64) {
	for node := range ast.Preorder(body) {
		if call, ok := node.(*ast.CallExpr); ok && len(call.Args) == 2 {
			if fn := typeutil.StaticCallee(info, call); fn != nil && fn.Name() == "WithoutReadBack" && isHandlePackage(fn.Pkg()) {
				bits, _ = uintValue(info, call.Args[1])
			}
		}
	}
	return bits
}

// findOneBitFields returns, for each register type, the bits that its getters of the form "return v&MASK != 0" test.
func findOneBitFields(info *types.Info, functions []*ast.FuncDecl) map[types.Type]uint64 {
	bits := map[types.Type]uint64{}
	for _, decl := range functions {
		test, ok := onlyResult(decl).(*ast.BinaryExpr)
		if !ok || test.Op != token.NEQ {
			continue
		}
		if and, ok := test.X.(*ast.BinaryExpr); ok && and.Op == token.AND {
			mask, _ := uintValue(info, and.Y)
			bits[info.TypeOf(and.X)] |= mask
		}
	}
	return bits
}

// onlyResult returns what a function returns if that is all it does, and else nil.
func onlyResult(decl *ast.FuncDecl) ast.Expr {
	if len(decl.Body.List) != 1 {
		return nil
	}
	if statement, ok := decl.Body.List[0].(*ast.ReturnStmt); ok && len(statement.Results) == 1 {
		return statement.Results[0]
	}
	return nil
}
