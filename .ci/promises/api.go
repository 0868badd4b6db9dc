package promises

import (
	"errors"
	"go/types"
	"os/exec"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// These marks start the names in a merged API, to make them exported or not.
const public, private = "PUBLIC:", "private:"

var unmarked = strings.NewReplacer(public, "", private, "")

// newVersion is apidiff's message for the one constant that every release must change.
const newVersion = "/kernel.Version: value changed"

// apiBreaks returns apidiff's incompatible changes between two copies of a module.
func apiBreaks(oldRoot, newRoot string) ([]string, error) {
	oldAPI, oldErr := loadAPI(oldRoot)
	newAPI, newErr := loadAPI(newRoot)
	if err := errors.Join(oldErr, newErr); err != nil {
		return nil, err
	}
	var breaks []string
	for _, change := range apidiff.Changes(oldAPI, newAPI).Changes {
		message := unmarked.Replace(change.Message)
		if !change.Compatible && !strings.Contains(message, newVersion) {
			breaks = append(breaks, message)
		}
	}
	return breaks, nil
}

// loadAPI returns all that a module declares, as one package.
//
// apidiff knows a type of another package by its name alone. Given "type Tape = fast.Tape",
// it would miss a field that fast.Tape has lost, and refuse a move of the type out of fast.
// An unexported type of the same package it compares by fields and methods, wherever the
// API exposes it, and that is what an internal type becomes here.
func loadAPI(root string) (*types.Package, error) {
	libraries, err := loadLibraries(root)
	if err != nil {
		return nil, err
	}
	api := types.NewPackage("", "api")
	for _, library := range libraries {
		for _, name := range library.Scope().Names() {
			object := library.Scope().Lookup(name)
			mark := public
			if isInternal(library) || !object.Exported() {
				mark = private
			}
			move(object, api, mark+library.Path()+"."+name)
			api.Scope().Insert(object)
		}
	}
	return api, nil
}

// move gives an object another package and name. It does so in place, so that the
// types that refer to the object follow.
func move(object types.Object, to *types.Package, name string) {
	switch o := object.(type) {
	case *types.TypeName:
		*o = *types.NewTypeName(o.Pos(), to, name, o.Type())
	case *types.Func:
		*o = *types.NewFunc(o.Pos(), to, name, o.Signature())
	case *types.Var:
		*o = *types.NewVar(o.Pos(), to, name, o.Type())
	case *types.Const:
		*o = *types.NewConst(o.Pos(), to, name, o.Type(), o.Val())
	}
}

// loadLibraries returns the module's packages, but for its programs.
func loadLibraries(root string) ([]*types.Package, error) {
	const format = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`
	paths, err := output(exec.Command("go", "list", "-C", root, "-f", format, "./..."), nil)
	if err != nil {
		return nil, err
	}
	config := &packages.Config{Dir: root, Mode: packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedSyntax}
	loaded, err := packages.Load(config, strings.Fields(string(paths))...)
	if err != nil {
		return nil, err
	}
	var libraries []*types.Package
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, p.Errors[0]
		}
		libraries = append(libraries, p.Types)
	}
	return libraries, nil
}
