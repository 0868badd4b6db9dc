package exchange

import "example.com/srl/engine/term"

// A StepDetail explains a step of a trace that the table of rules does not.
type StepDetail struct {
	// Gist says in a few words what the rule does, or is "" for the usual words.
	Gist string
	// Working leads from the step before to this one.
	Working []Working
}

// A Working is one line of the calculation behind a step.
type Working struct {
	Name              string
	Equation, Comment Phrase
}

// A Phrase is notation with terms in it.
type Phrase []Piece

// A Piece is a Term, or else Text.
type Piece struct {
	Text string
	Term *term.Term
}
