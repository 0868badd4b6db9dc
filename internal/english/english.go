// Package english has the wording that messages share.
package english

import "fmt"

// Count returns "1 step" or "2 steps".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// CountInWords is Count, but for "no steps" and "one step".
func CountInWords(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "one " + noun
	}
	return Count(n, noun)
}
