package arith

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

func TestFloatsOfLongNumbersGoThroughTheMeter(t *testing.T) {
	long := num.Rat(new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(3), big.NewInt(20_000), nil)))
	for name, work := range map[string]func(*meter.Meter){
		"sin": func(m *meter.Meter) { Sin.At(m, long) },
		"log": func(m *meter.Meter) { Log.At(m, long) },
		"*":   func(m *meter.Meter) { Mul(m, long, num.Float(0.7)) },
		"mod": func(m *meter.Meter) { Mod(m, long, num.Float(0.7)) },
		"**":  func(m *meter.Meter) { Pow(m, long, num.Float(0.7)) },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		assert.ErrorContains(t, meter.Run(ctx, meter.Limits{}, work), "interrupted", name)
	}

	// The digits of π take many operations, and are given up between any two.
	stop := fault.New(fault.Interrupted, "interrupted")
	assert.Equal(t, stop, fault.Catch(func() { elementary.Reduce(long.Rat(), func() { panic(stop) }) }))
}
