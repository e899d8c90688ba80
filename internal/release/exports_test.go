package release

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// An exportLister lists everything that another module can use of a tree: names, fields and methods, with their types.
//
// A type is known by how users reach it, not by where it is declared. Its label is the first exported name that denotes it or,
// if it has none, the first item whose type mentions it. So a type may move and leave an alias behind, but two types may not
// become one, nor one two.
type exportLister struct {
	tree tree
	// only, unless nil, is the released listing. Other items are skipped, so that additions do not change any label.
	only    listing
	labels  map[*types.TypeName]string
	pending []*types.Named
	result  listing
	// folder and current say what is being listed, and unnamed counts the types that have been labelled after it.
	folder  string
	current item
	unnamed int
}

func listExports(tr tree, only listing) listing {
	l := &exportLister{tree: tr, only: only, labels: map[*types.TypeName]string{}, result: listing{}}
	folders := slices.Sorted(maps.Keys(tr.packages))
	for _, folder := range folders {
		for _, object := range l.objects(folder) {
			named, ok := types.Unalias(object.Type()).(*types.Named)
			if _, isType := object.(*types.TypeName); isType && ok && named.TypeArgs().Len() == 0 && l.needsLabel(named) {
				l.label(named, folder+"."+object.Name())
			}
		}
	}
	for _, folder := range folders {
		l.folder = folder
		l.add(item{folder, "package"}, func() string { return tr.packages[folder].Name() })
		for _, object := range l.objects(folder) {
			l.add(item{folder, object.Name()}, func() string { return l.declaration(object) })
		}
	}
	for i := 0; i < len(l.pending); i++ {
		l.addMembers(l.pending[i])
	}
	return l.result
}

func (l *exportLister) wants(it item) bool { return l.only == nil || l.only[it] != "" }

func (l *exportLister) objects(folder string) []types.Object {
	var objects []types.Object
	scope := l.tree.packages[folder].Scope()
	for _, name := range scope.Names() {
		if object := scope.Lookup(name); object.Exported() && l.wants(item{folder, name}) {
			objects = append(objects, object)
		}
	}
	return objects
}

func (l *exportLister) add(it item, describe func() string) {
	if l.wants(it) {
		l.current, l.unnamed = it, 0
		l.result[it] = describe()
	}
}

func (l *exportLister) needsLabel(named *types.Named) bool {
	pkg := named.Obj().Pkg()
	return pkg != nil && strings.HasPrefix(pkg.Path(), l.tree.module+"/") && l.labels[named.Obj()] == ""
}

func (l *exportLister) label(named *types.Named, label string) {
	l.labels[named.Obj()] = label
	l.pending = append(l.pending, named.Origin())
}

func (l *exportLister) declaration(object types.Object) string {
	switch object.(type) {
	case *types.Const:
		return "const " + l.typeText(object.Type())
	case *types.Var:
		return "var " + l.typeText(object.Type())
	case *types.TypeName:
		if text := l.typeText(object.Type()); text != object.Name() {
			return "type " + text
		}
		return "type"
	}
	return l.typeText(object.Type())
}

func (l *exportLister) addMembers(named *types.Named) {
	section := l.labels[named.Obj()]
	l.folder, _, _ = strings.Cut(section, ".")
	l.add(item{section, "type"}, func() string { return l.typeParams(named.TypeParams()) + l.shape(named.Underlying()) })
	if _, isStruct := named.Underlying().(*types.Struct); isStruct && types.Comparable(named) {
		l.add(item{section, "comparable"}, func() string { return "true" })
	}
	for _, name := range fieldNames(named, map[types.Type]bool{}) {
		if field, _, _ := types.LookupFieldOrMethod(named, true, nil, name); field != nil {
			l.add(item{section, name}, func() string { return l.declaration(field) })
		}
	}
	for method := range types.NewMethodSet(named).Methods() {
		if method.Obj().Exported() {
			l.add(item{section, method.Obj().Name()}, func() string { return l.typeText(method.Type()) })
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		name := method.Obj().Name()
		if _, onValue := l.result[item{section, name}]; method.Obj().Exported() && !onValue {
			l.add(item{section, "*" + name}, func() string { return l.typeText(method.Type()) })
		}
	}
}

// fieldNames returns the exported fields of a struct and of those that it embeds, sorted.
func fieldNames(t types.Type, seen map[types.Type]bool) []string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	if !ok || seen[t] {
		return nil
	}
	seen[t] = true
	var names []string
	for field := range fields.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type(), seen)...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// shape is what a named type's underlying type must keep. A struct may gain fields, and an interface may gain methods
// only if an unexported one already keeps users from implementing it.
func (l *exportLister) shape(underlying types.Type) string {
	switch t := underlying.(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		if !t.IsMethodSet() {
			return t.String()
		}
		var names []string
		for method := range t.Methods() {
			if !method.Exported() {
				return "sealed interface"
			}
			names = append(names, method.Name())
		}
		return "interface{" + strings.Join(names, "; ") + "}"
	}
	return l.typeText(underlying)
}

// typeText writes a type with labels, and without the names of parameters.
func (l *exportLister) typeText(typ types.Type) string {
	switch t := types.Unalias(typ).(type) {
	case *types.Named:
		return l.namedText(t)
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.TypeParam:
		return fmt.Sprint("T", t.Index())
	case *types.Pointer:
		return "*" + l.typeText(t.Elem())
	case *types.Slice:
		return "[]" + l.typeText(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.typeText(t.Elem()))
	case *types.Map:
		return "map[" + l.typeText(t.Key()) + "]" + l.typeText(t.Elem())
	case *types.Signature:
		params := l.tuple(t.Params())
		if t.Variadic() {
			params += "..."
		}
		return strings.TrimSpace("func" + l.typeParams(t.TypeParams()) + "(" + params + ") " + l.tuple(t.Results()))
	default:
		return t.String()
	}
}

func (l *exportLister) namedText(t *types.Named) string {
	if l.needsLabel(t) {
		l.unnamed++
		l.label(t, fmt.Sprintf("%s.%s#%d", l.current.section, strings.TrimPrefix(l.current.name, "*"), l.unnamed))
	}
	text, ours := l.labels[t.Obj()]
	if !ours {
		text = t.Obj().Name()
		if pkg := t.Obj().Pkg(); pkg != nil {
			text = pkg.Path() + "." + text
		}
	}
	text = l.shorten(text)
	var args []string
	for arg := range t.TypeArgs().Types() {
		args = append(args, l.typeText(arg))
	}
	if len(args) > 0 {
		text += "[" + strings.Join(args, ", ") + "]"
	}
	return text
}

// shorten writes a label of the current package as a bare name, and one of a sibling package as ../NAME.
func (l *exportLister) shorten(label string) string {
	if name, ok := strings.CutPrefix(label, l.folder+"."); ok {
		return name
	}
	parent := l.folder[:strings.LastIndex(l.folder, "/")+1]
	if name, ok := strings.CutPrefix(label, parent); ok && parent != "" {
		return "../" + name
	}
	return label
}

func (l *exportLister) tuple(vars *types.Tuple) string {
	var texts []string
	for v := range vars.Variables() {
		texts = append(texts, l.typeText(v.Type()))
	}
	return strings.Join(texts, ", ")
}

func (l *exportLister) typeParams(params *types.TypeParamList) string {
	var constraints []string
	for param := range params.TypeParams() {
		constraints = append(constraints, l.typeText(param.Constraint()))
	}
	if len(constraints) == 0 {
		return ""
	}
	return "[" + strings.Join(constraints, ", ") + "]"
}
