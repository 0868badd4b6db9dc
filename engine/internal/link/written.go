package link

import (
	"strings"

	"example.com/srl/engine/internal/fault"
)

// f(a, b), f(a)(b) and ((f)a)b are one term. A message about a slip must know which was written, so it reads the text.

// A bracket is a pair of round brackets in the text.
type bracket struct {
	text  string   // with the brackets
	items []string // between commas
}

// writtenCall returns the name at place, which may be empty, and the brackets that follow it with no blank between.
func writtenCall(place fault.Span) (name string, brackets []bracket) {
	const mostBytes = 2000 // Calls nest, and each would be read to its end.
	if place.Source == nil {
		return "", nil
	}
	text := place.Source.Text[place.Start:]
	text = text[:min(len(text), mostBytes)]
	open := strings.IndexAny(text, "([ \t\r\n")
	if open < 0 {
		return "", nil
	}
	name, text = text[:open], text[open:]
	for {
		b, isClosed := firstBracket(text)
		if !isClosed {
			return name, brackets
		}
		brackets, text = append(brackets, b), text[len(b.text):]
	}
}

func firstBracket(text string) (b bracket, isClosed bool) {
	if !strings.HasPrefix(text, "(") {
		return b, false
	}
	depth, start := 0, 1
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		}
		if depth == 0 || depth == 1 && r == ',' {
			b.items, start = append(b.items, strings.TrimSpace(text[start:i])), i+1
		}
		if depth == 0 {
			b.text = text[:i+1]
			return b, true
		}
	}
	return b, false
}
