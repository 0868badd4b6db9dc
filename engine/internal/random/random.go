// Package random gives random numbers that depend only on a seed and a place in its sequence.
//
// They are the same on every platform. A compiler may fuse x*y + z into one operation,
// so every product that goes into a sum is rounded by writing it float64(x*y).
package random

import (
	"math"

	"example.com/srl/engine/internal/elementary"
)

// Each use has a stream of its own, so that one seed may serve them all.
const (
	uniformStream = iota + 1
	normalStream
	keyStream
)

// golden is the step of SplitMix64 (Steele, Lea and Flood, 2014), and mix is its output function.
const golden = 0x9E3779B97F4A7C15

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// draw returns word k of a seed's stream.
func draw(stream uint64, seed, k int64) uint64 {
	start := mix(mix(uint64(seed)) + stream*golden)
	return mix(start + uint64(k)*golden)
}

// fraction takes a word to [0, 1).
func fraction(word uint64) float64 { return float64(float64(int64(word>>11)) / (1 << 53)) }

// Uniform returns number k of a seed's sequence in [0, 1).
func Uniform(seed, k int64) float64 { return fraction(draw(uniformStream, seed, k)) }

// Key returns the key by which a shuffle sorts item k.
func Key(seed, k int64) float64 { return fraction(draw(keyStream, seed, k)) }

// Normal returns number k of a seed's standard normal sequence, by Kinderman and Monahan's
// ratio of uniforms: v/u is normal if (u, v) is uniform on the region v² ≤ -4u²·ln(u).
func Normal(seed, k int64) float64 {
	const height = 1.7156 // of a rectangle round the region, which fills 73% of it
	for state := draw(normalStream, seed, k); ; state += golden {
		word := mix(state)
		u := 1 - fraction(word)
		v := height * (fraction(mix(word+golden)) - 0.5)
		if inRegion(u, float64(v)) {
			return v / u
		}
	}
}

// inRegion reports whether v² ≤ -4u²·ln(u). Leva's two ellipses, one inside
// the boundary and one outside it, spare 99 points in 100 the logarithm.
func inRegion(u, v float64) bool {
	const inner, outer = 0.27597, 0.27846
	x, y := u-0.449871, math.Abs(v)+0.386595
	level := float64(x*x) + float64(y*(float64(0.196*y)-float64(0.25472*x)))
	return level < inner || level <= outer && v*v <= -4*u*u*elementary.Log(u)
}
