package textbook

import (
	"slices"
	"sort"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Line is a term, the rule that made it, and the part that the next rule rewrites.
type Line struct {
	Rule        string
	Term, Redex *term.Term
	// Shared numbers the nodes of Term that call by need reduces in several places at once.
	Shared map[*term.Term]int
}

// A Reduction is a run of a strategy. Steps are numbered from 0, the term itself.
type Reduction struct {
	Strategy     Strategy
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
func (c *Calculus) Count(t *term.Term, o Order) Reduction { return c.run(c.load(t), o, 0) }

// Record runs a strategy for at most most steps, of which each renaming is one.
func (c *Calculus) Record(t *term.Term, o Order, most int) Reduction {
	return c.run(c.load(t), o, most)
}

// A step of call by need makes a node for each thunk around it, and a recording keeps them all.
// So one whose thunks nest without end is cut sooner, once it has made this many for each step that it may take.
const workPerSharedStep = 100

func (c *Calculus) run(start *node, o Order, most int) (r Reduction) {
	r = Reduction{Strategy: o.Strategy, calculus: c, Repeats: -1}
	p, rule, recording := place{node: start}, "", most > 0
	contract := c.contract
	if o.Strategy == ByNeed {
		contract = c.contractShared
	}
	record := func(next place) {
		if recording {
			r.moments = append(r.moments, moment{next, rule})
		}
	}
	var history history
	for ; ; r.Final++ {
		c.meter.Count(1)
		clear(c.substituted)
		redex, found := c.next(p, o)
		if rule != alpha {
			r.Repeats = history.add(c, redex, r.Final)
		}
		isFull := r.Final == most || o.Strategy == ByNeed && c.work/workPerSharedStep > most
		last := !found || r.Repeats >= 0 || recording && isFull
		// A contraction renames by itself, but shows no step for that and knows of no copies.
		if !last && (recording || o.Strategy == ByNeed) {
			lambda, renamed, blocked := c.clearWay(redex)
			if blocked {
				record(lambda)
				p, rule = renamed, alpha
				continue
			}
		}
		record(redex)
		if last {
			r.Ended, r.Normal = !found, !found && redex.has&Order{Normal, o.Eta}.wanted() == 0
			return r
		}
		r.Err = c.attempt(func() { p = contract(redex) })
		if r.Err != nil {
			return r
		}
		rule = redex.ruleName()
		if redex.rule == beta {
			r.Betas++
		}
	}
}

// clearWay takes the α-step that must come before the redex, if one must. It returns the place
// of the λ, and after the step a place that holds all that has changed.
func (c *Calculus) clearWay(redex place) (lambda, after place, blocked bool) {
	lambda, avoid, blocked := c.obstacle(redex)
	if !blocked {
		lambda, avoid, blocked = c.obstacleToCopies(redex)
	}
	if !blocked {
		return lambda, after, false
	}
	renamed := c.renamed(lambda.node, avoid)
	if redex.rule == beta { // The λ is inside the redex, which must be found again.
		return lambda, c.update(redex, c.upTo(place{renamed, lambda.path}, redex.path).node), true
	}
	return lambda, c.update(lambda, renamed), true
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

// Line returns a step of a recorded reduction. Ask for the steps in order.
func (r Reduction) Line(number int) Line {
	c, m := r.calculus, r.moments[number]
	write := c.line
	if r.Strategy == ByNeed && c.whole(m.place).size <= largestWritten {
		write = c.lineWithThunks
	}
	line := write(m.rule, m.place)
	if number == r.Final && r.Err == nil {
		line.Redex = nil
	}
	return line
}

// WeakEnd returns the first step of a recording that is a weak head normal form, or else one past the last.
func (r Reduction) WeakEnd() int {
	return sort.Search(len(r.moments), func(i int) bool { return r.calculus.whole(r.moments[i].place).has&headRedex == 0 })
}

func (c *Calculus) line(rule string, p place) Line {
	p.node = new(*p.node) // other copies of the redex are not to be marked
	return Line{Rule: rule, Term: c.written(c.whole(p)), Redex: &p.Term}
}

const largestWritten = 20_000 // nodes

// written names the repeated parts of a term that is too large to write out.
func (c *Calculus) written(n *node) *term.Term {
	if n.size <= largestWritten {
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
