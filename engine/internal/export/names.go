package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// names hands out identifiers that are legal, unreserved and distinct.
type names struct {
	taken      map[string]bool
	isReserved func(string) bool
}

func newNames(isReserved func(string) bool) names { return names{map[string]bool{}, isReserved} }

// claim returns the free identifier that is nearest to name.
func (n names) claim(name string) string { return n.claimAs(identifier(name)) }

// claimAs is claim for a stem that is an identifier already.
func (n names) claimAs(stem string) string {
	if n.isReserved(stem) {
		stem += "_"
	}
	name := stem
	for i := 2; n.taken[name]; i++ {
		name = stem + "_" + strconv.Itoa(i)
	}
	n.taken[name] = true
	return name
}

// identifier keeps ASCII and Greek letters, digits and _, and spells out the rest.
func identifier(name string) string {
	var b strings.Builder
	for _, r := range norm.NFKC.String(name) {
		switch {
		case 'a' <= r && r <= 'z', 'A' <= r && r <= 'Z', '0' <= r && r <= '9', r == '_', 'α' <= r && r <= 'ω', 'Α' <= r && r <= 'Ω' && r != 0x3A2:
			b.WriteRune(r)
		case r == '\'' || r == '′':
			b.WriteString("_prime")
		default:
			fmt.Fprintf(&b, "u%04x", r)
		}
	}
	if text := b.String(); text != "" && !strings.ContainsAny(text[:1], "_0123456789") {
		return text
	}
	return "v" + b.String()
}

func among(words string) func(string) bool {
	list := strings.Fields(words)
	return func(name string) bool { return slices.Contains(list, name) }
}
