package graph

import (
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// A Level says which steps get a line of their own.
type Level string

// The levels.
const (
	Rules Level = "rules" // every step
	Beta  Level = "beta"  // a whole substitution is one
	Diff  Level = "diff"  // the rules of differentiation alone
)

// Hidden labels a line that steps outside the level made.
const Hidden = "…"

// MostSteps is where a recording gives up.
const MostSteps = 1_000_000

// A Line is the term after a rule. The node whose Pos is RedexPos is the next redex.
type Line struct {
	Number int
	Rule   string
	Term   *term.Term
}

// A Recorder says what to record.
type Recorder struct {
	Level Level
	// Keep tells, by its number, whether to take a line's term. It may be nil.
	Keep func(number int) bool
	// Last is the number of the line at which to stop, or negative to go on.
	Last         int
	StopAtRepeat bool
	// Indirections keeps the @ nodes, for a picture.
	Indirections bool
	// From is the strategy to try first.
	From Strategy
}

// A Recording is what happened.
type Recording struct {
	Lines []Line
	Final int // the number of the last line, kept or not
	// Normal is set if the last line is the normal form.
	Normal bool
	// Repeats is the number of an earlier line with the last line's term, or negative.
	Repeats int
	Err     *fault.Error // of the step after the last line
	// Strategy is that of the last attempt, which alone is recorded.
	Strategy Strategy
}

// Unfinished reports whether the recording stopped with the reduction still going somewhere.
func (r Recording) Unfinished() bool { return !r.Normal && r.Err == nil && r.Repeats < 0 }

type recording struct {
	Recorder
	Recording
	*Reducer
	names   *numbering
	seen    map[string]int
	rule    string // the label of the next line
	urgent  bool   // the next line does not wait for a step of the level
	stopped bool
}

// Record reduces t afresh. The same term always takes the same steps.
func (want Recorder) Record(m *Machine, t *term.Term) (recorded Recording) {
	attempt(want.From, func(s Strategy) { recorded = want.record(m, s, t) })
	return recorded
}

func (want Recorder) record(m *Machine, s Strategy, t *term.Term) Recording {
	r := &recording{Recorder: want, Reducer: m.newReducer(s, t), seen: map[string]int{}, urgent: true}
	r.Final, r.Repeats, r.Strategy = -1, -1, s
	if s == ByReverseMode {
		r.handOver(m.fast, t)
		return r.Recording
	}
	r.wholeSteps, r.beforeStep = want.Level != Rules, r.observe
	if want.Level == Rules {
		r.names = r.newNumbering()
	}
	r.Err = fault.Catch(func() {
		r.run(func() bool { return !r.stopped && r.steps < MostSteps })
		if len(r.stack) == 0 && !r.stopped {
			r.line(nil)
			r.Normal = true
		}
	})
	if r.Err != nil && r.Err.Kind != fault.Evaluation {
		panic(r.Err)
	}
	if r.Err != nil && len(r.stack) > 0 {
		r.line(nil)
	}
	return r.Recording
}

// handOver records the fast machine's work as one step.
func (r *recording) handOver(fast FastMachine, t *term.Term) {
	r.line(r.root)
	if r.stopped {
		return
	}
	var normal *term.Term
	r.Err = fault.Catch(func() { normal, _ = fast(t) })
	if r.Err != nil && r.Err.Kind != fault.Evaluation {
		panic(r.Err)
	}
	if r.Err != nil {
		return
	}
	r.Final, r.Normal = 1, true
	if r.Keep != nil && r.Keep(r.Final) {
		r.Lines = append(r.Lines, Line{r.Final, "fast", normal})
	}
}

// The first steps are the ones that people read. There the sets of free variables
// are exact, so that β2 fires whenever it can, and a repeat is looked for.
const watchedSteps = 2000

func (r *recording) observe(redex *node, rule string) {
	if r.steps < watchedSteps {
		r.epoch++
	}
	differentiates := len(rule) == 3 && rule[1] == '-' || rule == "partial"
	doing := r.stack[len(r.stack)-1].goal
	shown := r.Level == Rules || doing != carry && doing != rename && (r.Level == Beta || differentiates || rule == "inner")
	switch {
	case rule == Hidden && r.rule == Hidden:
	case shown:
		r.line(redex)
		// A row of Table 7 is shown before it is applied, as in the paper.
		r.rule, r.urgent = rule, rule == "3-c"
		if r.Level == Beta && (strings.HasPrefix(rule, "β") || redex.substitution != 0) {
			r.rule = "β"
		}
	case r.urgent:
		r.line(nil)
		r.rule, r.urgent = Hidden, false
	}
}

func (r *recording) line(redex *node) {
	if r.stopped {
		return
	}
	r.Final++
	if r.Keep != nil && r.Keep(r.Final) {
		r.Lines = append(r.Lines, Line{r.Final, r.rule, r.snapshot(view{redex, r.Indirections, r.names})})
	}
	// A step that was made aside may leave the term as it was.
	if r.steps < watchedSteps && r.StopAtRepeat && (r.rule != Hidden || r.strategy == ByThePapers) {
		if key := r.fingerprint(); key != "" {
			if earlier, seen := r.seen[key]; seen {
				r.Repeats = earlier
			}
			r.seen[key] = r.Final
		}
	}
	r.stopped = r.Repeats >= 0 || r.Final == r.Last
}
