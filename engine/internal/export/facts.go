package export

import "math"

// A fact is what a test has shown of one node, within a branch.
type fact struct {
	about  *node
	bounds bounds
}

var (
	mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}
	opposite = map[string]string{"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}
)

// factsOf returns what follows if the test has that outcome.
func factsOf(test *node, holds bool) []fact {
	if test.op == "zero" {
		return []fact{{test.operands[0], compared("=", only(0), holds)}}
	}
	if mirrored[test.op] == "" {
		return nil
	}
	a, b := test.operands[0], test.operands[1]
	return []fact{{a, compared(test.op, b.bounds, holds)}, {b, compared(mirrored[test.op], a.bounds, holds)}}
}

// compared returns the bounds of an x for which "x op y" has that outcome.
func compared(op string, y bounds, holds bool) bounds {
	nan := holds == (op == "!=")
	if nan && y.nan {
		return anything
	}
	if !holds {
		op = opposite[op]
	}
	switch op {
	case "<":
		return between(-infinity, math.Nextafter(y.high, -infinity), nan)
	case "<=":
		return between(-infinity, y.high, nan)
	case ">":
		return between(math.Nextafter(y.low, infinity), infinity, nan)
	case ">=":
		return between(y.low, infinity, nan)
	case "=":
		return between(y.low, y.high, nan)
	}
	x := between(-infinity, infinity, nan)
	if y.within(0, 0) {
		x.zero, x.minusZero = false, false
	}
	return x
}
