package cell

import (
	"context"
	"errors"
	"regexp"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
)

// Inspect explains the name at a byte offset of code; failing that, the function
// whose brackets are open there, or the command of that line.
func (s *Session) Inspect(code string, cursor int) (display.Bundle, bool) {
	ctx := context.Background()
	tables := s.helpAt(ctx, code, clamp(code, cursor))
	if tables == nil {
		return display.Bundle{}, false
	}
	b, err := s.style.Table(ctx, tables...)
	return b, err == nil
}

func (s *Session) helpAt(ctx context.Context, code string, cursor int) []display.Table {
	end := cursor + len(leading(code[cursor:], func(r rune) bool { return r == '%' }))
	end += len(leading(code[end:], inName))
	statement := statementBefore(code, end)
	row, arguments, _ := splitCommand(statement)
	inFlag := strings.HasPrefix(trailing(code[:cursor], isNotSpace)+leading(code[cursor:], isNotSpace), "--")
	if row == nil || arguments != "" && !inFlag {
		operator := trailing(code[:cursor], inOperator) + leading(code[cursor:], inOperator)
		for _, name := range []string{trailing(statement, inName), operator, openCall(code[:cursor])} {
			if control, ok := controlsIn(code)[name]; ok {
				return []display.Table{{Title: name, Intro: display.Text("A control of this cell."), Rows: codeRows(control)}}
			}
			if tables := s.nameHelp(ctx, name); tables != nil {
				return tables
			}
		}
	}
	if row == nil {
		return nil
	}
	return commandHelp(row)
}

// openCall returns the name before the innermost bracket that is open at the end of code and has one.
func openCall(code string) string {
	closed := 0
	for i := len(code) - 1; i >= 0; i-- {
		switch {
		case code[i] == ')':
			closed++
		case code[i] != '(':
		case closed > 0:
			closed--
		case trailing(code[:i], inName) != "":
			return trailing(code[:i], inName)
		}
	}
	return ""
}

var wholeCellCommand = regexp.MustCompile(`(?m)^[ \t]*%%\pL`)

// IsComplete tells a console whether to run code or wait for another line. The
// status is "complete", "invalid", or "incomplete" with the next line's indent.
// A cell with a %% command ends at an empty line.
func (s *Session) IsComplete(code string) (status, indent string) {
	lastLine := code[strings.LastIndexByte(code, '\n')+1:]
	ended := strings.TrimSpace(lastLine) == ""
	ctx := context.Background()
	err := guard(ctx, func() error {
		_, err := read(ctx, engine.NewSource("", code), s.notation)
		return err
	})
	ours, failed := errors.AsType[*engine.Error](err)
	switch wholeCell := wholeCellCommand.MatchString(code); {
	case wholeCell && !ended:
		return "incomplete", ""
	case !failed:
		return "complete", ""
	case ours.Incomplete && !wholeCell:
		return "incomplete", "  "
	}
	return "invalid", ""
}
