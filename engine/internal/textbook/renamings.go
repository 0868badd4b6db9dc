package textbook

// WithoutRenamings returns a recording with no α-steps, which do not show where variables have no names.
func (r Reduction) WithoutRenamings() Reduction {
	var moments []moment
	repeats := r.Repeats
	for number, m := range r.moments {
		if m.rule == alpha {
			moments[len(moments)-1].place = m.place
		} else {
			moments = append(moments, m)
		}
		if number == repeats {
			r.Repeats = len(moments) - 1
		}
	}
	r.moments, r.Final = moments, len(moments)-1
	return r
}
