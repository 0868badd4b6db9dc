package display

import (
	"context"
	"regexp"
	"slices"
	"strconv"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
)

// transitions say what each case of the SECD machine does.
var transitions = map[string]string{
	"identifier": "its value goes on the stack",
	"closure":    "the λ goes on the stack, with its environment",
	"compound":   "the control gets the operand, the operator and A",
	"apply":      "the state goes to the dump, and the closure's body starts",
	"primitive":  "the two values on the stack become one",
	"return":     "the dump comes back, with the value on its stack",
	"print λ":    "the output gets a λ, and the closure is applied to its variable",
	"print":      "the output gets the symbol, and its arguments go on the stack",
}

// PlaySECD is SECD as a stepper. Each state comes with the closures and dumps that it names.
// A notebook marks the registers that have changed, and shows what they held before.
func (p privateStyle) PlaySECD(ctx context.Context, run engine.SECDRun) ([]Bundle, error) {
	s := p.Owner
	st := stepper{remark: run.Remark}
	for i, state := range run.States {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		now := registers(run, state)
		before := now
		if i > 0 && run.States[i-1].Number == state.Number-1 {
			before = registers(run, run.States[i-1])
		}
		f := frame{number: state.Number, caption: ruleCaption(state.Rule, transitions[state.Rule]), alone: &Table{}}
		for j, r := range slices.Concat(now, namedIn(run, now)) {
			span, was := markup.Span{Kind: markup.Term, Text: r.Meaning}, Cell{}
			if j < len(now) && r != before[j] {
				span.Marked = true
			}
			if span.Marked && before[j].Meaning != "" {
				was = faint("was " + before[j].Meaning)
			}
			row := []Cell{Text(r.Name), {[]part{{Span: span}}}}
			f.body.Rows, f.alone.Rows = append(f.body.Rows, row), append(f.alone.Rows, append(row, was))
		}
		st.frames = append(st.frames, f)
	}
	if r := run.Result; r != nil && st.frames != nil {
		last, row := &st.frames[len(st.frames)-1], []Cell{strong("Value"), valueOf(*r)}
		st.notation, last.body.Rows, last.alone.Rows = r.Notation, append(last.body.Rows, row), append(last.alone.Rows, row)
	}
	return s.play(ctx, st)
}

// registers returns the name and the content of each part of a state.
func registers(run engine.SECDRun, state engine.SECDState) []engine.Abbreviation {
	all := []engine.Abbreviation{
		{Name: "Stack", Meaning: state.Stack}, {Name: "Environment", Meaning: state.Environment},
		{Name: "Control", Meaning: state.Control}, {Name: "Dump", Meaning: state.Dump},
		{Name: "Output", Meaning: state.Output}, {Name: "j", Meaning: strconv.Itoa(state.Counter)},
	}
	if run.Modified {
		return all
	}
	return all[:4]
}

var closureOrDump = regexp.MustCompile(`\b[CD]\d+\b`)

// namedIn returns the closures and dumps that the registers name, and the first few that those name in turn.
func namedIn(run engine.SECDRun, registers []engine.Abbreviation) []engine.Abbreviation {
	const most = 8
	known, found := slices.Concat(run.Closures, run.Dumps), slices.Clone(registers)
	for i := 0; i < len(found) && (i < len(registers) || len(found) < len(registers)+most); i++ {
		for _, name := range closureOrDump.FindAllString(found[i].Meaning, -1) {
			at := slices.IndexFunc(known, func(a engine.Abbreviation) bool { return a.Name == name })
			if at >= 0 && !slices.Contains(found, known[at]) {
				found = append(found, known[at])
			}
		}
	}
	return found[len(registers):]
}
