package textbook

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Line is a term, the rule that made it, and the part that the next rule rewrites.
type Line struct {
	Rule        string
	Term, Redex *term.Term
}

// A Reduction is a run of a strategy. Steps are numbered from 0, the term itself.
type Reduction struct {
	Final, Betas int
	// Ended is set if the strategy has no more to do, and Normal if no rule has.
	Ended, Normal bool
	// Repeats is the earlier step that the final one equals, or -1.
	Repeats int
	// Err is the failure of the step after the final one.
	Err *fault.Error

	calculus *Calculus
	moments  []moment
}

// A moment is a term, seen from the part that is rewritten next.
type moment struct {
	place
	rule string
}

// Count runs a strategy to its end and keeps no steps.
func (c *Calculus) Count(t *term.Term, o Order) Reduction { return c.run(t, o, 0) }

// Record runs a strategy for at most most steps, of which each renaming is one.
func (c *Calculus) Record(t *term.Term, o Order, most int) Reduction { return c.run(t, o, most) }

func (c *Calculus) run(t *term.Term, o Order, most int) (r Reduction) {
	r = Reduction{calculus: c, Repeats: -1}
	p, rule, recording := place{node: c.load(t)}, "", most > 0
	var history history
	for ; ; r.Final++ {
		c.meter.Count(1)
		redex, found := c.next(p, o)
		if rule != alpha {
			r.Repeats = history.add(c, redex, r.Final)
		}
		last := !found || r.Repeats >= 0 || recording && r.Final == most
		if recording && !last {
			if lambda, avoid, blocked := c.obstacle(redex); blocked {
				r.moments = append(r.moments, moment{lambda, rule})
				if p, rule = (place{c.renamed(lambda.node, avoid), lambda.path}), alpha; redex.rule == beta {
					p = c.upTo(p, redex.path)
				}
				continue
			}
		}
		if recording {
			r.moments = append(r.moments, moment{redex, rule})
		}
		if last {
			r.Ended, r.Normal = !found, !found && redex.has&Order{Normal, o.Eta}.wanted() == 0
			return r
		}
		if r.Err = c.attempt(func() { p = c.contract(redex) }); r.Err != nil {
			return r
		}
		if rule = redex.ruleName(); redex.rule == beta {
			r.Betas++
		}
	}
}

// attempt returns the error of a step that fails. A limit or an interrupt passes through.
func (c *Calculus) attempt(step func()) *fault.Error {
	err := fault.Catch(step)
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	return err
}

// A history holds the first few terms of a reduction, which is where cycles are seen.
type history []visit

type visit struct {
	*node
	number int
}

// add returns the number of the earlier term that is like the one around p, or -1.
func (h *history) add(c *Calculus, p place, number int) int {
	const mostSteps, largest = 200, 2000
	if number > mostSteps {
		return -1
	}
	n := c.whole(p)
	if n.size > largest {
		return -1
	}
	if i := slices.IndexFunc(*h, func(v visit) bool { return c.alike(v.node, n) }); i >= 0 {
		return (*h)[i].number
	}
	*h = append(*h, visit{n, number})
	return -1
}

// Line returns a step of a recorded reduction.
func (r Reduction) Line(number int) Line {
	m := r.moments[number]
	if number == r.Final && r.Err == nil {
		return Line{Rule: m.rule, Term: r.calculus.written(r.calculus.whole(m.place))}
	}
	return r.calculus.line(m.rule, m.place)
}

func (c *Calculus) line(rule string, p place) Line {
	p.node = new(*p.node) // other copies of the redex are not to be marked
	return Line{Rule: rule, Term: c.written(c.whole(p)), Redex: &p.Term}
}

// written names the repeated parts of a term that is too large to write out.
func (c *Calculus) written(n *node) *term.Term {
	const largest = 20_000
	if n.size <= largest {
		return &n.Term
	}
	return readable(c.meter, &n.Term)
}

func readable(m *meter.Meter, t *term.Term) *term.Term {
	t, err := term.Readable(m.Context(), t)
	if err != nil {
		panic(err)
	}
	return t
}
