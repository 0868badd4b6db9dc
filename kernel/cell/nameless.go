package cell

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// A term is read with names first, and with de Bruijn indices only if its text shows that those are meant.

var (
	// nextStatement matches, after any comments, a line and the indented ones below it.
	nextStatement = regexp.MustCompile(`^(?:[\s;]|(?:#|-- ).*)*((?:[^\n#;]|\n[ \t])*)`)
	// signOfIndices matches a λ with no name and an index after it, or a number in braces.
	signOfIndices = regexp.MustCompile(`[λ𝜆\\]\s*(\d|[.λ𝜆\\({](?s:.*[^\pL\pN_=])?\d)|\{-?\d`)
	anyName       = regexp.MustCompile(`[\pL_][\pL\pN_']*`)
	onlyNumerals  = regexp.MustCompile(`^[\d\s()]+$`)
)

// seesIndices reports whether the statement that lies before p has a sign of indices.
func seesIndices(p engine.Parser) bool {
	return signOfIndices.MatchString(nextStatement.FindStringSubmatch(p.Rest().Text())[1])
}

// expressionsOrIndices is expressions for a command whose term may have indices.
func (r *reader) expressionsOrIndices(ctx context.Context, c *call, wholeCell bool) ([]engine.Flag, error) {
	start := *r.parser
	flags, err := r.expressions(ctx, c, wholeCell)
	if err != nil {
		c.hasIndices = seesIndices(start)
	} else {
		c.hasIndices = c.readFlags(ctx, flags) == nil && c.numeralsAreIndices(ctx)
	}
	if !c.hasIndices {
		return flags, err
	}
	again := func(notation term.Notation) ([]engine.Flag, error) {
		r.parser, c.written, c.note = new(start), notation, ""
		r.parser.Notation = notation
		return r.expressions(ctx, c, wholeCell)
	}
	flags, err = again(start.Notation)
	if err != nil {
		return again(term.Classic) // Books write indices in that notation, so its error is the likelier help.
	}
	if c.note != "" {
		c.note = "this line is read in the classic notation; %notation classic makes that the rule"
	}
	return flags, nil
}

// numeralsAreIndices settles a term that has no λ to tell by. They are if it
// has nothing else, or if it has none of the names of a context that is given.
func (c *call) numeralsAreIndices(ctx context.Context) bool {
	if len(c.args) != 1 || !c.wantsIndices() {
		return false
	}
	text := c.args[0].Place.Text()
	names, _ := c.readContext(ctx) // The command's check reports what is wrong with it.
	isInContext := func(word string) bool { return slices.Contains(names, word) }
	lacksContext := names != nil && !slices.ContainsFunc(anyName.FindAllString(text, -1), isInContext)
	return onlyNumerals.MatchString(text) || lacksContext && !strings.ContainsAny(text, `λ𝜆\`)
}

// statement returns the next one. Below a %% command that takes indices, an expression may have them.
func (r *reader) statement(ctx context.Context) (engine.Statement, error) {
	start := *r.parser
	s, err := r.parser.Next(ctx)
	r.each.hasIndices = err != nil && r.each.command.orIndices && seesIndices(start)
	if !r.each.hasIndices {
		return s, err
	}
	r.parser = new(start)
	private.Of(r.parser).Indices = true
	s, wrong := r.parser.Next(ctx)
	private.Of(r.parser).Indices = false
	if wrong == nil && s.Expression == nil {
		return s, err // A definition needs names.
	}
	return s, wrong
}
