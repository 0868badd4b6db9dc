package formula

import (
	"context"

	"example.com/srl/engine/term"
)

// Excerpt writes the start of t in infix, for a message.
func Excerpt(t *term.Term) string { return Text(t, 60) }

// Text writes t in infix, and cuts it after so many bytes.
func Text(t *term.Term, limit int) string {
	text, _, _ := term.Style{Infix: true, Limit: limit}.Text(context.Background(), t) // Nothing can cancel it.
	return text
}
