package cell

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/timeout"
)

var machineCommands = []command{
	{
		name: "secd", group: "Machines and programs", usage: "%secd E", least: 1, orClassic: true, makesNumerals: true, run: runSECD,
		help: "Shows the states of Landin's SECD machine. The head of the stack is on the right, and A means apply. " +
			"If a number is applied like a function, the numbers are read as Church numerals.",
		example: "sq(x) = x*x\n%secd ((λf.λx.(f)x)sq)2 --primitive=sq",
		flags: []flag{
			{name: "primitive", kind: wordFlag, value: "f,g", help: "Definitions to apply in one step, as built-ins are."},
			{name: "modified", help: "Run the MSECD, which goes on from a closure to the normal form."},
			{name: "show", kind: integerFlag, value: "N", least: 2, help: "Keep N states of a long run."},
			playFlag,
		},
	},
	{
		name: "algol", group: "Machines and programs", usage: "%%algol NAME", reads: restOfCell, least: 1, check: readAlgol, run: runAlgol, lasting: true,
		help: "Translates an ALGOL 60 program into a λ-term, and defines NAME as that term. " +
			"It takes integer declarations, assignments, blocks, if and while. " +
			"To run it, apply NAME to a function of the variables' final values, and then to their first values.",
		example: "%%algol p\nbegin x := 2; y := x + 3; x := y + x end",
	},
}

func runSECD(ctx context.Context, c *call) error {
	run, err := c.engine.SECD(ctx, c.args[0], engine.SECDOptions{
		Modified: c.has("modified"), Show: c.integer("show", 0),
		Primitives: strings.FieldsFunc(c.word("primitive"), func(r rune) bool { return r == ',' }),
	})
	switch {
	case len(run.States) == 0:
		return err
	case c.has("play"):
		return cmp.Or(err, c.play(private.MethodsOf(c.style).PlaySECD(ctx, run)))
	}
	return cmp.Or(err, c.show(c.style.SECD(ctx, run)))
}

func readAlgol(ctx context.Context, c *call) error {
	name, err := engine.ParseExpression(ctx, c.words[0], c.written)
	if err != nil || name.Term.Kind != term.Var {
		return c.misuse(c.words[0], "%%%%algol needs a name for the program, not %s", quote(c.words[0].Text()))
	}
	c.args = []engine.Expression{name}
	c.parsed, err = engine.ParseAlgol(ctx, c.text)
	return err
}

func runAlgol(ctx context.Context, c *call) error {
	name, program := c.args[0].Term.Atom.Name, c.parsed.(engine.AlgolProgram)
	place := c.place
	place.End = place.Start + len(strings.TrimSpace(place.Source.Text[place.Start:c.text.End]))
	c.engine.Define(engine.Definition{Name: name, Value: program.Expression, Place: place})
	c.programs[name] = program
	meaning, err := c.engine.SimplifyAlgol(ctx, program)
	if ctx.Err() != nil {
		// The translation is still worth showing, so it gets an allowance of its own.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.Background(), timeout.Extend(time.Second))
		defer cancel()
	}
	return cmp.Or(err, c.show(c.style.Algol(ctx, name, program, meaning)))
}

// algolVariables returns the variables of the program that name stands for, if it still does.
func (s *Session) algolVariables(name string) (variables []string, ok bool) {
	d, defined := s.engine.Lookup(name)
	return s.programs[name].Variables, defined && d.Value.Term == s.programs[name].Expression.Term
}

// noteOtherVariables warns that two programs' terms know their variables by position alone.
func (c *call) noteOtherVariables() {
	a, isA := c.algolVariables(c.args[0].Place.Text())
	b, isB := c.algolVariables(c.args[1].Place.Text())
	if isA && isB && !slices.Equal(a, b) {
		c.out.Note(fmt.Sprintf("the programs' variables are matched by position: (%s) with (%s); declare the same ones in both",
			abridge(strings.Join(a, ", ")), abridge(strings.Join(b, ", "))))
	}
}
