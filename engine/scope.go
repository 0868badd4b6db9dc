package engine

import (
	"maps"
	"slices"
)

// Locally runs work, and then takes back the definitions and settings that it has made.
// While they last, its definitions hide those of the same names, in earlier definitions too.
// What is hidden keeps its value. A later call reuses the values of this one that still hold.
func (p privateEngine) Locally(work func()) {
	e := p.Owner
	machine, notation, limits := e.Machine, e.Notation, e.Limits
	definitions, names, outer := e.definitions, e.names, e.local
	e.definitions, e.names, e.local = maps.Clone(definitions), slices.Clone(names), &localScope{}
	if outer == nil {
		e.kept.BeginLocal()
		defer e.kept.EndLocal()
	}
	defer func() {
		for _, name := range e.local.data {
			e.kept.Forget(name)
		}
		e.Machine, e.Notation, e.Limits = machine, notation, limits
		e.definitions, e.names, e.local = definitions, names, outer
	}()
	work()
}

// A localScope is a call of Locally.
type localScope struct {
	// data has the names that it has given to data. A fingerprint knows data by its
	// address, so no value may outlast the data that it depends on.
	data []string
}
