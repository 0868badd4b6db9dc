package graph

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// Each bit of a number says whether an id is in the set.
func setOf(bits int) (s *variableSet) {
	for id := range serial(6) {
		if bits>>id&1 == 1 {
			s = &variableSet{id, s}
		}
	}
	return s
}

func TestSetsOfVariables(t *testing.T) {
	for a := range 64 {
		for b := range 64 {
			require.Equal(t, setOf(a|b), setOf(a).union(setOf(b)))
		}
		for id := range serial(7) {
			s := setOf(a)
			require.Equal(t, a>>id&1 == 1, s.has(id))
			require.Equal(t, setOf(a&^(1<<id)), s.without(id))
			require.Equal(t, setOf(a), s.without(id).union(s), "s is not changed")
		}
	}
}
