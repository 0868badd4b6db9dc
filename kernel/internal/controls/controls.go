// Package controls is what a %%explore cell hands to a front end that can show sliders.
package controls

import (
	"context"

	"example.com/srl/display"
)

// A Kind is how a control looks.
type Kind uint8

// The kinds.
const (
	Counter Kind = iota // a slider over evenly spaced whole numbers, with a play button
	Slider              // a slider over labels
	Menu
)

// A Control chooses the value of one name. Its positions go from Low to High by Step.
// That of a Counter is the value itself, and any other is an index in Labels.
type Control struct {
	Name            string
	Kind            Kind
	Low, High, Step int64
	Start           int64
	Labels          []string
}

// Nearest returns the position that is nearest to x, which must not be nan.
func (c Control) Nearest(x float64) int64 {
	steps := (max(float64(c.Low), min(float64(c.High), x)) - float64(c.Low)) / float64(c.Step)
	return min(c.High, c.Low+int64(steps+0.5)*c.Step)
}

// A Frame is what the cell shows at one position of its controls.
type Frame struct {
	Results []display.Bundle // what it prints is among them, as plain text
	Notes   []string
	Err     error // that ended it
}

// A Panel is the controls of a cell.
type Panel struct {
	Controls []Control
	First    Frame
	// Move runs the cell with a position for each control. Nothing else may use the cell's session meanwhile.
	Move func(ctx context.Context, positions []int64) Frame
}

// A Host is a cell's output that can keep a panel alive.
type Host interface {
	// HasWidgets reports whether the front end has been seen to support them.
	HasWidgets() bool
	ShowPanel(Panel)
}
