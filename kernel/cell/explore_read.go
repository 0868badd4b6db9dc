package cell

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

const mostControls = 20

// An exploreCell is a %%explore cell that has been checked.
type exploreCell struct {
	controls []writtenControl
	body     engine.Span
	plots    bool
}

// A writtenControl is NAME=VALUES and its flags.
type writtenControl struct {
	name   string
	values engine.Expression
	flags  map[string]flagValue
}

// ends returns those of a range, or nil for a list.
func (w writtenControl) ends() []*term.Term {
	if head, args := w.values.Term.Spine(); head.IsBuiltin("wholeNumbers") {
		return args
	}
	return nil
}

// isRangeInBrackets reports whether the values are written [A..B], which is a list of one list.
func (w writtenControl) isRangeInBrackets() bool {
	items, _ := w.values.Term.Items()
	if len(items) != 1 {
		return false
	}
	head, _ := items[0].Spine()
	return head.IsBuiltin("wholeNumbers")
}

// withControlForms gives an error in a control's values a hint on how to write them.
func withControlForms(err error) error {
	ours, ok := errors.AsType[*engine.Error](err)
	if !ok || ours.Kind != engine.SyntaxError && ours.Kind != engine.EvaluationError && ours.Kind != engine.UsageError {
		return err
	}
	return ours.Hinting("a slider is written k=1..5 or t=0..1 --step=0.1, and a menu f=[sin, cos]; what they run goes on the lines below")
}

func readExplore(ctx context.Context, c *call) (err error) {
	cell := exploreCell{body: c.text}
	for words := c.words; len(words) > 0; {
		end := 1
		for end < len(words) && isFlag(words[end]) {
			end++
		}
		control, err := c.readControl(ctx, words[0], words[1:end])
		switch {
		case err != nil:
			return err
		case slices.ContainsFunc(cell.controls, func(other writtenControl) bool { return other.name == control.name }):
			return c.misuse(words[0], "%s has a control already", abridge(control.name))
		case len(cell.controls) == mostControls:
			return c.misuse(words[0], "a cell has at most %d controls", mostControls)
		}
		cell.controls, words = append(cell.controls, control), words[end:]
	}
	if cell.controls == nil {
		return c.misuse(c.place, "%%%%explore needs a control, such as n=1..10, on its own line")
	}

	isEmpty := true
	body := newReader(c.text, c.written, func(statement *call) error {
		isEmpty = false
		cell.plots = cell.plots || statement.command.name == "plot" || statement.command.name == "load"
		return nil
	})
	body.inExplore = true
	err = body.readAll(ctx)
	if err == nil && isEmpty {
		return c.misuse(c.place, "%%%%explore needs something to run in the lines below it")
	}
	c.parsed = cell
	return err
}

func (c *call) nestedExplore() error {
	return c.misuse(c.place, "%%%%explore cannot stand inside another; put all the controls on one line")
}

func isFlag(word engine.Span) bool { return strings.HasPrefix(word.Text(), "--") }

// withoutLooseValue cuts "--start 3" down to the flag, which is then found to lack its value.
func (c *call) withoutLooseValue(word engine.Span) engine.Span {
	name := strings.Fields(word.Text())[0]
	f, known := c.command.lookupFlag(strings.TrimPrefix(name, "--"))
	if known && f.kind != switchFlag {
		return within(word, 0, len(name))
	}
	return word
}

func (c *call) readControl(ctx context.Context, word engine.Span, flagWords []engine.Span) (w writtenControl, err error) {
	if isFlag(word) {
		return w, c.misuse(word, "a flag goes after the control that it is for")
	}
	at := controlHead.FindStringSubmatchIndex(word.Text())
	if at == nil || at[1] == len(word.Text()) {
		return w, c.misuse(word, "a control is NAME=A..B or NAME=LIST, not %s", quote(word.Text()))
	}
	name, err := engine.ParseExpression(ctx, within(word, at[2], at[3]), term.SRL)
	if err != nil || name.Term.Kind != term.Var {
		return w, c.misuse(word, "%s cannot be the name of a control", quote(word.Text()[:at[3]]))
	}
	w.name = name.Term.Atom.Name

	// The classic notation has no ranges.
	values, reader := within(word, at[1], len(word.Text())), *c
	if strings.Contains(values.Text(), "..") {
		reader.written = term.SRL
	}
	w.values, err = engine.ParseExpression(ctx, values, reader.written)
	if err != nil {
		return w, withControlForms(err)
	}
	if w.isRangeInBrackets() {
		return w, withControlForms(c.misuse(values, "a slider's range has no brackets"))
	}
	var flags []engine.Flag
	for _, flag := range flagWords {
		flags = append(flags, splitFlag(c.withoutLooseValue(flag)))
	}
	err = reader.readFlags(ctx, flags)
	w.flags = reader.flags
	switch {
	case err != nil:
		return w, err
	case reader.has("log") && reader.has("step"):
		return w, c.misuse(w.flags["step"].place, "--step does not go with --log")
	}
	for _, flag := range []string{"log", "step"} {
		if reader.has(flag) && w.ends() == nil {
			return w, c.misuse(w.flags[flag].place, "--%s is for a range A..B, and %s has none", flag, abridge(w.name))
		}
	}
	return w, nil
}

var (
	controlHead = regexp.MustCompile(`^([\pL_][\pL\pM\d_]*'*)[\t\pZ]*=[\t\pZ]*`)
	flagHead    = regexp.MustCompile(`^--\pL`)
)

// splitControls cuts the line of a %%explore into controls and flags. Outside brackets, one
// starts after a blank or a comma with NAME= or --, so an expression may have blanks in it.
func splitControls(line engine.Span) (words []engine.Span) {
	text, _, _ := strings.Cut(line.Text(), "#")
	isGap := func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' }
	start, depth, afterGap := 0, 0, false
	cut := func(end int) {
		if word := strings.TrimRightFunc(text[start:end], isGap); word != "" {
			words = append(words, within(line, start, start+len(word)))
		}
		start = end
	}
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case depth == 0 && afterGap && !isGap(r) && (controlHead.MatchString(text[i:]) || flagHead.MatchString(text[i:])):
			cut(i)
		}
		afterGap = isGap(r)
	}
	cut(len(text))
	return words
}

var exploreLine = regexp.MustCompile(`(?m)(?:^|;)[\t\pZ]*%%explore\b(.*)`)

// controlsIn finds the text of each control of a cell by its name, even if the cell does not parse yet.
func controlsIn(code string) map[string]string {
	found := map[string]string{}
	if line := exploreLine.FindStringSubmatch(code); line != nil {
		for _, word := range splitControls(engine.NewSource("", line[1])) {
			if head := controlHead.FindStringSubmatch(word.Text()); head != nil {
				found[head[1]] = word.Text()
			}
		}
	}
	return found
}
