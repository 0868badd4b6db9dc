package algol

import (
	"slices"
	"strconv"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// A scope is the monograph's environment: the variables, the innermost block's first.
type scope []variable

type variable struct {
	name string
	atom *term.Atom
}

// enter puts new variables in front of the scope. Where a name then has several,
// they are numbered from the outermost: y0, y1, ….
func (p *parser) enter(locals []string) {
	inner := make(scope, len(locals), len(locals)+len(p.scope))
	for i, name := range locals {
		inner[i].name = name
	}
	inner = append(inner, p.scope...)
	total, seen, spelled := map[string]int{}, map[string]int{}, map[string]bool{}
	for _, v := range inner {
		total[v.name]++
	}
	for i, v := range slices.Backward(inner) {
		name := v.name
		if total[name] > 1 {
			for name += strconv.Itoa(seen[v.name]); p.names[name] || spelled[name]; {
				name += "'"
			}
		}
		seen[v.name]++
		inner[i].atom, spelled[name] = &term.Atom{Name: name}, true
	}
	p.scope = inner
}

// unused returns an atom whose name is no identifier of the program. Those have no primes.
func (p *parser) unused(name string) *term.Atom {
	if p.names[name] {
		name += "'"
	}
	return &term.Atom{Name: name}
}

func (p *parser) declaration(earlier []string) string {
	switch name := p.next; {
	case !name.isName():
		panic(p.unexpected("the name of a variable"))
	case slices.Contains(earlier, name.text):
		panic(p.errorAt(name.start, "%s is declared twice in this block", fault.Abridge(name.text)).Hinting("only an inner block may declare it again"))
	}
	p.checkRoom(len(earlier))
	p.names[p.next.text] = true
	return p.take().text
}

func (p *parser) checkRoom(more int) {
	if len(p.scope)+len(p.used)+more >= maxVariables {
		panic(p.errorAt(p.next.start, "there are more than %d variables here", maxVariables).Hinting("split the program"))
	}
}

// variable reads a name, and returns the innermost variable that has it.
func (p *parser) variable() *term.Atom {
	name := p.next.text
	if i := slices.IndexFunc(p.scope, func(v variable) bool { return v.name == name }); i >= 0 {
		p.take()
		return p.scope[i].atom
	}
	if p.declares {
		panic(p.errorAt(p.next.start, "%s is not declared", fault.Abridge(name)).Hinting("add it to an integer declaration of this block or of one round it"))
	}
	p.checkRoom(0)
	p.take()
	p.names[name], p.used[name] = true, true
	return &term.Atom{Name: name}
}
