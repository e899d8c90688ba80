package diff_test

import (
	"fmt"
	"go/types"
	"strings"
)

// driverWriter writes a small random driver for a generated package. It goes by the package's types alone,
// so that it uses every form of accessor that the generator has.
type driverWriter struct {
	maker
	pkg   *types.Package
	lines []string
}

// driver returns a Go file with one function, which passes all that it reads to note.
func (m maker) driver(name string, pkg *types.Package, mmioPath string) string {
	w := &driverWriter{maker: m, pkg: pkg}
	constant, hasConstant := pick(m, w.objects(isConstant))
	if instance, ok := pick(m, w.objects(takesBus)); ok && (!hasConstant || m.IntN(8) > 0) {
		w.use(w.name(instance)+w.arguments(instance), resultOf(instance))
	} else {
		w.addf("note(%s)", w.name(constant))
	}
	return fmt.Sprintf("package drivers\n\nimport (\n\tchip %q\n\t%q\n)\n\nfunc %s(bus mmio.Bus, note func(any)) {\n\t%s\n}\n",
		pkg.Path(), mmioPath, name, strings.Join(w.lines, "\n\t"))
}

func pick[T any](m maker, from []T) (item T, ok bool) {
	if len(from) == 0 {
		return item, false
	}
	return from[m.IntN(len(from))], true
}

func isConstant(o types.Object) bool {
	_, ok := o.(*types.Const)
	return ok
}

func takesBus(o types.Object) bool {
	signature, ok := o.Type().(*types.Signature)
	return ok && signature.Params().Len() > 0 && strings.HasSuffix(signature.Params().At(0).Type().String(), "mmio.Bus")
}

// resultOf returns nil unless o is a function with a result.
func resultOf(o types.Object) types.Type {
	if signature, ok := o.Type().(*types.Signature); ok && signature.Results().Len() > 0 {
		return types.Unalias(signature.Results().At(0).Type())
	}
	return nil
}

func methodsOf(t types.Type, keep func(types.Object) bool) []types.Object {
	var methods []types.Object
	for selection := range types.NewMethodSet(t).Methods() {
		if selection.Obj().Exported() && keep(selection.Obj()) {
			methods = append(methods, selection.Obj())
		}
	}
	return methods
}

func (w *driverWriter) objects(keep func(types.Object) bool) []types.Object {
	var objects []types.Object
	for _, name := range w.pkg.Scope().Names() {
		if o := w.pkg.Scope().Lookup(name); o.Exported() && keep(o) {
			objects = append(objects, o)
		}
	}
	return objects
}

func (w *driverWriter) name(o types.Object) string { return "chip." + o.Name() }

func (w *driverWriter) addf(format string, args ...any) {
	w.lines = append(w.lines, fmt.Sprintf(format, args...))
}

// use goes from a block to a register's handle, and from there to a value or a field.
func (w *driverWriter) use(expression string, t types.Type) {
	variable := fmt.Sprint("v", len(w.lines))
	w.addf("%s := %s", variable, expression)
	method, ok := pick(w.maker, methodsOf(t, func(types.Object) bool { return true }))
	_, isNumber := t.Underlying().(*types.Basic)
	switch {
	case isNumber && ok && w.IntN(8) > 0:
		w.addf("note(%s.%s%s)", variable, method.Name(), w.arguments(method))
	case isNumber && t.Underlying() != types.Typ[types.Bool]:
		w.addf("note(%s >> 1)", variable)
	case !ok:
		w.addf("note(%s)", variable)
	case resultOf(method) == nil:
		w.addf("%s.%s%s", variable, method.Name(), w.arguments(method))
	default:
		w.use(variable+"."+method.Name()+w.arguments(method), resultOf(method))
	}
}

func (w *driverWriter) arguments(function types.Object) string {
	var arguments []string
	for parameter := range function.Type().(*types.Signature).Params().Variables() {
		arguments = append(arguments, w.value(types.Unalias(parameter.Type())))
	}
	return "(" + strings.Join(arguments, ", ") + ")"
}

// value returns an expression of a type: a number, a constant, a mask, or a value that is built from fields.
func (w *driverWriter) value(t types.Type) string {
	named, isNamed := t.(*types.Named)
	switch {
	case types.IsInterface(t):
		return "bus"
	case t.Underlying() == types.Typ[types.Bool]:
		return "true"
	case !isNamed || w.IntN(5) == 0:
		return w.oneOf("1", "2")
	}
	gives := func(o types.Object) bool { return resultOf(o) != nil && types.Identical(resultOf(o), t) }
	expression := w.name(named.Obj()) + "(0)"
	source, ok := pick(w.maker, w.objects(func(o types.Object) bool { return gives(o) || isConstant(o) && types.Identical(o.Type(), t) }))
	if ok && w.IntN(2) == 0 {
		if expression = w.name(source); !isConstant(source) {
			expression += w.arguments(source)
		}
	}
	if method, ok := pick(w.maker, methodsOf(t, gives)); ok && w.IntN(4) > 0 {
		expression += "." + method.Name() + w.arguments(method)
	}
	return expression
}
