package engine

import (
	"context"

	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// A Result is the value of an expression.
type Result struct {
	// Term is the normal form, made Readable.
	Term     *term.Term
	Notation term.Notation
	// Is names what Term is, such as "true", for a trailing comment.
	Is string
	// Wrt holds the variable of each item, if Term is a derivative list, and of each
	// column, if it is a list of those.
	Wrt []string
	// Simpler is a shorter form with the same value, or nil.
	Simpler *term.Term
	// Notes are one-line remarks on things that are right but surprising.
	Notes []string
	Usage Usage

	//lint:ignore U1000 private.Of opens it.
	resultFields
}

type resultFields = private.Fields[struct {
	// Closed is the value with π, e, roots and logarithms in the place of floats, or nil.
	// Decimal is Closed in floats, if that is an irrational number or a list with one.
	Closed, Decimal *term.Term
}]

// String returns the whole plain text of r.
func (r Result) String() string {
	text, _, _ := term.Style{Notation: r.Notation}.Text(context.Background(), r.Term) // nothing can cancel it
	if r.Is != "" {
		text += "  # " + r.Is
	}
	return text
}

// A Step is one line of a trace.
type Step struct {
	Number int
	// Rule made Term. It is "" for the start, and "…" for steps that the level hides.
	Rule string
	// Redex is the node of Term that the next rule rewrites, or nil.
	Term, Redex *term.Term

	//lint:ignore U1000 private.Of opens it.
	stepFields
	//lint:ignore U1000 private.MethodsOf opens it.
	stepMethods
}

type stepFields = private.Fields[struct {
	// Detail may be nil.
	Detail *exchange.StepDetail
}]

type stepMethods = private.Methods[privateStep]

// A privateStep has the private methods of a Step.
type privateStep struct{ Owner Step }

// A Trace is a recording of a reduction.
type Trace struct {
	// A gap in the numbers of Steps is a part that was left out.
	Steps    []Step
	Notation term.Notation
	Level    string
	// Remark says why the trace stopped early, or how to see more of it.
	Remark string
	// Notes are as those of a Result.
	Notes []string

	//lint:ignore U1000 private.Of opens it.
	traceFields
}

type traceFields = private.Fields[struct {
	// Shared numbers the nodes of the steps' terms that stand in several places, and that call by need
	// reduces in all of them at once. What such a node is reduced to has its number in the next step.
	Shared map[*term.Term]int
}]
