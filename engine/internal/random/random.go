// Package random gives random numbers that depend only on a seed and a place in its sequence.
package random

import (
	"math"

	"example.com/srl/engine/internal/elementary"
)

// Each use has a stream of its own, so that one seed may serve them all.
const (
	uniformStream = iota + 1
	radiusStream
	angleStream
	keyStream
)

// mix is the output function of SplitMix64 (Steele, Lea and Flood, 2014).
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

func draw(stream uint64, seed, k int64) float64 {
	const golden = 0x9E3779B97F4A7C15
	start := mix(mix(uint64(seed)) + stream*golden)
	return float64(mix(start+uint64(k)*golden)>>11) / (1 << 53)
}

// Uniform returns number k of a seed's sequence in [0, 1).
func Uniform(seed, k int64) float64 { return draw(uniformStream, seed, k) }

// Key returns the key by which a shuffle sorts item k.
func Key(seed, k int64) float64 { return draw(keyStream, seed, k) }

// Normal returns number k of a seed's standard normal sequence.
func Normal(seed, k int64) float64 {
	radius := math.Sqrt(-2 * elementary.Log(1-draw(radiusStream, seed, k)))
	return radius * elementary.Cos(2*math.Pi*draw(angleStream, seed, k))
}
