package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Code that is being typed seldom parses, so these functions look at its text.

// clamp returns the offset of a character boundary in code, at or before cursor.
func clamp(code string, cursor int) int {
	cursor = max(0, min(cursor, len(code)))
	for 0 < cursor && cursor < len(code) && !utf8.RuneStart(code[cursor]) {
		cursor--
	}
	return cursor
}

// statementBefore returns the part of the cursor's statement that is on its line and before it.
func statementBefore(code string, cursor int) string {
	line := trailing(code[:cursor], func(r rune) bool { return r != '\n' })
	beforeComment, _, _ := strings.Cut(line, "#")
	return strings.TrimLeftFunc(line[strings.LastIndexByte(beforeComment, ';')+1:], unicode.IsSpace)
}

// splitCommand returns what follows the name, if statement is a command, and its row, if it has one.
func splitCommand(statement string) (row *command, arguments string, isCommand bool) {
	if !strings.HasPrefix(statement, "%") {
		return nil, "", false
	}
	rest := strings.TrimLeft(statement, "%")
	name := leading(rest, inName)
	row, _ = lookupCommand(name)
	return row, rest[len(name):], true
}

// leading returns the characters at the start of text that pass test.
func leading(text string, test func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, test))]
}

// trailing returns the characters at the end of text that pass test.
func trailing(text string, test func(rune) bool) string {
	return text[len(strings.TrimRightFunc(text, test)):]
}

func inName(r rune) bool {
	return r == '_' || r == '\'' || r != 'λ' && unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func inOperator(r rune) bool { return strings.ContainsRune("+-*/^~&?=<>@!", r) }
func isNotSpace(r rune) bool { return !unicode.IsSpace(r) }
