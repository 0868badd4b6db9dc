package syntax

import "strings"

// Subscripted returns a name for an item of name: p1 for one index, and w_1_2 for several. Primes stay at the end.
func Subscripted(name string, indices ...string) string {
	stem := strings.TrimRight(name, "'′")
	primes := name[len(stem):]
	if len(indices) == 1 && !strings.ContainsAny(stem, "_0123456789") {
		return stem + indices[0] + primes
	}
	return strings.Join(append([]string{stem}, indices...), "_") + primes
}
