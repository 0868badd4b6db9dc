// Package english has the wording that messages share.
package english

import (
	"fmt"
	"strings"
)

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

var subscripts = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")

// Subscript lowers the digits of text, as in x₁₂.
func Subscript(text string) string { return subscripts.Replace(text) }
