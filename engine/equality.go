package engine

import (
	"context"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/marking"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// An Equality is the answer to whether two terms reduce to one.
type Equality struct {
	Equal bool
	// Forms are the normal forms, made Readable. After an error, they are those that were reached.
	Forms []*term.Term
	// Unfinished is set if a normal form was not found. Then Forms are reducts of the two
	// terms that are the same, or that differ in a part which no step can change.
	Unfinished bool
	Notation   term.Notation

	//lint:ignore U1000 private.Of opens it.
	equalityFields
}

type equalityFields = private.Fields[struct {
	// SameValue is set if the forms are different, but are small formulas with the same values.
	SameValue bool
}]

// Compare reports whether a and b have the same normal form, up to the names of bound variables, or
// failing that a common reduct. With eta, λx.(f)x is the same as f. If it can prove neither
// answer, it returns the LimitError that ended the search for a normal form.
func (e *Engine) Compare(ctx context.Context, a, b Expression, eta bool) (c Equality, err error) {
	err = e.metered(ctx, a.Place, func(m *meter.Meter) {
		c = Equality{Notation: e.Notation}
		program := e.newProgram(m)
		linked := program.LinkAll(a, b)
		machine := e.machine(m, program)
		var forms []*term.Term
		normalizeRest := func() {
			for _, x := range []Expression{a, b}[len(forms):] {
				var form *term.Term
				if err := e.limited(m.Context(), x.Place, func(*meter.Meter) { form = machine.Normalize(linked[len(forms)]) }); err != nil {
					panic(err)
				}
				if eta {
					form = textbook.EtaReduce(m, form)
				}
				c.Forms, forms = append(c.Forms, must(term.Readable(m.Context(), form))), append(forms, form)
			}
		}
		proof := e.normalizeOrProve(m, program, linked, eta, normalizeRest)
		if proof != nil {
			c.Equal, c.Forms, c.Unfinished = proof.Equal, proof.Reducts, true
			return
		}
		c.Equal = must(term.Equal(m.Context(), forms[0], forms[1]))
		private.Of(&c).SameValue = !c.Equal && marking.AreSmallAndEqual(m, forms[0], forms[1])
	})
	return c, err
}

// normalizeOrProve returns nil once normalize has run to its end, or else what the reducts of the linked terms prove.
// Normal forms are the better answer. So terms that are busy with arithmetic have until the limits to reach theirs.
func (e *Engine) normalizeOrProve(m *meter.Meter, program *link.Program, linked []*term.Term, eta bool, normalize func()) *textbook.Comparison {
	if program.Differentiates() { // The textbook calculus has no rule for that.
		normalize()
		return nil
	}
	finished := false
	soon := [...]int64{Fast: textbook.Soon, Graph: textbook.Soon / 16}[e.Machine]
	limit := catchLimit(func() { finished = m.Ration(soon, normalize) })
	if finished {
		return nil
	}
	var proof textbook.Comparison
	found := false
	// A search that fails has only found nothing: the machine's verdict is the one to report.
	failure := fault.Catch(func() { proof, found = textbook.New(m, program).Compare(linked[0], linked[1], eta) })
	if failure != nil && failure.Kind == fault.Interrupted {
		panic(failure)
	}
	if limit == nil && (!found || proof.Computes) {
		limit = catchLimit(normalize)
		if limit == nil {
			return nil
		}
	}
	if !found {
		panic(limit)
	}
	return &proof
}

// catchLimit runs work, and returns the error with which a limit ends it. Any other error passes through.
func catchLimit(work func()) *fault.Error {
	err := fault.Catch(work)
	if err != nil && err.Kind != fault.Limit {
		panic(err)
	}
	return err
}
