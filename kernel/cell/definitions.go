package cell

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

var sessionCommands = []command{
	{
		name: "defs", group: "The session", usage: "%defs", reads: words, run: runDefs,
		help:    "Lists your definitions, as you wrote them. One written in the other notation is translated, or else labelled with its notation.",
		example: "square(x) = x*x\n%defs",
	},
	{
		name: "reset", group: "The session", usage: "%reset", reads: words, lasting: true,
		run:     func(_ context.Context, c *call) error { c.engine.Reset(); return nil },
		help:    "Forgets all your definitions. The settings stay.",
		example: "a = 1\n%reset\na",
	},
	{
		name: "load", group: "The session", usage: "%load FILE", reads: words, least: 1, most: many, complete: pathsEnding(".srl", ".lam", ".lc"), run: runLoad,
		flags: []flag{{name: "defs", help: "For a .lam file that is one term: define the bindings of its let, and the term as main, and evaluate nothing."}, checkFlag},
		help: "Runs a file. A .lam file is in the classic notation, or is one term as Tromp writes it, and a .srl file is in SRL's. " +
			"From a .lc file, which is Elsa's, it takes only the definitions. " +
			"Inside a file, a path starts from that file's folder.",
		example: "%load square.srl  # it holds square(x) = x*x\nsquare(7)",
	},
	dataCommand,
	{
		name: "echo", group: "The session", usage: "%echo TEXT", reads: restOfLine,
		run:     func(_ context.Context, c *call) error { c.out.Print(c.text.Text() + "\n"); return nil },
		help:    "Prints the rest of its line.",
		example: "%echo Exercise 1",
	},
}

func runDefs(ctx context.Context, c *call) error {
	var table display.Table
	all := c.engine.Definitions()
	byPattern := map[engine.Span][]string{}
	for _, d := range all {
		if isPattern(d) {
			byPattern[d.Place] = append(byPattern[d.Place], d.Name)
		}
	}
	for _, d := range all {
		names := byPattern[d.Place]
		if names != nil && names[0] != d.Name || c.isListedWithMatrix(d) {
			continue
		}
		table.Rows = append(table.Rows, c.definitionRows(ctx, d)...)
		if names != nil && len(names) < len(patternNames(d.Place.Text())) {
			table.Rows = append(table.Rows, codeRows("  # this still defines only "+strings.Join(names, ", "))...)
		}
	}
	if table.Rows == nil {
		table.Intro = display.Text("Nothing is defined yet.")
	}
	return c.show(c.style.Table(ctx, table))
}

// definitionRows returns the source of d, cut where a notebook would cut a result. Text
// of the other notation could read as another term, so that is written anew, or labelled.
func (s *Session) definitionRows(ctx context.Context, d engine.Definition) [][]display.Cell {
	source := d.Place.Text()
	if _, isAlgol := s.algolVariables(d.Name); d.Notation != s.notation && !isAlgol && s.matrixOf(d) == "" {
		source = s.translated(ctx, d)
	}
	if limit := s.style.Limit; 0 < limit && limit < len(source) {
		source = source[:clamp(source, limit)] + "…"
	}
	return codeRows(source)
}

func (s *Session) translated(ctx context.Context, d engine.Definition) string {
	labelled := d.Place.Text() + "  # in the " + d.Notation.String() + " notation"
	if isPattern(d) || usesSugar(d.Value.Term) {
		return labelled
	}
	text, _, err := term.Style{Notation: s.notation, Infix: private.Of(&s.style).Infix, Limit: s.style.Limit}.Text(ctx, d.Value.Term)
	if err != nil {
		return labelled
	}
	return d.Name + " = " + text
}

func isPattern(d engine.Definition) bool { return strings.HasPrefix(d.Place.Text(), "[") }

// patternNames returns the names that the text [a, b] = E defines.
func patternNames(text string) []string {
	pattern, _, _ := strings.Cut(comment.ReplaceAllString(text, ""), "=")
	names := strings.FieldsFunc(pattern, func(r rune) bool { return !inName(r) })
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" })
}

var comment = regexp.MustCompile(`#.*`)

// usesSugar reports whether the text of t might not read back: the parser has written a function of
// the library into it, or has marked a let that may be recursive.
func usesSugar(t *term.Term) bool {
	for todo := []*term.Term{t}; len(todo) > 0; {
		t, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch {
		case t == nil:
		case t.Kind == term.Apply && t.Atom != nil:
			return true
		case t.Kind == term.Builtin && !t.IsBuiltin("expt") && leading(t.Atom.Name, inName) != "":
			return true
		default:
			todo = append(todo, t.Left, t.Right)
		}
	}
	return false
}
