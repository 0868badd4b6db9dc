package engine

import (
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/graph"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// This file starts the machines that use kept values, and saves their values when they are done.

// A keepingMachine is either machine.
type keepingMachine interface {
	normalizer
	UseKept(*kept.Session)
	SaveValues()
}

// A liveMachine is a machine at work, with its session, which is nil if it keeps nothing.
type liveMachine struct {
	keepingMachine
	session *kept.Session
}

// start returns a machine that lasts until the innermost call of saving returns.
func (e *Engine) start(machine Machine, m *meter.Meter, program *link.Program, session *kept.Session) liveMachine {
	live := liveMachine{session: session}
	if machine == Graph {
		live.keepingMachine = graph.New(m, program, func(t *term.Term) (*term.Term, string) { // for the reverse mode that it lacks
			helper := e.start(Fast, m, program, session)
			return helper.Normalize(t), helper.NaN()
		})
	} else {
		live.keepingMachine = fast.New(m, program)
	}
	live.UseKept(session)
	e.live = append(e.live, live)
	return live
}

// fastMachine returns a fast machine with the kept values, which lasts as long as the metered work in hand.
// With tracesNaN, its NaN names each operation that gave nan, in the definitions too.
func (e *Engine) fastMachine(m *meter.Meter, program *link.Program, tracesNaN bool) *fast.Machine {
	session := e.kept.Open(m, program, tracesNaN)
	return e.start(Fast, m, program, session).keepingMachine.(*fast.Machine)
}

// saving runs work, and returns its error. Then it saves the values of the machines that work has started, and ends them.
func (e *Engine) saving(work func()) *fault.Error {
	first := len(e.live)
	defer func() {
		clear(e.live[first:])
		e.live = e.live[:first]
	}()
	err := fault.Catch(work)
	for _, live := range e.live[first:] {
		if live.session != nil {
			live.session.Failure = err
		}
		live.SaveValues()
		if pooled, ok := live.keepingMachine.(*fast.Machine); ok {
			pooled.Release()
		}
	}
	return err
}

// forgetValues drops the kept values that defining d puts out of date. A cell that is run again changes none,
// and nor does a local definition.
func (e *Engine) forgetValues(d *Definition) {
	if e.local != nil {
		if syntax.PackedIn(d) != nil {
			e.local.data = append(e.local.data, d.Name)
		}
		return
	}
	old := e.definitions[d.Name]
	isText := func(d *Definition) bool { return d != nil && d.Place.Text() != "" && syntax.PackedIn(d) == nil }
	if !isText(old) || !isText(d) || old.Place.Text() != d.Place.Text() || old.Notation != d.Notation {
		e.kept.Forget(d.Name)
	}
}

// A keeper is a normalizer that gives each term a machine of its own. Where what a statement
// shows may depend on the work that a kept value saves, it does that work again.
type keeper struct {
	*Engine
	meter   *meter.Meter
	program *link.Program
	// These are of the last term.
	term     *term.Term
	nan      string
	hidesNaN bool
}

func (k *keeper) open(tracesNaN bool) *kept.Session {
	return k.kept.Open(k.meter, k.program, tracesNaN)
}

// try normalizes the last term on a new machine. The session may be nil.
func (k *keeper) try(session *kept.Session) (normal *term.Term, err *fault.Error) {
	err = k.saving(func() {
		live := k.start(k.Machine, k.meter, k.program, session)
		normal = live.Normalize(k.term)
		k.nan, k.hidesNaN = live.NaN(), session.HidesNaN()
	})
	return normal, err
}

func (k *keeper) Normalize(t *term.Term) *term.Term {
	k.term = t
	session := k.open(false)
	normal, err := k.try(session)
	switch {
	case !session.HasLoaded() || k.meter.Context().Err() != nil:
	case session.IsCrowded():
		normal, err = k.try(nil)
	case err != nil || session.InDoubt:
		// An error in the library has the last place that the machine passed, which may lie in the work that was saved.
		normal, err = k.afreshIfQuick(normal, err)
	}
	if err != nil {
		panic(k.program.DefinedNumeral(t, err))
	}
	k.program.MergeE(normal)
	return normal
}

// afreshIfQuick returns what the last term gives without kept values, if that comes soon, and else what it gave with them.
func (k *keeper) afreshIfQuick(normal *term.Term, err *fault.Error) (*term.Term, *fault.Error) {
	soon := [...]int64{Fast: 1 << 21, Graph: 1 << 17}[k.Machine] // steps, which take some tens of milliseconds
	k.meter.Ration(soon, func() {
		afresh, failure := k.try(nil)
		k.meter.Count(0) // This fails if the ration is what ended the work.
		normal, err = afresh, failure
	})
	return normal, err
}

func (k *keeper) mayHaveMadeNaN() bool { return k.nan != "" || k.hidesNaN }

// NaN may have to normalize the last term again: a value does not tell which of its parts met which operation.
func (k *keeper) NaN() string {
	if k.hidesNaN {
		if _, err := k.try(k.open(true)); err != nil {
			panic(err)
		}
	}
	return k.nan
}
