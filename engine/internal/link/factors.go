package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
)

// TakenApart returns x*e for xe, and x*cos(x) for xcosx, if x is among the symbols. It returns "" for
// a name that is not made of other symbols, constants and functions.
func TakenApart(name string, symbols []string) string {
	const longest = 12
	if len(name) > longest {
		return ""
	}
	factors := append(slices.Clone(symbols), "π", library.Pi.Name, library.E.Name)
	return asFactors(name, slices.DeleteFunc(factors, func(factor string) bool { return factor == name }))
}

func asFactors(text string, factors []string) string {
	for _, x := range factors {
		call := asCall(text, x)
		if call != "" {
			return call
		}
	}
	for end := 1; end < len(text); end++ {
		first, rest := text[:end], text[end:]
		if !slices.Contains(factors, first) {
			continue
		}
		row := library.Public(rest)
		if !slices.Contains(factors, rest) && (row == nil || row.OfFloat == nil) {
			rest = asFactors(rest, factors)
		}
		if rest != "" {
			return first + "*" + rest
		}
	}
	return ""
}
