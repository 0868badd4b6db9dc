package formula

import (
	"context"

	"example.com/srl/engine/term"
)

// Describe writes the start of t in infix, for a message.
func Describe(t *term.Term) string {
	const longest = 60
	text, _, _ := term.Style{Infix: true, Limit: longest}.Text(context.Background(), t) // Nothing can cancel it.
	return text
}
