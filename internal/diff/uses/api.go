package uses

import "go/types"

// generatedAPI knows the objects that the generated packages of one build export.
type generatedAPI struct {
	// names has more than one entry for a type that has aliases, and for its members.
	names      map[types.Object][]reference
	interfaces []*types.TypeName
}

// add records a package in an output folder, less what the user's own files there declare.
func (a *generatedAPI) add(pkg *types.Package, isGenerated func(types.Object) bool) {
	add := func(object types.Object, name string) {
		a.names[object] = append(a.names[object], reference{byName, pkg.Path(), name})
	}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !isGenerated(object) {
			continue
		}
		add(object, name)
		typeName, isType := object.(*types.TypeName)
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		if !isType || !isNamed {
			continue
		}
		if typeName.IsAlias() {
			add(named.Obj(), name)
		}
		for method := range named.Methods() {
			add(method, name+"."+method.Name())
		}
		switch underlying := named.Underlying().(type) {
		case *types.Struct:
			for field := range underlying.Fields() {
				add(field, name+"."+field.Name())
			}
		case *types.Interface:
			a.interfaces = append(a.interfaces, typeName)
			for method := range underlying.Methods() {
				add(method, name+"."+method.Name())
			}
		}
	}
}

// namesOf returns the names of a generated object, or nil for any other.
func (a *generatedAPI) namesOf(object types.Object) []reference {
	switch o := object.(type) {
	case *types.Func:
		return a.names[o.Origin()]
	case *types.Var:
		return a.names[o.Origin()]
	}
	return a.names[object]
}
