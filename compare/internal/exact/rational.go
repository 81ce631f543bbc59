package exact

import (
	"math"
	"math/big"

	"github.com/kclub-go/kclub/model"
)

// Number returns the fraction that a finite number of a model stands for: the first
// convergent of its continued fraction that rounds to it, so that 0.1 is 1/10.
func Number(x float64) *big.Rat { return nearby(x, 0) }

// nearby returns the first convergent within the tolerance of x.
func nearby(x, tolerance float64) *big.Rat {
	if x == math.Trunc(x) {
		return new(big.Rat).SetFloat64(x)
	}
	value := new(big.Rat).SetFloat64(x)
	numerator, denominator := new(big.Int).Set(value.Num()), new(big.Int).Set(value.Denom())
	p, earlierP, q, earlierQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for {
		whole, rest := new(big.Int).DivMod(numerator, denominator, new(big.Int))
		numerator, denominator = denominator, rest
		p, earlierP = earlierP.Add(earlierP, new(big.Int).Mul(whole, p)), p
		q, earlierQ = earlierQ.Add(earlierQ, whole.Mul(whole, q)), q
		if math.Abs(Float(value.SetFrac(p, q))-x) <= tolerance {
			return value
		}
	}
}

// Float returns the nearest float64.
func Float(x *big.Rat) float64 {
	value, _ := x.Float64()
	return value
}

// Dot returns the sum of the products.
func Dot(coefficients []float64, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for v, coefficient := range coefficients {
		addProduct(sum, coefficient, point[v])
	}
	return sum
}

func addProduct(sum *big.Rat, coefficient float64, x *big.Rat) {
	switch {
	case coefficient == 0 || x.Sign() == 0:
	case coefficient == 1:
		sum.Add(sum, x)
	case coefficient == -1:
		sum.Sub(sum, x)
	default:
		product := Number(coefficient)
		sum.Add(sum, product.Mul(product, x))
	}
}

func activity(rows *model.Rows, r int, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	index, value := rows.Row(r)
	for e, v := range index {
		addProduct(sum, value[e], point[v])
	}
	return sum
}

// compare is Cmp with a limit that may be infinite.
func compare(x *big.Rat, limit float64) int {
	if math.IsInf(limit, 0) {
		return -int(math.Copysign(1, limit))
	}
	return x.Cmp(Number(limit))
}

// feasible reports whether the point meets each bound and each listed row.
func feasible(m *model.Model, point []*big.Rat) bool {
	for v, x := range point {
		if compare(x, m.Lower[v]) < 0 || compare(x, m.Upper[v]) > 0 {
			return false
		}
	}
	for r := range m.Rows.Len() {
		if sum := activity(&m.Rows, r, point); compare(sum, m.Rows.Lower[r]) < 0 || compare(sum, m.Rows.Upper[r]) > 0 {
			return false
		}
	}
	return true
}

// upperBound returns what a multiplier for each row proves about the maximum, or
// nil if it proves nothing. Any multipliers will do: the objective is their sum of
// the rows, plus a rest that the variables' bounds limit.
func upperBound(m *model.Model, multipliers []*big.Rat) *big.Rat {
	bound, rest := new(big.Rat), make([]*big.Rat, m.NumVariables())
	for v, cost := range m.Objective {
		rest[v] = Number(cost)
	}
	addLargest := func(factor *big.Rat, lower, upper float64) bool {
		limit := [...]float64{lower, 0, upper}[factor.Sign()+1]
		if math.IsInf(limit, 0) {
			return false
		}
		addProduct(bound, limit, factor)
		return true
	}
	for r, multiplier := range multipliers {
		if !addLargest(multiplier, m.Rows.Lower[r], m.Rows.Upper[r]) {
			return nil
		}
		index, value := m.Rows.Row(r)
		for e, v := range index {
			addProduct(rest[v], -value[e], multiplier)
		}
	}
	for v, factor := range rest {
		if !addLargest(factor, m.Lower[v], m.Upper[v]) {
			return nil
		}
	}
	return bound
}
