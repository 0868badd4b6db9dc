// Package fault holds the one error type of the language, and places in source text.
package fault

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// The kinds of error.
const (
	Syntax      = "SyntaxError"
	Evaluation  = "EvaluationError"
	Usage       = "UsageError"
	Limit       = "LimitError"
	Interrupted = "Interrupted"
)

// A Source is the text of a cell or a file.
type Source struct{ Name, Text string }

// A Span is the bytes from Start to End of a source. The zero Span is no place.
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns the text that s covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Position returns where s starts, counting lines and characters from 1.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	before, _ := s.line()
	return 1 + strings.Count(s.Source.Text[:s.Start], "\n"), 1 + utf8.RuneCountInString(before)
}

// line returns the line on which s starts, split there.
func (s Span) line() (before, after string) {
	before = s.Source.Text[:s.Start]
	after, _, _ = strings.Cut(s.Source.Text[s.Start:], "\n")
	return before[strings.LastIndexByte(before, '\n')+1:], strings.TrimSuffix(after, "\r")
}

// An Error says what went wrong, where, and what to try.
type Error struct {
	Kind    string
	Message string
	Hint    string
	Place   Span
	// Incomplete is set when more input could mend a syntax error.
	Incomplete bool
}

// New returns an error with no place or hint.
func New(kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// At returns e with a place, unless it has one.
func (e Error) At(place Span) *Error {
	if e.Place.Source == nil {
		e.Place = place
	}
	return &e
}

// Hinting returns e with that hint.
func (e Error) Hinting(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return &e
}

// Error returns the place and the cause on one line.
func (e *Error) Error() string {
	if e.Place.Source == nil {
		return e.Message
	}
	line, column := e.Place.Position()
	text := fmt.Sprintf("line %d, column %d: %s", line, column, e.Message)
	if name := e.Place.Source.Name; name != "" {
		return name + ", " + text
	}
	return text
}

// Report returns the error, its source line with a caret, and the hint.
func (e *Error) Report() string {
	report := e.Error()
	if e.Place.Source != nil {
		const reach = 60 // characters shown on each side of the caret
		start, end := e.Place.line()
		before, after := printable(start), printable(end)
		if len(before) > reach {
			before = append([]rune("…"), before[len(before)-reach:]...)
		}
		if len(after) > reach {
			after = append(after[:reach], '…')
		}
		report += fmt.Sprintf("\n    %s%s\n    %s^", string(before), string(after), strings.Repeat(" ", columns(before)))
	}
	if e.Hint != "" {
		report += "\nhint: " + e.Hint
	}
	return report
}

// printable blanks tabs and control characters, which would move the caret.
func printable(text string) []rune {
	runes := []rune(text)
	for i, r := range runes {
		if unicode.IsControl(r) {
			runes[i] = ' '
		}
	}
	return runes
}

func columns(text []rune) (count int) {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		default:
			count++
		}
	}
	return count
}

// Catch runs work and returns the *Error that it panics with, if any. Inside
// the engine errors travel as panics, so that rules read as they do on paper.
func Catch(work func()) (err *Error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			var ours bool
			err, ours = thrown.(*Error)
			if !ours {
				panic(thrown)
			}
		}
	}()
	work()
	return nil
}

// Abridge shortens a user's text for a message.
func Abridge(text string) string {
	const most = 40
	count := 0
	for i, r := range text {
		count++
		if count > most || r == '\n' {
			return text[:i] + "…"
		}
	}
	return text
}
