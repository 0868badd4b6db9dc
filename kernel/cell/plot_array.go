package cell

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/srl/engine"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// array evaluates x to lists of floats. The user is what a message calls the flag or the command that wants it.
func (c *call) array(ctx context.Context, x engine.Expression, user string) (exchange.Array, error) {
	a, err := private.MethodsOf(c.engine).Array(ctx, x)
	if ours, ok := errors.AsType[*engine.Error](err); ok && ours.Kind == engine.UsageError {
		ours.Message = "for " + user + ", " + ours.Message
	}
	if err == nil && a.Numbers == nil && a.Lists == nil {
		return a, c.misuse(x.Place, "%s needs numbers, but this list is empty", user)
	}
	return a, err
}

// orHinting gives a hint to a complaint about a value that has none.
func orHinting(err error, hint string) error {
	if ours, ok := errors.AsType[*engine.Error](err); ok && ours.Kind == engine.UsageError && ours.Hint == "" {
		return ours.Hinting("%s", hint)
	}
	return err
}

// rowsOf returns the rows of a, if it is a matrix. A vector is one row.
func rowsOf(a exchange.Array) (rows [][]float64, ok bool) {
	if a.Lists == nil {
		return [][]float64{a.Numbers}, true
	}
	for _, row := range a.Lists {
		if row.Lists != nil || len(row.Numbers) != len(a.Lists[0].Numbers) {
			return nil, false
		}
		rows = append(rows, row.Numbers)
	}
	return rows, true
}

// vectorOf returns the numbers of a, if it is a vector, or a matrix of one row or one column.
func vectorOf(a exchange.Array) (values []float64, ok bool) {
	rows, ok := rowsOf(a)
	if !ok || len(rows) > 1 && len(rows[0]) > 1 {
		return nil, false
	}
	return slices.Concat(rows...), true
}

func shapeInWords(a exchange.Array) string {
	rows, isMatrix := rowsOf(a)
	switch {
	case a.Lists == nil:
		return "a list of " + english.CountInWords(len(a.Numbers), "number")
	case isMatrix:
		return fmt.Sprintf("a %d×%d matrix", len(rows), len(rows[0]))
	}
	first := a.Lists[0]
	if first.Lists != nil {
		return "a list of matrices"
	}
	i := slices.IndexFunc(a.Lists, func(row exchange.Array) bool { return len(row.Numbers) != len(first.Numbers) })
	return fmt.Sprintf("uneven: item 1 is %s, and item %d is %s", shapeInWords(first), i+1, shapeInWords(a.Lists[i]))
}

func (c *call) vector(ctx context.Context, x engine.Expression, user string) ([]float64, error) {
	a, err := c.array(ctx, x, user)
	if err != nil {
		return nil, err
	}
	values, ok := vectorOf(a)
	if !ok {
		return nil, c.misuse(x.Place, "%s needs a list of numbers, but this is %s", user, shapeInWords(a)).
			Hinting("map(λrow.row[2], A) gives a column of A, and map(argmax, A) turns one-hot rows into labels")
	}
	return values, nil
}
