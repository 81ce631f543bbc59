package club

import (
	"errors"
	"fmt"
	"math"

	"github.com/kclub-go/kclub/internal/club/ball"
)

// mostUnits keeps a few times the total weight within an int.
const mostUnits = 1 << 60

// Weights gives each vertex of a graph a weight of 0 or more.
//
// Methods count in whole units, so that no rounding error can enter a proof. The
// unit is the largest power of ten, up to 1, that divides every weight. Where
// the total would then pass 2^60 units, weights are rounded to the finest unit
// that fits, which is less than 1e-17 of the total.
type Weights struct {
	units []int
	scale float64 // the units in a weight of 1
}

// NewWeights returns the weights in which vertex v has values[v].
func NewWeights(values []float64) (*Weights, error) {
	total := 0.0
	for v, value := range values {
		if !(value >= 0) || math.IsInf(value, 0) {
			return nil, fmt.Errorf("vertex %d has the weight %v, and a weight must be a number of 0 or more", v, value)
		}
		total += value
	}
	if math.IsInf(total, 0) {
		return nil, errors.New("the sum of the weights is too large for a number")
	}
	const finestPower = 308 // of a float64
	finest := int(min(math.Floor(math.Log10(mostUnits)-math.Log10(total)), finestPower))
	w := &Weights{units: make([]int, len(values))}
	for power := min(0, finest); ; power++ {
		w.scale = math.Pow10(power)
		exact := true
		for v, value := range values {
			w.units[v] = int(math.Round(value * w.scale))
			if exact = exact && w.Of(v) == value; !exact && power < finest {
				break
			}
		}
		if exact || power == finest {
			return w, nil
		}
	}
}

// Of returns the weight of v, which is 1 if w is nil.
func (w *Weights) Of(v int) float64 {
	if w == nil {
		return 1
	}
	return float64(w.units[v]) / w.scale
}

// Units returns the weight of each vertex in units, or nil if w is nil. The
// slice must not be changed.
func (w *Weights) Units() []int {
	if w == nil {
		return nil
	}
	return w.units
}

func (w *Weights) restrict(vertices []int) *Weights {
	if w == nil {
		return nil
	}
	sub := &Weights{units: make([]int, len(vertices)), scale: w.scale}
	for i, v := range vertices {
		sub.units[i] = w.units[v]
	}
	return sub
}

// Score returns the whole number by which methods compare sets, and in which
// they state bounds: the number of vertices, or with weights one more than their
// units. So only the empty set scores 0.
func (p Problem) Score(vertices []int) int { return ball.Score(p.Weights.Units(), vertices) }

// Weight returns the weight of a set with the given [Problem.Score]. Without
// weights that is its size.
func (p Problem) Weight(score int) float64 {
	if p.Weights == nil {
		return float64(score)
	}
	return float64(max(score-1, 0)) / p.Weights.scale
}
