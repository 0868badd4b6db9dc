package cell

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/ieee"
	"example.com/srl/kernel/internal/controls"
)

const (
	mostMenuItems = 200
	mostStops     = 10_000 // of a slider that lists its values
	mostWhole     = 1e15   // A browser's numbers are floats.
)

// A control knows the value at each of its positions.
type control struct {
	controls.Control
	values []*term.Term // one for each label
	place  engine.Span
}

func (c control) setting(position int64) string {
	if c.Kind == controls.Counter {
		return fmt.Sprint(c.Name, " = ", position)
	}
	return c.Name + " = " + c.Labels[position]
}

func (c control) definition(position int64) engine.Definition {
	value := term.NewNumber(num.Int(position))
	if c.Kind != controls.Counter {
		value = c.values[position]
	}
	return engine.Definition{Name: c.Name, Value: engine.Expression{Term: value, Place: c.place}, Place: engine.NewSource("", c.setting(position))}
}

func (c *control) add(label string, value *term.Term) {
	c.High, c.Step = int64(len(c.Labels)), 1
	c.Labels, c.values = append(c.Labels, label), append(c.values, value)
}

// control evaluates what is written of one, under the limits.
func (c *call) control(ctx context.Context, w writtenControl) (made control, err error) {
	made = control{Control: controls.Control{Name: w.name}, place: w.values.Place}
	err = c.engine.Within(ctx, func(ctx context.Context) error {
		if w.ends() == nil {
			return c.fillMenu(ctx, &made, w)
		}
		r, err := c.sliderRange(ctx, w)
		if err != nil {
			return err
		}
		fillSlider(&made, r)
		return nil
	})
	return made, placed(err, w.values.Place)
}

// sliderRange evaluates and checks the numbers of a slider.
func (c *call) sliderRange(ctx context.Context, w writtenControl) (r sliderRange, err error) {
	r.isWhole = true
	_, r.isLog = w.flags["log"]
	step, hasStep := w.flags["step"]
	start, hasStart := w.flags["start"]
	end := func(i int) engine.Expression { return engine.Expression{Term: w.ends()[i], Place: w.values.Place} }
	for _, part := range []struct {
		name  string
		x     engine.Expression
		value *float64
	}{{"the left end", end(0), &r.low}, {"the right end", end(1), &r.high}, {"--step", step.expression, &r.step}, {"--start", start.expression, &r.start}} {
		if part.x.Term == nil {
			continue
		}
		n, err := c.sliderNumber(ctx, part.x, part.name)
		if err != nil {
			return r, err
		}
		*part.value, r.isWhole = n.Float64(), r.isWhole && n.IsInteger()
	}
	if !hasStart {
		r.start = r.low
	}
	switch place := w.values.Place; {
	case r.low >= r.high:
		return r, c.misuse(place, "a slider's left end must be less than its right end, but these are %g and %g", r.low, r.high)
	case r.isLog && r.low <= 0:
		return r, c.misuse(place, "with --log the ends must be above 0, but one is %g", r.low)
	case r.isWhole && max(-r.low, r.high) > mostWhole:
		return r, c.misuse(place, "a slider's whole numbers go up to 10^15").Hinting("an end such as 1.0 gives floats")
	case r.start < r.low || r.start > r.high:
		return r, c.misuse(start.place, "the start %g is not between %g and %g", r.start, r.low, r.high)
	case hasStep && (r.step <= 0 || r.steps() < 1):
		return r, c.misuse(step.place, "the step must be above 0 and no longer than the range, but it is %g", r.step)
	case hasStep && !r.isCounter() && r.steps() > mostStops:
		return r, c.misuse(step.place, "this step is too fine: a slider takes at most %d of them", mostStops)
	}
	return r, nil
}

// sliderNumber evaluates x to a finite number. A closed form, such as 2π, gives a float.
func (c *call) sliderNumber(ctx context.Context, x engine.Expression, name string) (num.Number, error) {
	result, err := c.evaluateToNumbers(ctx, x)
	if err != nil {
		return num.Number{}, err
	}
	if result.Term.Kind != term.Number || !ieee.IsFinite(result.Term.Atom.Value.Float64()) {
		return num.Number{}, c.misuse(x.Place, "%s of a slider must be a finite number, and that in %s is not", name, quote(x.Place.Text()))
	}
	return result.Term.Atom.Value, nil
}

func applied(f *term.Term, x engine.Expression) engine.Expression {
	return engine.Expression{Term: term.NewApply(f, x.Term), Place: x.Place}
}

func fillSlider(c *control, r sliderRange) {
	if r.isCounter() {
		c.Kind, c.Step = controls.Counter, max(1, int64(r.step))
		c.Low, c.Start = int64(r.low), int64(r.start)
		c.High = int64(r.high) - (int64(r.high)-c.Low)%c.Step
		return
	}
	c.Kind = controls.Slider
	stops := r.stops()
	for i, label := range stopLabels(stops, r.isWhole) {
		value := num.Float(stops[i])
		if r.isWhole {
			value = num.Int(int64(stops[i]))
		}
		c.add(label, term.NewNumber(value))
	}
	c.Start = int64(slices.Index(stops, r.start))
}

// stopLabels writes the values in the fewest digits, from six up, that tell them apart.
func stopLabels(stops []float64, isWhole bool) (labels []string) {
	for digits := 6; len(labels) < len(stops); digits++ {
		labels = nil
		for _, v := range stops {
			label := strconv.FormatFloat(v, 'g', digits, 64)
			if isWhole {
				label = fmt.Sprint(int64(v))
			}
			labels = append(labels, label)
		}
		labels = slices.Compact(labels)
	}
	return labels
}

// fillMenu leaves the items of a list that is spelt out as they are written, since a function may have no normal form.
func (c *call) fillMenu(ctx context.Context, menu *control, w writtenControl) error {
	menu.Kind = controls.Menu
	list := w.values
	if list.Term.Kind == term.Var {
		if d, defined := c.engine.Lookup(list.Term.Atom.Name); defined && d.Value.Term.Kind == term.Cons {
			list = d.Value
		}
	}
	variables, err := c.engine.Variables(ctx, list)
	if err != nil {
		return err
	}
	usesOwnName := slices.ContainsFunc(variables.Free, func(v engine.Variable) bool { return v.Name == w.name })
	items, rest := list.Term.Items()
	menu.place = list.Place
	if rest.Kind == term.Nil && len(items) <= mostMenuItems && !usesOwnName {
		for i, label := range legend(list, len(items)) {
			menu.add(label, items[i])
		}
	} else {
		err = c.evaluateMenu(ctx, menu, list, usesOwnName)
	}
	switch {
	case err != nil:
		return err
	case menu.Labels == nil:
		return c.misuse(w.values.Place, "a menu needs an item, but this list is empty")
	}
	if start, given := w.flags["start"]; given {
		return c.startMenu(ctx, menu, start)
	}
	return nil
}

// evaluateMenu labels each item of the list with its value.
func (c *call) evaluateMenu(ctx context.Context, menu *control, list engine.Expression, usesOwnName bool) error {
	some := applied(term.NewApply(term.NewBuiltin("take"), term.NewNumber(num.Int(mostMenuItems+1))), list)
	length, err := c.engine.Evaluate(ctx, applied(term.NewBuiltin("length"), some))
	if ctx.Err() != nil {
		return err
	}
	if err != nil || length.Term.Kind != term.Number {
		_, err = c.engine.Evaluate(ctx, list)
		if err == nil {
			err = c.misuse(list.Place, "a control needs a range A..B or a list, and %s is neither", quote(list.Place.Text()))
		}
		return withControlForms(err)
	}
	count, _ := length.Term.Atom.Value.Int64()
	if count > mostMenuItems {
		return c.misuse(list.Place, "a menu has at most %d items", mostMenuItems).Hinting("a range A..B gives a slider")
	}
	for i := range count {
		item := applied(term.NewNumber(num.Int(i+1)), list)
		result, err := c.engine.Evaluate(ctx, item)
		switch {
		case err != nil:
			return err
		case result.Term.Kind == term.Number:
			item.Term = result.Term
		case usesOwnName:
			return c.misuse(list.Place, "the control would hide the %s that its own list uses", abridge(menu.Name)).Hinting("give the control another name")
		}
		label, err := c.menuLabel(ctx, result.Term)
		if err != nil {
			return err
		}
		menu.add(label, item.Term)
	}
	return nil
}

func (c *call) menuLabel(ctx context.Context, t *term.Term) (string, error) {
	const enough = 200 // bytes for all that abridge leaves
	text, _, err := term.Style{Notation: c.written, Infix: true, Limit: enough}.Text(ctx, t)
	return abridge(text), err
}

// startMenu chooses the item that is written as the start is, or as its value is.
func (c *call) startMenu(ctx context.Context, menu *control, start flagValue) error {
	at := slices.IndexFunc(menu.Labels, func(label string) bool { return withoutBlanks(label) == withoutBlanks(abridge(start.word)) })
	if at < 0 {
		result, err := c.engine.Evaluate(ctx, start.expression)
		if err != nil {
			return err
		}
		label, err := c.menuLabel(ctx, result.Term)
		if err != nil {
			return err
		}
		at = slices.Index(menu.Labels, label)
	}
	if at < 0 {
		return c.misuse(start.place, "%s is not an item of this menu", quote(start.word))
	}
	menu.Start = int64(at)
	return nil
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }
