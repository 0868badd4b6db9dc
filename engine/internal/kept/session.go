package kept

import (
	"context"
	"time"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
)

// A Session is one machine's use of the store, for one program.
type Session struct {
	store   *Store
	meter   *meter.Meter
	program *link.Program
	// tracesNaN passes over the values whose computing may have made a nan, so that the machine meets each such operation.
	tracesNaN bool
	machine   string

	shifts       link.Shifts
	fingerprints map[*link.Def]link.Fingerprint
	definitions  map[link.Fingerprint]*link.Def
	loaded       []*Image
	loadedBytes  int64
	loadedNaN    bool
	loadedShifts link.Shifts

	firstStep int64
	start     time.Time
	// Failure is the error that ended the machine's work, if one did. Set it before Save.
	Failure *fault.Error
	// InDoubt is set by a machine that has made a formula whose form depends on what ran before.
	InDoubt bool
}

// Open begins a session for a program that is wholly linked. It returns nil if the program has no value to keep.
func (s *Store) Open(m *meter.Meter, program *link.Program, tracesNaN bool) *Session {
	if policyOf(m.Context()) == Never || !program.HasValues() {
		return nil
	}
	session := &Session{store: s, meter: m, program: program, tracesNaN: tracesNaN, fingerprints: program.Fingerprints()}
	session.shifts, session.firstStep, session.start = program.Shifts(), m.Steps(), time.Now()
	s.noteUse(session.fingerprints)
	return session
}

// Begin says which machine uses the session from now on. Each keeps its own values.
func (s *Session) Begin(machine string) {
	s.machine = machine
	s.loaded, s.loadedBytes, s.loadedNaN, s.loadedShifts = nil, 0, false, 0
}

// Fingerprint returns that of one of the user's definitions.
func (s *Session) Fingerprint(d *link.Def) link.Fingerprint { return s.fingerprints[d] }

// Definition returns the program's definition with that fingerprint, or nil.
func (s *Session) Definition(fingerprint link.Fingerprint) *link.Def {
	if s.definitions == nil {
		s.definitions = make(map[link.Fingerprint]*link.Def, len(s.fingerprints))
		for d, each := range s.fingerprints {
			s.definitions[each] = d
		}
	}
	return s.definitions[fingerprint]
}

// Find returns the image that has the value of d, and the value's index in it. The image is nil if there is none.
func (s *Session) Find(d *link.Def) (image *Image, index int) {
	e, found := s.store.find(s.machine, s.fingerprints[d])
	if !found || s.tracesNaN && e.image.afterNaN || s.shifts != 0 && e.image.shifts&^s.shifts != 0 {
		return nil, 0
	}
	return e.image, e.index
}

// Use records that the machine is about to load an image. It may do so only once.
func (s *Session) Use(image *Image) {
	s.loaded = append(s.loaded, image)
	s.loadedBytes += image.bytes()
	s.loadedNaN = s.loadedNaN || image.afterNaN
	s.loadedShifts |= image.shifts
	if image.recency != nil {
		s.store.recency.MoveToFront(image.recency)
	}
}

// HasLoaded reports whether any work was saved by a kept value. The session may be nil.
func (s *Session) HasLoaded() bool { return s != nil && len(s.loaded) > 0 }

// HidesNaN reports whether that work may have made a nan. The session may be nil.
func (s *Session) HidesNaN() bool { return s != nil && s.loadedNaN }

// IsCrowded reports whether the machine ran out of memory with much of it taken by what it had loaded.
// An image may hold more than a statement needs, so Save then evicts those. The session may be nil.
func (s *Session) IsCrowded() bool {
	return s != nil && s.meter.IsOutOfMemory(s.Failure) && s.loadedBytes > s.meter.Limits().Memory/16
}

// isWorthSaving reports whether the machine has done enough to pay for a copy. A step on a huge number takes long.
func (s *Session) isWorthSaving() bool {
	const fewSteps, shortTime = 2000, 5 * time.Millisecond
	return s.meter.Steps()-s.firstStep > fewSteps || time.Since(s.start) > shortTime || policyOf(s.meter.Context()) == Always
}

// A Policy says when values are kept.
type Policy uint8

// The policies.
const (
	WhenWorthIt Policy = iota
	Always
	Never // and none is loaded
)

type policyKey struct{}

// WithPolicy is for tests. The statements that run under the context it returns follow the policy.
func WithPolicy(ctx context.Context, policy Policy) context.Context {
	return context.WithValue(ctx, policyKey{}, policy)
}

func policyOf(ctx context.Context) Policy {
	policy, _ := ctx.Value(policyKey{}).(Policy)
	return policy
}
