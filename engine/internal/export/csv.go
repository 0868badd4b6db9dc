package export

import (
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// CSV returns a line for each row of a matrix, or for each number of a vector, with no header.
// A float has all its digits. A fraction becomes a float, since a spreadsheet takes 1/3 for a date.
func CSV(m *meter.Meter, t *term.Term) string {
	var text strings.Builder
	width := 0
	for i, row := range itemsOrSelf(t) {
		m.Check()
		cells := itemsOrSelf(row)
		if i > 0 && len(cells) != width {
			panic(notATable("row %d has length %d, and row 1 has length %d", i+1, len(cells), width))
		}
		width = len(cells)
		for j, cell := range cells {
			if cell.Kind != term.Number {
				cell = formula.Rounded(m, cell)
			}
			if cell.Kind != term.Number {
				panic(notATable("item %d of row %d is not a number", j+1, i+1))
			}
			n := cell.Atom.Value
			if !n.IsInteger() {
				n = num.Float(n.Float64())
			}
			if j > 0 {
				text.WriteByte(',')
			}
			text.WriteString(n.String())
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// itemsOrSelf returns the items of a list that has some, and else t alone.
func itemsOrSelf(t *term.Term) []*term.Term {
	if items, end := t.Items(); end.Kind == term.Nil && items != nil {
		return items
	}
	return []*term.Term{t}
}

func notATable(format string, args ...any) *fault.Error {
	return fault.New(fault.Usage, "csv holds a number, a vector or a matrix, but "+format, args...).
		Hinting("give each symbol a value; transpose([xs, ys]) sets vectors side by side")
}
