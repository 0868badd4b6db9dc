// Package steady holds a chart's axes and colours still while a slider redraws it.
//
// Package cell keeps a Picture for each statement of such a cell, and hands it
// to package display in the style.
package steady

// A Stage says what a frame is for.
type Stage uint8

// The stages.
const (
	Surveying Stage = iota // to learn what the axes must hold; nothing is drawn
	First                  // to be shown, and saved in the notebook
	Moving                 // to be shown on the screen alone
)

// A Role says which range of a chart is meant.
type Role uint8

// The roles.
const (
	X Role = iota
	Y
	Colour
	SampledX // where a function is sampled
	SampledY
	roles
)

// A Picture is what one statement draws, from frame to frame. A nil Picture is drawn only once.
type Picture struct {
	Stage  Stage
	ranges [roles]Range
}

// Range returns the picture's range in that role.
func (p *Picture) Range(role Role) *Range {
	if p == nil {
		return nil
	}
	p.ranges[role].picture = p
	return &p.ranges[role]
}

// Is reports whether the picture is at that stage.
func (p *Picture) Is(stage Stage) bool { return p != nil && p.Stage == stage }
