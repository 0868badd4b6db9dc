package link

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// An equation is a definition and how it depends on the others.
type equation struct {
	*syntax.Definition
	mentions  map[string]bool
	component *component
	found     int // its number in the search for components
}

// A component is a set of equations that all mention one another.
type component struct {
	members   []*equation
	recursive bool
	reaches   map[string]bool // answers so far
}

// components is the state of Tarjan's algorithm.
type components struct {
	unassigned []*equation
	visit      func(*syntax.Definition) int
}

func (p *Program) equation(d *syntax.Definition) *equation {
	if p.equations[d] == nil {
		p.visit(d)
	}
	return p.equations[d]
}

// findComponent returns the earliest unassigned equation that d reaches.
func (p *Program) findComponent(d *syntax.Definition) (earliest int) {
	e := &equation{Definition: d, mentions: syntax.Mentions(p.meter, d.Value.Term), found: len(p.unassigned)}
	p.equations[d], p.unassigned, earliest = e, append(p.unassigned, e), e.found
	for name := range e.mentions {
		used := p.definition(name)
		if known := p.equations[used]; used != nil && known == nil {
			earliest = min(earliest, p.visit(used))
		} else if known != nil && known.component == nil {
			earliest = min(earliest, known.found)
		}
	}
	if earliest == e.found {
		c := &component{reaches: map[string]bool{}}
		c.members, p.unassigned = append(c.members, p.unassigned[e.found:]...), p.unassigned[:e.found]
		c.recursive = len(c.members) > 1 || e.mentions[d.Name]
		for _, member := range c.members {
			member.component = c
		}
	}
	return earliest
}

// reaches reports whether e mentions name, itself or through other definitions.
func (p *Program) reaches(e *equation, name string) bool {
	var search func(*component) bool
	search = meter.Recursive(p.meter, func(c *component) bool {
		found, known := c.reaches[name]
		if known {
			return found
		}
		c.reaches[name] = false
		for _, member := range c.members {
			for used := range member.mentions {
				d := p.definition(used)
				found = found || used == name || d != nil && search(p.equations[d].component)
			}
		}
		c.reaches[name] = found
		return found
	})
	return search(e.component)
}

// Differentiated returns the symbols that some diff takes as its variable.
func (p *Program) Differentiated() []*term.Atom { return p.differentiated }

// Mentions reports whether unfolding d can bring in the symbol x.
func (p *Program) Mentions(d *Def, x *term.Atom) bool {
	return d.equation != nil && p.reaches(d.equation, x.Name)
}

// Hides reports whether a definition mentions a symbol of that name.
func (p *Program) Hides(name string) bool {
	if p.symbols[name] == nil {
		return false
	}
	for _, e := range p.equations {
		if e.mentions[name] {
			return true
		}
	}
	return false
}
