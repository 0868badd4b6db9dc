package meter

import "example.com/srl/engine/internal/fault"

// Ration runs work that the statement can do without, and reports whether it
// ended within about so many steps. Work that does not is abandoned.
func (m *Meter) Ration(steps int64, work func()) (finished bool) {
	defer func(outer int64, depth int) { m.lastStep, m.depth = outer, depth }(m.lastStep, m.depth)
	if last := m.steps.Load() + max(1, steps); m.lastStep == 0 || last < m.lastStep {
		m.lastStep = last
	}
	err := fault.Catch(work)
	if err != nil && !m.isPastRation() {
		panic(err)
	}
	m.Check()
	return err == nil
}

// Charge counts work that is not made of steps, such as one long multiplication, against the ration if there is one.
func (m *Meter) Charge(steps int64) {
	if m.lastStep > 0 {
		m.Count(int(steps))
	} else {
		m.charged.Add(steps)
	}
}

// Work returns the steps and the charges so far. Unlike the time, it is the same on every run.
func (m *Meter) Work() int64 { return m.steps.Load() + m.charged.Load() }

// Steps returns how many steps have been counted.
func (m *Meter) Steps() int64 { return m.steps.Load() }

func (m *Meter) isPastRation() bool { return m.lastStep > 0 && m.steps.Load() > m.lastStep }
