package link

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

var fewLetters = regexp.MustCompile(`^\pL{2,4}$`)

// joinedLettersNote is for λx.xx and λxy.x, as books write them whose names are single letters.
func (p *Program) joinedLettersNote() string {
	if len(p.symbols) == 0 {
		return ""
	}
	bound, used := map[string]bool{}, map[string]bool{}
	for pending := slices.Clone(p.roots); len(pending) > 0; p.meter.Check() {
		t := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; t == nil {
			continue
		}
		if t.Kind == term.Lambda {
			bound[t.Atom.Name] = true
		} else if t.Kind == term.Var {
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
			return fmt.Sprintf("λ%s binds the one name %s; for several, write λ%s", name, name, strings.Join(letters, " "))
		}
	}
	return ""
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
