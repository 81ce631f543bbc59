package generate

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Package math rounds logarithms and powers differently from one processor to
// the next, and one differing bit can change a graph. This file builds them
// from the four operations that IEEE 754 fixes.

// source depends on nothing but the bit stream of PCG.
type source struct{ bits *rand.PCG }

// newSource mixes the parameters into the seed (with SplitMix64), so that the
// rows of a table are independent samples even where they share their seeds.
func newSource(seed uint64, parameters ...float64) source {
	mix := func(x uint64) uint64 {
		x += 0x9e3779b97f4a7c15
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		return x ^ x>>31
	}
	state := mix(seed)
	for _, parameter := range parameters {
		state = mix(state ^ math.Float64bits(math.Abs(parameter)))
	}
	return source{rand.NewPCG(state, mix(state))}
}

// float is uniform in [0, 1).
func (s source) float() float64 { return mul(float64(s.bits.Uint64()>>11), 0x1p-53) }

// below is uniform in [0, n), with a bias under n / 2^64.
func (s source) below(n int) int {
	high, _ := bits.Mul64(s.bits.Uint64(), uint64(n))
	return int(high)
}

func (s source) shuffle(list []int32) {
	for i := len(list) - 1; i > 0; i-- {
		j := s.below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// mul rounds the product, so that no compiler fuses it with an addition.
func mul(x, y float64) float64 { return float64(x * y) }

func log(x float64) float64 {
	if x == 0 {
		return math.Inf(-1)
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = mul(2, fraction), exponent-1
	}
	return mul(float64(exponent), math.Ln2) + logRatio((fraction-1)/(fraction+1))
}

// logOneMinus is log(1 - p), accurate also for tiny p.
func logOneMinus(p float64) float64 {
	if p < 0.25 {
		return logRatio(-p / (2 - p))
	}
	return log(1 - p)
}

// logRatio is log((1 + z) / (1 - z)), for |z| < 0.18.
func logRatio(z float64) float64 {
	square, sum := mul(z, z), 0.0
	for odd := 21.0; odd > 0; odd -= 2 {
		sum = mul(sum, square) + 1/odd
	}
	return mul(2*z, sum)
}

// pow is x to the power y, for x > 0.
func pow(x, y float64) float64 {
	exponent := mul(y, log(x))
	doublings := math.Round(exponent / math.Ln2)
	rest, sum := exponent-mul(doublings, math.Ln2), 1.0
	for i := 14.0; i > 0; i-- {
		sum = 1 + mul(sum, rest/i)
	}
	return math.Ldexp(sum, int(doublings))
}
