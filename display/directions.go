package display

import (
	"fmt"

	"example.com/srl/engine"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

var verdicts = map[exchange.Verdict]string{
	exchange.Agrees: "agrees", exchange.Disagrees: "disagrees", exchange.Stopped: "stop_gradient", exchange.Steers: "only steers",
	exchange.AtKink: "at a kink", exchange.TooRough: "cannot tell", exchange.NoValue: "no value",
}

// directionsTable has a row for each direction, and a warning for each parameter that is in trouble.
func directionsTable(check engine.Check) (t Table, warnings []string) {
	const shownDigits = 9
	t = Table{
		Intro:   Text("The slope along random directions, one parameter at a time:"),
		Headers: []string{"by", "shape", "direction", "forward mode", "reverse mode", "central difference", "error", "verdict"},
	}
	if check.Outputs > 1 {
		t.Intro = Text(fmt.Sprintf("The slope of a random sum of the %s outputs, along random directions:", grouped(float64(check.Outputs))))
	}
	by := map[exchange.Verdict]subjects{}
	var held subjects
	isReverseOnly := false
	for _, d := range private.Of(&check).Directions {
		row := []Cell{{}, {}, Text(fmt.Sprint(d.Number)), digits(d.Forward, shownDigits), digits(d.Reverse, shownDigits), digits(d.Central, shownDigits), digits(d.Error, 1), Text(verdicts[d.Verdict])}
		if d.Number == 1 {
			row[0], row[1] = Formula(variable(d.Parameter)), Text(shapeText(d.Shape))
		}
		switch d.Verdict {
		case exchange.Disagrees:
			row[7] = strong(verdicts[d.Verdict])
		case exchange.Steers:
			row[5], row[6] = faint("none"), Cell{}
		}
		t.Rows = append(t.Rows, row)

		before := by[d.Verdict]
		after := before
		after.addIf(true, d.Parameter)
		by[d.Verdict] = after
		held.addIf(d.HoldsWhole, d.Parameter)
		isReverseOnly = isReverseOnly || d.Causes.ReverseOnly
		place := fmt.Sprintf("along direction %d of %s", d.Number, d.Parameter)
		switch {
		case len(after) == len(before):
		case d.Verdict == exchange.Disagrees:
			warnings = append(warnings, disagreement(place, d.Central, d.Forward, d.Reverse, d.Causes))
		case d.Verdict == exchange.NoValue && check.Failure == "":
			warnings = append(warnings, place+" the function or its derivative has no finite value, here or on one side")
		}
	}
	t.Note = "Reverse mode is the gradient times the direction. Errors are relative."
	if isReverseOnly {
		t.Note += " " + reverseOnlyRemark
	}
	t.Note += by[exchange.Stopped].remark(stoppedRemark) + by[exchange.Steers].remark(steersRemark) +
		by[exchange.AtKink].remark("The point lies on a kink in %s, where the two sides have different slopes; move it a little to check there.") +
		by[exchange.TooRough].remark("No step gives a sharp difference in %s, because of a jump or of rounding.") +
		held.remark("The whole numbers in %s stayed still, since the function is not smooth in them.")
	return t, warnings
}
