package algol

import (
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/term"
)

// LargestMinimal is the size, as a tree, of the largest normal form that Minimal may be given.
const LargestMinimal = 2000

// A reader turns a normal form back into ALGOL.
type reader struct {
	rest        *term.Atom
	variables   []*term.Atom
	names       []string
	assignments int
	failed      bool
}

// Minimal returns the statements that the program's normal form spells out: each
// variable that changes is assigned once, under whatever tests remain. It returns
// "" if those would be more assignments than the program has.
func (p Program) Minimal(normal *term.Term) string {
	r := reader{rest: normal.Atom, names: p.Variables}
	for range p.Variables {
		normal = normal.Left
		if normal.Kind != term.Lambda {
			return ""
		}
		r.variables = append(r.variables, normal.Atom)
	}
	statements := r.statements(normal.Left)
	switch {
	case r.failed || r.assignments > p.assignments:
		return ""
	case statements == nil:
		return "begin end"
	case strings.HasPrefix(statements[0], "begin integer"): // a program's first block must declare all its variables
		return "begin " + declared(p.Variables) + "; " + statements[0] + " end"
	}
	return strings.Join(statements, "; ")
}

// statements reads φ e1 … en, or a test with its two branches.
func (r *reader) statements(t *term.Term) []string {
	head, values := t.Spine()
	if head.Atom == r.rest && len(values) == len(r.variables) {
		return r.assign(values)
	}
	if len(values) < 2 {
		r.failed = true
		return nil
	}
	test, yes, no := r.condition(t.Left.Left, 0), r.statements(t.Left.Right), r.statements(t.Right)
	switch {
	case slices.Equal(yes, no):
		r.assignments -= strings.Count(strings.Join(no, ""), ":=")
		return yes
	case no == nil:
		return []string{"if " + test + " then " + enclosed(yes, true)}
	}
	return []string{"if " + test + " then " + enclosed(yes, true) + " else " + enclosed(no, false)}
}

// enclosed makes one statement of several. An if after then would take the else that follows.
func enclosed(statements []string, afterThen bool) string {
	if len(statements) == 1 && !(afterThen && strings.HasPrefix(statements[0], "if ")) {
		return statements[0]
	}
	return strings.TrimSpace("begin "+strings.Join(statements, "; ")) + " end"
}

// assign orders the assignments so that none overwrites a value that a later one
// reads. Where they read one another, as in a swap, a copy keeps a value:
// one that has been assigned anyway, or else a new variable.
func (r *reader) assign(values []*term.Term) (statements []string) {
	var waiting []int
	for i, value := range values {
		if value.Atom != r.variables[i] {
			waiting = append(waiting, i)
		}
	}
	outer, spares := r.names, []string(nil)
	r.names = slices.Clone(outer)
	for len(waiting) > 0 {
		safe := slices.IndexFunc(waiting, func(i int) bool {
			return r.names[i] != outer[i] || !slices.ContainsFunc(waiting, func(j int) bool { return j != i && reads(values[j], r.variables[i]) })
		})
		if safe < 0 && r.useCopy(values, waiting, outer) {
			continue
		} else if safe < 0 {
			i, spare := waiting[0], "t"
			for n := 1; slices.Contains(outer, spare) || slices.Contains(spares, spare); n++ {
				spare = "t" + strconv.Itoa(n)
			}
			statements, spares, r.names[i] = append(statements, spare+" := "+outer[i]), append(spares, spare), spare
			continue
		}
		i := waiting[safe]
		statements, waiting = append(statements, outer[i]+" := "+r.integer(values[i], 0)), slices.Delete(waiting, safe, safe+1)
	}
	r.names, r.assignments = outer, r.assignments+len(statements)
	if spares != nil {
		return []string{"begin " + declared(spares) + "; " + strings.Join(statements, "; ") + " end"}
	}
	return statements
}

// useCopy renames a waiting variable to an assigned one that holds its old value, if there is one.
func (r *reader) useCopy(values []*term.Term, waiting []int, names []string) bool {
	for holder, value := range values {
		if i := slices.Index(r.variables, value.Atom); slices.Contains(waiting, i) && r.names[i] == names[i] && !slices.Contains(waiting, holder) {
			r.names[i] = names[holder]
			return true
		}
	}
	return false
}

func reads(t *term.Term, x *term.Atom) bool {
	return t != nil && (t.Atom == x || reads(t.Left, x) || reads(t.Right, x))
}

func bracketed(text string, level, least int) string {
	if level < least {
		return "(" + text + ")"
	}
	return text
}

// integer writes an operation of at least that level, or brackets it. It writes comparisons too.
func (r *reader) integer(t *term.Term, least int) string {
	head, args := t.Spine()
	switch i := slices.Index(r.variables, t.Atom); {
	case i >= 0:
		return r.names[i]
	case t.Kind == term.Number && t.Atom.Value.Sign() < 0:
		return bracketed(t.Atom.Value.String(), sumLevel, least)
	case t.Kind == term.Number:
		return t.Atom.Value.String()
	case head.Kind == term.Builtin && len(args) == 2:
		for level, rule := range levels {
			if operator := " " + head.Atom.Name + " "; slices.Contains(rule.operators, head.Atom.Name) {
				return bracketed(r.integer(args[0], level)+strings.Replace(operator, " * ", "*", 1)+r.integer(args[1], level+1), level, least)
			}
		}
	}
	r.failed = true
	return ""
}

// condition reads what is left of not, and and or: p false true, p q false and p true q.
func (r *reader) condition(t *term.Term, least int) string {
	const or, and = 0, 1
	if _, args := t.Spine(); len(args) < 4 {
		return r.integer(t, least)
	}
	switch p, yes, no := t.Left.Left, t.Left.Right, t.Right; {
	case truth(yes) == "false" && truth(no) == "true":
		return "not " + r.condition(p, relationLevel)
	case truth(no) == "false":
		return bracketed(r.condition(p, and)+" and "+r.condition(yes, and), and, least)
	case truth(yes) == "true":
		return bracketed(r.condition(p, or)+" or "+r.condition(no, or), or, least)
	}
	r.failed = true
	return ""
}

func truth(t *term.Term) string {
	switch {
	case t.Kind != term.Lambda || t.Left.Kind != term.Lambda:
		return ""
	case t.Left.Left.Atom == t.Atom:
		return "true"
	}
	return "false"
}
