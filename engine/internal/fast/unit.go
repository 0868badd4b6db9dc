package fast

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
)

// Thunks and closures refer to code, and each machine compiles its own. But the same
// text always compiles to the same codes in the same order. So a kept value names a code
// by its origin, and goes on with the code of the machine that loads it, which has
// that program's places. A statement's own code has no origin, and no definition's value refers to it.

// A unit is the codes of one text, in the order in which they were emitted.
type unit struct {
	unitName
	def   *link.Def // if it is one of the user's, whose name is filled in when it is needed
	codes []*code
}

// A unitName says which text a unit has. At most one field is set, and with none it is what prepare compiles.
type unitName struct {
	definition link.Fingerprint // of the user's
	library    string           // the name of a definition
	snippet    string
	// A row is compiled as a function, for its own definition to call, and by its Source where it has a native.
	builtin, recursion, source *library.Row
}

// An origin names a code in any machine.
type origin struct {
	unitName
	ordinal int
	of      int // the number of codes in the unit
}

// units is what the compiler knows of where its codes come from.
type units struct {
	current     *unit
	unitOf      []*unit // by code; nil for one with no origin
	unitsByName map[unitName]*unit
}

// newUnit returns the unit of one of the library's texts.
func (m *Machine) newUnit(name unitName) *unit {
	if m.unitsByName == nil {
		m.unitsByName = map[unitName]*unit{}
	}
	m.unitsByName[name] = &unit{unitName: name}
	return m.unitsByName[name]
}

func (m *Machine) definitionUnit(d *link.Def) *unit {
	if d.Library {
		return m.newUnit(unitName{library: d.Atom.Name})
	}
	return &unit{def: d}
}

// within makes u the unit of what is emitted, until leave is called.
func (m *Machine) within(u *unit) (leave func()) {
	outer := m.current
	m.current = u
	return func() { m.current = outer }
}

// enrol adds the code that has just been emitted to the current unit.
func (m *Machine) enrol(c *code) {
	m.unitOf = append(m.unitOf, m.current)
	if m.current != nil {
		m.current.codes = append(m.current.codes, c)
	}
}

func (m *Machine) hasOrigin(index int) bool {
	return m.unitOf[index] != nil || m.kept.absent[index] != origin{}
}

// originOf returns the origin of the code with that index, which must have one.
func (m *Machine) originOf(index int) origin {
	u := m.unitOf[index]
	if u == nil {
		return m.kept.absent[index]
	}
	o := origin{unitName: u.unitName, of: len(u.codes)}
	o.ordinal, _ = slices.BinarySearchFunc(u.codes, index, func(c *code, index int) int { return cmp.Compare(c.self.index(), index) })
	if u.def != nil {
		o.definition = m.kept.session.Fingerprint(u.def)
	}
	return o
}

// compiledUnit returns the unit of that name, which it compiles if need be. It returns
// nil for a definition that the program does not use.
func (m *Machine) compiledUnit(name unitName) *unit {
	switch {
	case name.builtin != nil:
		m.builtin(name.builtin)
	case name.recursion != nil:
		m.builtin(name.recursion)
	case name.source != nil:
		m.bySource(name.source)
	case name.library != "":
		m.definition(m.program.Source(library.Lookup(name.library)))
	case name.snippet != "":
		m.snippet(name.snippet)
	case name != unitName{}:
		d := m.kept.session.Definition(name.definition)
		if d == nil {
			return nil
		}
		reference := m.definition(d)
		m.finish()
		return m.unitOf[reference.self.index()]
	}
	m.finish()
	return m.unitsByName[name]
}
