package protocol

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestHistoryForgetsTheOldest(t *testing.T) {
	var h history
	for range 100 {
		h.add(string(make([]byte, maxHistoryBytes/10)))
	}
	assert.Len(t, h.entries, 10)
	assert.Equal(t, 100, h.entries[9].line)
}
