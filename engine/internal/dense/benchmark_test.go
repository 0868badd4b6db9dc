package dense

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/srl/engine/internal/arith"
)

// GODEBUG=cpu.avx2=off measures the plain Go.

func reportFlops(b *testing.B, flops int) {
	b.ReportMetric(float64(flops)*float64(b.N)/float64(b.Elapsed()), "GFLOP/s")
}

func BenchmarkProduct(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		rows, depth, columns int
		layouts              string // by rows or by columns
	}{
		{256, 784, 10, "rr"}, {784, 256, 10, "cr"}, {256, 10, 784, "rc"}, {10, 256, 784, "cr"},
		{1024, 128, 1, "rr"}, {1, 1024, 128, "rr"},
		{100, 16, 16, "rr"}, {100, 16, 16, "rc"}, {16, 100, 16, "cr"}, {100, 2, 16, "rr"}, {2, 100, 16, "cr"},
		{100, 16, 2, "rc"}, {100, 16, 1, "rr"}, {16, 100, 1, "cr"}, {100, 1, 16, "rr"},
		{1, 784, 10, "rr"}, {784, 1, 10, "rr"}, {1, 128, 1, "rr"}, {1, 1, 128, "rr"}, {16, 16, 1, "rr"},
		{500, 64, 32, "rr"}, {64, 500, 32, "cr"}, {128, 128, 128, "rr"}, {500, 500, 500, "rr"}, {500, 500, 500, "cc"},
		{2000, 2000, 2000, "rr"},
	} {
		b.Run(fmt.Sprintf("%dx%dx%d,%s", c.rows, c.depth, c.columns, c.layouts), func(b *testing.B) {
			left := Matrix{normals(random, c.rows*c.depth), c.rows, c.depth, c.layouts[0] == 'c'}
			right := Matrix{normals(random, c.depth*c.columns), c.depth, c.columns, c.layouts[1] == 'c'}
			z := normals(random, c.rows*c.columns)
			for b.Loop() {
				AddProduct(z, left, right, unchecked)
			}
			reportFlops(b, 2*c.rows*c.depth*c.columns)
		})
	}
}

func BenchmarkFactorize(b *testing.B) {
	for _, n := range []int{10, 100, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			a, factors := normals(rand.New(rand.NewPCG(1, 2)), n*n), make([]float64, n*n)
			for b.Loop() {
				copy(factors, a)
				Factorize(factors, n, unchecked)
			}
			reportFlops(b, 2*n*n*n/3)
		})
	}
}

func BenchmarkItems(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{10, 1000, 160_000} {
		z, x, y := make([]float64, n), normals(random, n), normals(random, n)
		Abs(y, y)
		for _, c := range []struct {
			name string
			run  func()
		}{
			{"add", func() { Add(z, x, y) }},
			{"scale", func() { Mul(z, x, y[:1]) }},
			{"quo", func() { Quo(z, x, y) }},
			{"max", func() { Max(z, x, y) }},
			{"relu", func() { Relu(z, x) }},
			{"sqrt", func() { Sqrt(z, y) }},
			{"mask", func() { Mask(z, x, y, arith.Less) }},
			{"fill", func() { Fill(z, 1) }},
			{"hasNaN", func() { HasNaN(x) }},
			{"magnitudes", func() { Magnitudes(x) }},
			{"sum", func() { Sum(x) }},
			{"dot", func() { Dot(x, y) }},
			{"argMax", func() { ArgMax(x) }},
			{"sumRows", func() { SumRows(z[:n/10], x) }},
			{"sumColumns", func() { SumColumns(z[:10], x) }},
			{"transpose", func() { Copy(z, Matrix{x, n / 10, 10, true}) }},
			{"exp", func() { Exp(z, x) }},
			{"log", func() { Log(z, y) }},
			{"tanh", func() { Tanh(z, x) }},
			{"sech", func() { Sech(z, x) }},
			{"sigmoid", func() { Sigmoid(z, x) }},
		} {
			b.Run(fmt.Sprintf("%s,%d", c.name, n), func(b *testing.B) {
				for b.Loop() {
					c.run()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/item")
			})
		}
	}
}
