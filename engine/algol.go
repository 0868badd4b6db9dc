package engine

import (
	"context"
	"fmt"

	"example.com/srl/engine/internal/algol"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// An AlgolStatement has a Name, its Text and its Term. In the last two, the
// statements inside it are called by their names.
type AlgolStatement = algol.Statement

// An AlgolProgram is a program of ALGOL 60 as a λ-term, by Abdali's model.
type AlgolProgram struct {
	// Variables are the parameters of Expression, after the rest of the program.
	Variables []string
	// Statements has each statement after its parts, so the last is the whole program.
	Statements []AlgolStatement
	Expression Expression

	translation algol.Program
}

// ParseAlgol translates input, which has integer variables, assignments, blocks, if and while.
func ParseAlgol(ctx context.Context, input Span) (p AlgolProgram, err error) {
	if size := input.End - input.Start; size > MaxSourceSize {
		return p, fault.New(fault.Limit, "the program is %s, over the size limit of %s", meter.Bytes(int64(size)), meter.Bytes(MaxSourceSize))
	}
	err = meter.Run(ctx, DefaultLimits(), func(m *meter.Meter) {
		t := algol.Translate(m, input)
		p = AlgolProgram{t.Variables, t.Statements, Expression{Term: t.Term, Place: input}, t}
	})
	return p, err
}

// An AlgolMeaning is what a program comes to, whatever its inputs.
type AlgolMeaning struct {
	// Normal is the normal form, made Readable. If it is nil, Remark says why.
	Normal *term.Term
	// Minimal is the program that Normal spells out, or "" if that has more assignments than the original.
	Minimal  string
	Remark   string
	Notation term.Notation
}

// SimplifyAlgol reduces a program with its inputs unknown.
func (e *Engine) SimplifyAlgol(ctx context.Context, p AlgolProgram) (meaning AlgolMeaning, err error) {
	meaning.Notation = e.Notation
	err = e.metered(ctx, p.Expression.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		if probe := p.translation.Probe(m); probe != nil {
			t := program.Link(Expression{Term: probe, Place: p.Expression.Place})
			if failure := fault.Catch(func() { fast.New(m, program).Normalize(t) }); algol.Undecided(failure) {
				meaning.Remark = fmt.Sprintf("a loop keeps unfolding while the inputs are unknown; it was followed past %d undecided tests", algol.MostUndecided)
				return
			} else if failure != nil {
				panic(failure)
			}
		}
		t := program.Link(p.Expression)
		normal := e.machine(m, program).Normalize(t)
		meaning.Normal = must(term.Readable(m.Context(), normal))
		_, size, err := term.Size(m.Context(), normal)
		if must(size, err) <= algol.LargestMinimal {
			meaning.Minimal = p.translation.Minimal(normal)
		}
	})
	return meaning, err
}
