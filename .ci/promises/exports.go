package promises

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// exports returns a sorted line for each thing that another module can use: the exported names of
// the public packages, and the exported fields and methods of every type that those lead to.
func exports(root string) ([]string, error) {
	libraries, err := loadLibraries(root)
	if err != nil {
		return nil, err
	}
	l := lister{libraries: libraries, lines: map[string]bool{}, seen: map[*types.Named]bool{}}
	for _, library := range libraries {
		for _, name := range library.Scope().Names() {
			object := library.Scope().Lookup(name)
			if object.Exported() && !isInternal(library) {
				l.addObject(object)
			}
		}
	}
	return slices.Sorted(maps.Keys(l.lines)), nil
}

func isInternal(p *types.Package) bool {
	return slices.Contains(strings.Split(p.Path(), "/"), "internal")
}

type lister struct {
	libraries []*types.Package
	lines     map[string]bool
	seen      map[*types.Named]bool
}

func (l *lister) addObject(object types.Object) {
	name := object.Pkg().Name() + "." + object.Name()
	switch object := object.(type) {
	case *types.TypeName:
		if object.IsAlias() {
			l.add(name+" =", types.Unalias(object.Type()))
			return
		}
		l.lines[name+" type"] = true
		l.follow(object.Type())
	case *types.Const:
		l.add(name+" const", object.Type())
	default:
		l.add(name, object.Type())
	}
}

func (l *lister) add(name string, t types.Type) {
	l.lines[fmt.Sprint(name, " ", types.TypeString(t, (*types.Package).Name))] = true
	l.follow(t)
}

// follow adds the members of the module's types that t mentions.
func (l *lister) follow(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if !l.seen[t] && slices.Contains(l.libraries, t.Obj().Pkg()) {
			l.seen[t] = true
			l.addMembers(t)
		}
		for argument := range t.TypeArgs().Types() {
			l.follow(argument)
		}
	case *types.Signature:
		for _, v := range slices.Concat(slices.Collect(t.Params().Variables()), slices.Collect(t.Results().Variables())) {
			l.follow(v.Type())
		}
	case *types.Struct:
		for _, field := range exportedFields(t) {
			l.follow(field.Type())
		}
	case *types.Map:
		l.follow(t.Key())
		l.follow(t.Elem())
	case interface{ Elem() types.Type }:
		l.follow(t.Elem())
	}
}

func (l *lister) addMembers(t *types.Named) {
	prefix := types.TypeString(t, (*types.Package).Name) + "."
	for _, field := range exportedFields(t) {
		l.add(prefix+field.Name(), field.Type())
	}
	var receiver types.Type = t
	if !types.IsInterface(t) {
		receiver = types.NewPointer(t)
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			l.add(prefix+method.Obj().Name(), method.Type())
		}
	}
	l.follow(t.Underlying())
}

// exportedFields includes those that an embedded struct promotes, whether or not that is exported.
func exportedFields(t types.Type) (fields []*types.Var) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	s, ok := t.Underlying().(*types.Struct)
	if !ok {
		return nil
	}
	for field := range s.Fields() {
		switch {
		case field.Exported():
			fields = append(fields, field)
		case field.Embedded():
			fields = append(fields, exportedFields(field.Type())...)
		}
	}
	return fields
}
