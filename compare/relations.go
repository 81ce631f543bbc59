package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

// A Claim is what theory says about the LP bounds of two formulations.
type Claim string

// The claims. A lower bound is a stronger one.
const (
	Equivalent Claim = "="
	Dominates  Claim = "<="
	Unordered  Claim = "<>" // no order is known to hold on every graph
)

// A Finding says how a claim came out on one graph.
type Finding string

// The findings.
const (
	Equal    Finding = "equal"
	Strict   Finding = "strict"
	Violated Finding = "violated"
)

// A Relation is a claim about two formulations, checked on one graph.
type Relation struct {
	Left       string  `json:"left"`
	Claim      Claim   `json:"claim"`
	Right      string  `json:"right"`
	Finding    Finding `json:"finding"`
	LeftBound  float64 `json:"left_bound"`
	RightBound float64 `json:"right_bound"`
}

// String returns the claim, as in "recursive <= chain".
func (r Relation) String() string { return fmt.Sprint(r.Left, " ", r.Claim, " ", r.Right) }

// theorems lists what is known for R = 1: the results of Almeida and Carvalho
// (2012, 2014), with their proposition 6 corrected from = to <=. Those on
// cut-like at k = 4 are argued in docs/formulations.md.
func theorems(k int) []Relation {
	claim := func(left string, claim Claim, right string) Relation {
		return Relation{Left: left, Claim: claim, Right: right}
	}
	everyK := claim("enhanced-recursive", Dominates, "recursive")
	switch k {
	case 2:
		return []Relation{
			claim("cut-like", Equivalent, "common-neighbour"),
			claim("common-neighbour", Equivalent, "chain"),
			claim("chain", Equivalent, "recursive"),
			everyK,
		}
	case 3:
		return []Relation{
			claim("enhanced-chain", Equivalent, "node-cut-set"),
			claim("node-cut-set", Equivalent, "cut-like"),
			claim("enhanced-chain", Dominates, "enhanced-recursive"),
			everyK,
			claim("recursive", Dominates, "chain"),
			claim("chain", Equivalent, "edge-product"),
			claim("enhanced-chain", Dominates, "neighbourhood"),
			claim("neighbourhood", Dominates, "chain"),
			claim("neighbourhood", Dominates, "weighted-cut-set"),
			claim("neighbourhood", Unordered, "recursive"),
			claim("weighted-cut-set", Unordered, "chain"),
		}
	case 4:
		return []Relation{
			claim("cut-like", Dominates, "enhanced-recursive"),
			everyK,
			claim("cut-like", Dominates, "chain"),
			claim("enhanced-recursive", Unordered, "chain"),
			claim("recursive", Unordered, "chain"),
		}
	}
	return []Relation{everyK}
}

// relate checks the theorems on the given bounds. Where a formulation has no
// bound, it checks what follows for those on either side of it.
func relate(k int, bounds map[string]float64) []Relation {
	claims := theorems(k)
	for i := 0; i < len(claims); i++ {
		for _, name := range []string{claims[i].Left, claims[i].Right} {
			if _, known := bounds[name]; !known {
				claims, i = bypass(claims, name), -1
				break
			}
		}
	}
	for i := range claims {
		r := &claims[i]
		r.LeftBound, r.RightBound = bounds[r.Left], bounds[r.Right]
		below, above := Stronger(r.LeftBound, r.RightBound), Stronger(r.RightBound, r.LeftBound)
		switch {
		case !below && !above:
			r.Finding = Equal
		case r.Claim == Unordered, r.Claim == Dominates && below:
			r.Finding = Strict
		default:
			r.Finding = Violated
		}
	}
	return claims
}

// bypass replaces the claims about one formulation by their consequences.
func bypass(claims []Relation, name string) []Relation {
	kept := []Relation{}
	var into, outOf []Relation
	for _, r := range claims {
		if r.Left != name && r.Right != name {
			kept = append(kept, r)
			continue
		}
		mirror := Relation{Left: r.Right, Claim: r.Claim, Right: r.Left}
		if r.Claim == Equivalent && r.Left == name {
			r, mirror = mirror, r
		}
		switch {
		case r.Claim == Equivalent:
			into, outOf = append(into, r), append(outOf, mirror)
		case r.Claim == Dominates && r.Right == name:
			into = append(into, r)
		case r.Claim == Dominates:
			outOf = append(outOf, r)
		}
	}
	for _, first := range into {
		for _, second := range outOf {
			r := Relation{Left: first.Left, Claim: Dominates, Right: second.Right}
			if first.Claim == Equivalent && second.Claim == Equivalent {
				r.Claim = Equivalent
			}
			if r.Left != r.Right && !slices.Contains(kept, r) && !slices.Contains(kept, Relation{Left: r.Right, Claim: Equivalent, Right: r.Left}) {
				kept = append(kept, r)
			}
		}
	}
	return kept
}

// Conclude works out the optimum, the gaps and the relations from Methods and
// Formulations, and lists the results that contradict each other. [Run] does so
// itself: call it on a comparison that you have put together from others.
func (c *Comparison) Conclude() {
	c.Optimum, c.OptimumWeight, c.Violations = nil, nil, nil
	violate := func(format string, values ...any) {
		c.Violations = append(c.Violations, fmt.Sprintf(format, values...))
	}
	outcomes := slices.Clone(c.Methods)
	for _, r := range c.Formulations {
		if r.Integer != nil {
			outcomes = append(outcomes, *r.Integer)
		}
	}
	best, size := 0.0, 0
	for _, o := range outcomes {
		if value, _ := c.values(o); value > best || size == 0 {
			best, size = value, o.Size
		}
		if o.Status == solve.Optimal {
			c.Optimum = &size
		}
	}
	found := fmt.Sprintf("%d members", size)
	if c.TotalWeight != nil {
		if found = "the weight " + usertext.Number(best); c.Optimum != nil {
			c.OptimumWeight = &best
		}
	}
	for _, o := range outcomes {
		if _, bound := c.values(o); o.Skipped == "" && bound < best {
			violate("%s gives the upper bound %s, but a club has %s", o.Name, usertext.Number(bound), found)
		}
	}

	half, floor := c.floor()
	bounds, trivial := map[string]float64{}, 0
	for i, r := range c.Formulations {
		if r.Skipped != "" {
			continue
		}
		bounds[r.Name], c.Formulations[i].Gap = r.LPBound*c.scale(), nil
		if c.Optimum != nil {
			c.Formulations[i].Gap = new(0.0)
			if c.stronger(best, r.LPBound) {
				c.Formulations[i].Gap = new((r.LPBound - best) / r.LPBound)
			}
		}
		// Only the built-in models, without cuts, are known to admit x = 1/2.
		base, _, hasCuts := strings.Cut(r.Name, "+")
		builtIn, cutsOffClub := slices.Contains(formulation.Names(), base), c.stronger(r.LPBound, best)
		switch {
		case cutsOffClub && !builtIn:
			c.Formulations[i].Gap = nil
			c.Formulations[i].Fault = fmt.Sprintf("its LP bound is %.6g, but the search found a club of %s", r.LPBound, usertext.Number(best))
		case cutsOffClub || builtIn && !hasCuts && c.stronger(r.LPBound, half):
			violate("%s has the LP bound %.6f, but %s is %v and a club has %s", r.Name, r.LPBound, floor, half, found)
		case !c.stronger(half, r.LPBound) && !c.stronger(r.LPBound, half):
			trivial++
		}
	}
	c.Trivial = trivial > 0 && trivial == len(bounds)

	c.Relations = []Relation{}
	if c.R == 1 {
		c.Relations = relate(c.K, bounds)
	}
	for i := range c.Relations {
		r := &c.Relations[i]
		if r.LeftBound, r.RightBound = r.LeftBound/c.scale(), r.RightBound/c.scale(); r.Finding == Violated {
			violate("%v must hold, but the LP bounds are %.6f and %.6f", r, r.LeftBound, r.RightBound)
		}
	}
}

// values returns the size and the upper bound of an outcome, or their weights.
func (c Comparison) values(o Outcome) (club, bound float64) {
	if c.TotalWeight != nil {
		return o.Weight, o.WeightBound
	}
	return float64(o.Size), float64(o.UpperBound)
}

// floor returns the objective at x = 1/2, and its name.
func (c Comparison) floor() (float64, string) {
	if c.TotalWeight != nil {
		return *c.TotalWeight / 2, "W/2"
	}
	return float64(c.Vertices) / 2, "n/2"
}

// scale is the power of two that takes a small total weight to 1 or more.
func (c Comparison) scale() float64 {
	if c.TotalWeight == nil {
		return 1
	}
	_, exponent := math.Frexp(*c.TotalWeight)
	return math.Ldexp(1, min(max(1-exponent, 0), 1023))
}

// stronger is [Stronger] at any scale of the weights.
func (c Comparison) stronger(a, b float64) bool { return Stronger(a*c.scale(), b*c.scale()) }

// Stronger reports whether the LP bound a is below b by more than a solver's
// tolerances can explain.
func Stronger(a, b float64) bool { return a < b-1e-6*max(1, math.Abs(b)) }
