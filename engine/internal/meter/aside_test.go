package meter

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAsideCostsTheStatementNothing(t *testing.T) {
	err := Run(context.Background(), Limits{Time: time.Hour}, func(m *Meter) {
		assert.False(t, m.Aside(100, func(aside *Meter) {
			for {
				aside.Count(1)
			}
		}))
		assert.Zero(t, m.Work())
		m.Count(1000)
	})
	require.NoError(t, err)
}

func TestAsidePassesOnAnInterrupt(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	err := Run(ctx, Limits{}, func(m *Meter) {
		m.Aside(100, func(aside *Meter) {
			interrupt()
			for {
				aside.Check()
			}
		})
	})
	assert.ErrorContains(t, err, "interrupted")
}
