package link

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

var fewLetters = regexp.MustCompile(`^\pL{2,4}$`)

// joinedLettersNote is for λx.xx, λxy.x and λfx.f(fx), as books write them whose names are single letters.
func (p *Program) joinedLettersNote() string {
	if len(p.symbols) == 0 {
		return ""
	}
	bound, used := map[string]bool{}, map[string]bool{}
	var suspects []*term.Term // λs whose variable may be several
	for pending := slices.Clone(p.roots); len(pending) > 0; p.meter.Check() {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t == nil {
			continue
		}
		switch {
		case p.isLet(t):
			bound[t.Left.Atom.Name] = true
			pending = append(pending, t.Left.Left, t.Right)
			continue
		case t.Kind == term.Lambda:
			bound[t.Atom.Name] = true
			if len(t.Atom.Name) > 1 && looksJoined(t.Atom.Name) {
				suspects = append(suspects, t)
			}
		case t.Kind == term.Var:
			used[t.Atom.Name] = true
		}
		pending = append(pending, t.Left, t.Right)
	}
	for _, name := range slices.Sorted(maps.Keys(p.symbols)) {
		if fewLetters.MatchString(name) && used[name] && !strings.ContainsFunc(name, func(r rune) bool { return !bound[string(r)] }) {
			return fmt.Sprintf("%s is one name, and so a symbol; to apply one variable to another, write (x)y, or x y in the classic notation", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(bound)) {
		if letters := strings.Split(name, ""); !used[name] && fewLetters.MatchString(name) &&
			slices.ContainsFunc(letters, func(x string) bool { return p.symbols[x] != nil && !bound[x] }) {
			return oneBinderNote(name)
		}
	}
	for _, f := range suspects[:min(len(suspects), mostSpellChecked)] {
		if p.missesItsLetters(f, bound) {
			return oneBinderNote(f.Atom.Name) + ", with blanks between the names in its body too"
		}
	}
	return ""
}

func oneBinderNote(name string) string {
	return fmt.Sprintf("λ%s binds the one name %s; for several, write λ%s", name, name, strings.Join(strings.Split(name, ""), " "))
}

// looksJoined tells fx, xyz and abc from words such as arg and pair, and from usual names such as xs.
func looksJoined(name string) bool {
	if !fewLetters.MatchString(name) || usualName.MatchString(name) {
		return false
	}
	letters := []rune(name)
	isWord := strings.ContainsAny(name, "aeiou") && !slices.IsSorted(letters)
	slices.Sort(letters)
	return !isWord && len(slices.Compact(letters)) == utf8.RuneCountInString(name)
}

// missesItsLetters reports whether f is a pure λ-term with a symbol that the letters of its variable would
// bind: one letter that is applied, as in λfx.f(fx), or several, as in λxyz.xz(yz).
func (p *Program) missesItsLetters(f *term.Term, bound map[string]bool) (found bool) {
	isMissed := func(t *term.Term) bool {
		isStranger := func(r rune) bool { return !strings.ContainsRune(f.Atom.Name, r) && !bound[string(r)] }
		return t.Kind == term.Var && p.IsSymbol(t.Atom) &&
			strings.ContainsAny(t.Atom.Name, f.Atom.Name) && !strings.ContainsFunc(t.Atom.Name, isStranger)
	}
	for pending := []*term.Term{f.Left}; len(pending) > 0; p.meter.Check() {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch t.Kind {
		case term.Apply:
			found = found || isMissed(t.Left)
			pending = append(pending, t.Left, t.Right)
		case term.Lambda:
			pending = append(pending, t.Left)
		case term.Var, term.Defined:
			found = found || isMissed(t) && utf8.RuneCountInString(t.Atom.Name) > 1
		default:
			return false
		}
	}
	return found
}

// isLet reports whether t was written as a binding of a let, which starts with its name.
func (p *Program) isLet(t *term.Term) bool {
	if t.Kind != term.Apply || t.Left.Kind != term.Lambda {
		return false
	}
	place := p.Place(t.Pos)
	return place.Source != nil && strings.HasPrefix(place.Source.Text[place.Start:], t.Left.Atom.Name)
}

// spellingNote is for a call of a symbol. It suggests a new name only if the call is on a
// list, since an undefined function such as nor or dots is otherwise likely to be meant.
func (p *Program) spellingNote(name string, onList bool) string {
	if library.Public(name) != nil {
		return ""
	}
	if why := p.whySymbol[name]; why != "" {
		return why
	}
	if x, isDifferential := strings.CutPrefix(name, "d"); isDifferential && p.HasSymbol("d") && p.HasSymbol(x) {
		return fmt.Sprintf("d/%s is a quotient of two symbols; for a derivative, write diff(%s, E), or %%derive E to see the steps", name, x)
	}
	if name == "if" {
		return "if is an ordinary name in the classic notation; a test chooses by itself, as in (n == 0) a b"
	}
	if ours := inOtherWords[name]; ours != "" {
		return fmt.Sprintf("%s is not defined, so it stays a symbol; for NumPy's or JAX's, write %s", name, ours)
	}
	if function, hasFactor := strings.CutPrefix(name, "x"); hasFactor && library.Public(function) != nil && library.Public(function).OfFloat != nil {
		return fmt.Sprintf("%s is one name, and so an undefined function; to multiply, write x*%s(…)", name, function)
	}
	known := slices.Sorted(maps.Keys(p.definitions))
	for _, row := range library.Rows {
		if row.Group != "" && (onList || !row.MayBeSymbol) {
			known = append(append(known, row.Name), row.Aliases...)
		}
	}
	if meant := Nearest(name, known); meant != "" {
		return fmt.Sprintf("%s is not defined, so it stays a symbol; did you mean %s?", name, meant)
	}
	return ""
}

// Nearest returns a known name that differs from name only in case, or by one
// slip of the keyboard. Short names are all alike, so they have none.
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	if i := slices.IndexFunc(known, func(k string) bool { return strings.EqualFold(k, name) }); i >= 0 && len(typed) > 1 {
		return known[i]
	}
	for _, k := range known {
		if meant := []rune(strings.ToLower(k)); min(len(typed), len(meant)) >= 3 && oneSlipApart(typed, meant) {
			return k
		}
	}
	return ""
}

func oneSlipApart(a, b []rune) bool {
	long := len(a) > 3
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a)+len(b) == 1 || long && len(a) == 1 && len(b) == 1
}
