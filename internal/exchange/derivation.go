package exchange

import "example.com/srl/engine/term"

// A Derivation holds worked solutions, the lower orders first.
type Derivation struct {
	Solutions []Solution
	// Partial is set if there are several variables, so that a derivative is written with ∂.
	Partial bool
	Notes   []string
}

// A Solution is a chain of equal formulas, or of equations that follow from one another.
type Solution struct {
	// By has the variable of each differentiation, from the first.
	By []string
	// Label is what the lines are equal to, such as f'(x) or diff(x, y). It may be nil.
	Label *term.Term
	// At is the point, if the lines find the derivative's value there.
	At    []Equation
	Lines []SolutionLine
	// Decimal is the value at the point as a float, or nil.
	Decimal *float64
}

// A SolutionLine is one line of a worked solution.
type SolutionLine struct {
	// Term is a formula or an equation. Each diff(x, P) in it is still to be taken.
	Term *term.Term
	// Marks are the derivatives in Term that the next line rewrites.
	Marks []*term.Term
	// Rule says how this line follows from the one above, and Where gives the details.
	Rule  string
	Where []Equation
}

// An Equation says what a letter stands for, or gives an entry of the table.
type Equation struct{ Left, Right *term.Term }

// WorkingOptions say how CheckWorking reads its lines.
type WorkingOptions struct {
	// Complete makes it an error if a derivative is left in the last line of a chain.
	Complete bool
	// Implicit names each symbol y that is a function of the variable, with the derivative y'. It may
	// be left out where the first line equates a derivative with another or with a number, and a line has y'.
	Implicit []string
}
