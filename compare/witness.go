package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/compare/internal/exact"
	"github.com/kclub-go/kclub/compare/internal/trial"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/draw"
)

// A Witness is a point x that one LP relaxation admits and another cuts off. Both
// facts were checked in rational arithmetic. Its vertices are numbered from 1, and
// its fractions are written as "2/3" or "1".
type Witness struct {
	Admits   string   `json:"admits"`
	Cuts     string   `json:"cuts"`
	Vertices int      `json:"vertices"`
	Edges    [][2]int `json:"edges"`
	Point    []string `json:"point"`
	// Inequality holds for every point of Cuts, as in "x1 + x2 - x3 <= 1". It has the
	// Coefficients, one for each vertex, and the Limit. Its left side is Value here.
	Inequality   string `json:"inequality"`
	Coefficients []int  `json:"coefficients"`
	Limit        string `json:"limit"`
	Value        string `json:"value"`
}

// witness shrinks and proves a case in which one side's optimum is higher. It
// returns nil if it cannot.
func (c *contraster) witness(ctx context.Context, drawn trial.Case, side int) *Witness {
	shrinking, cancelShrinking := c.limit(ctx, 0)
	defer cancelShrinking()
	proving, cancelProving := c.limit(ctx, shrinkingGrace)
	defer cancelProving()
	differs := func(smaller trial.Case) (trial.Case, bool) {
		lps, err := c.solve(shrinking, smaller)
		return smaller, err == nil && isAbove(lps, side)
	}
	drawn = drawn.Shrink(differs)
	rough, point, err := c.prove(proving, drawn, side)
	if err != nil {
		c.result.Unproved++
		return nil
	}
	if drawn.Weights, err = c.facet(shrinking, drawn, 1-side, point); err == nil {
		if neat, _, err := c.prove(proving, drawn.Shrink(differs), side); err == nil {
			return neat
		}
	}
	return rough
}

// prove takes the point from the side that admits it, and the limit on the case's
// weights from the other.
func (c *contraster) prove(ctx context.Context, drawn trial.Case, side int) (*Witness, []*big.Rat, error) {
	lps, err := c.solve(ctx, drawn)
	if err != nil {
		return nil, nil, err
	}
	point, err := lps[side].Point(ctx)
	limit, errLimit := lps[1-side].Prove(ctx)
	if err := cmp.Or(err, errLimit); err != nil {
		return nil, nil, err
	}
	point = point[:drawn.Size()]
	value := exact.Dot(drawn.Weights, point)
	if value.Cmp(limit.Value) <= 0 {
		return nil, nil, errors.New("the point meets the inequality")
	}
	w := &Witness{
		Admits: c.sides[side].Name, Cuts: c.sides[1-side].Name, Vertices: drawn.Size(), Edges: drawn.Pairs(),
		Limit: limit.Value.RatString(), Value: value.RatString(),
	}
	for v, x := range point {
		w.Point, w.Coefficients = append(w.Point, x.RatString()), append(w.Coefficients, int(drawn.Weights[v]))
	}
	w.Inequality = sumText(w.Coefficients) + " <= " + w.Limit
	return w, point, nil
}

// facet suggests a neater inequality than a random objective is. It goes from a
// point well inside the relaxation towards the one outside, as far as it can. The
// multipliers that prove the end of that way are the normal of a face.
func (c *contraster) facet(ctx context.Context, drawn trial.Case, side int, outside []*big.Rat) ([]float64, error) {
	m, err := c.relaxation(ctx, c.sides[side], drawn)
	if err != nil {
		return nil, err
	}
	clear(m.Objective)
	inside, first := big.NewRat(1, int64(len(outside)+1)), m.Rows.Len()
	step := m.AddVariable(1, 0, 1, false)
	for v, x := range outside {
		m.Rows.Add(exact.Float(inside), exact.Float(inside), []int32{int32(v), step}, []float64{1, exact.Float(new(big.Rat).Sub(inside, x))})
	}
	lp, err := exact.Solve(ctx, c.backend, m, backends.Options{})
	if err != nil {
		return nil, err
	}
	proof, err := lp.Prove(ctx)
	if err != nil {
		return nil, err
	}
	return smallestWholeMultiple(proof.Multipliers[first : first+len(outside)])
}

// smallestWholeMultiple scales fractions by a negative factor to coprime whole numbers.
func smallestWholeMultiple(fractions []*big.Rat) ([]float64, error) {
	at := slices.IndexFunc(fractions, func(x *big.Rat) bool { return x.Sign() != 0 })
	if at < 0 {
		return nil, errors.New("all are 0")
	}
	factor := new(big.Rat).Inv(fractions[at])
	factor.Neg(factor.Abs(factor))
	for _, x := range fractions {
		factor.Mul(factor, new(big.Rat).SetInt(new(big.Rat).Mul(x, factor).Denom()))
	}
	whole := make([]float64, len(fractions))
	for v, x := range fractions {
		if whole[v] = exact.Float(new(big.Rat).Mul(x, factor)); math.Abs(whole[v]) > 1000 {
			return nil, errors.New("the numbers are large")
		}
	}
	return whole, nil
}

// sumText writes the positive terms first, as in "x2 + 2 x4 - x1".
func sumText(coefficients []int) string {
	var sum strings.Builder
	for _, sign := range []int{1, -1} {
		for v, coefficient := range coefficients {
			if coefficient*sign <= 0 {
				continue
			}
			sum.WriteString(map[int]string{1: " + ", -1: " - "}[sign])
			if coefficient != sign {
				fmt.Fprint(&sum, coefficient*sign, " ")
			}
			fmt.Fprint(&sum, "x", v+1)
		}
	}
	return strings.TrimLeft(sum.String(), " +")
}

func (w Witness) text() string {
	var values []string
	for v, x := range w.Point {
		values = append(values, fmt.Sprint("x", v+1, " = ", x))
	}
	return fmt.Sprintf("%s admits a point that %s cuts off.\n  graph       %s\n  point       %s\n  inequality  %s, but the point gives %s\n",
		w.Admits, w.Cuts, graphText(w.Vertices, w.Edges), strings.Join(values, ", "), w.Inequality, w.Value)
}

// Graph returns the witness's graph, in which vertex v has the label v + 1.
func (w Witness) Graph() (*graph.Graph, error) {
	var edges []graph.Edge
	for _, e := range w.Edges {
		edges = append(edges, graph.Edge{U: int32(e[0] - 1), V: int32(e[1] - 1)})
	}
	return graph.New(w.Vertices, edges)
}

// Picture shows the graph, with the point's value beside each vertex.
func (w Witness) Picture() (*draw.Picture, error) {
	g, err := w.Graph()
	if err != nil {
		return nil, err
	}
	if len(w.Point) != w.Vertices {
		return nil, errors.New("a witness needs one value for each vertex")
	}
	return draw.New(g, nil, draw.Options{
		Title:      fmt.Sprintf("%s admits this point, and %s cuts it off", w.Admits, w.Cuts),
		Note:       fmt.Sprintf("%s, but the point gives %s", w.Inequality, w.Value),
		WholeGraph: true, Values: w.Point,
	}), nil
}
