package runs

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/internal/table"
)

// A Measure reads a number from a finished run, or NaN if it has none.
type Measure func(Run) float64

// Size measures the club, or the k-clique.
func Size(r Run) float64 {
	if r.Name == compare.KClique {
		return float64(r.Outcome.UpperBound)
	}
	return float64(r.Outcome.Size)
}

// Seconds measures the time of any kind of run.
func Seconds(r Run) float64 { return r.Outcome.Seconds + r.Relaxation.Seconds }

// TerminalNodes measures the leaves of Bourjolly's tree.
func TerminalNodes(r Run) float64 { return float64(r.Outcome.TerminalNodes) }

// Bound measures the LP bound.
func Bound(r Run) float64 { return r.Relaxation.LPBound }

// Gap measures the LP gap in per cent.
func Gap(r Run) float64 {
	if r.Relaxation.Gap == nil {
		return math.NaN()
	}
	return 100 * *r.Relaxation.Gap
}

// Distance measures how far the LP bound is above the lowest of its case, in per cent.
func Distance(r Run) float64 {
	best := Bound(r)
	for _, other := range r.Record.Formulations {
		if other.Skipped == "" && other.LPBound > 0 {
			best = min(best, other.LPBound)
		}
	}
	if !compare.Stronger(best, Bound(r)) {
		return 0
	}
	return 100 * (Bound(r) - best) / best
}

// A Sample holds a measure of those among the planned runs that have one.
type Sample struct {
	Values  []float64
	Planned int
	Lost    int // runs that ran and gave no value
}

// Sample measures the finished runs.
func (l List) Sample(measure Measure) Sample {
	s := Sample{Planned: len(l)}
	for _, r := range l.Finished() {
		if value := measure(r); !math.IsNaN(value) {
			s.Values = append(s.Values, value)
		}
	}
	s.Lost = len(l.Ran()) - len(s.Values)
	return s
}

// Complete reports whether the mean is over all the planned runs. If not, it
// favours the easy cases.
func (s Sample) Complete() bool { return s.Planned > 0 && len(s.Values) == s.Planned }

// Mean is NaN for no values.
func (s Sample) Mean() float64 { return stat.Mean(s.Values, nil) }

// Cell shows the mean, and says so if some runs are yet to come. If one gave no
// value it shows only their count, for that mean would compare with no other.
func (s Sample) Cell(decimals int) table.Cell {
	switch {
	case s.Planned == 0:
		return table.Cell{}
	case len(s.Values) == 0 || s.Lost > 0:
		return table.Text(fmt.Sprintf("(%d of %d)", len(s.Values), s.Planned))
	case !s.Complete():
		return table.Text(fmt.Sprintf("%.*f (%d of %d)", decimals, s.Mean(), len(s.Values), s.Planned))
	}
	return table.Fixed(s.Mean(), decimals)
}

// ErrorCell shows the standard error of the mean.
func (s Sample) ErrorCell(decimals int) table.Cell {
	if len(s.Values) < 2 || s.Lost > 0 {
		return table.Cell{}
	}
	return table.Fixed(stat.StdErr(stat.StdDev(s.Values, nil), float64(len(s.Values))), decimals)
}

// Differs reports whether a published mean of count other instances, rounded to
// one decimal, is further from ours than sampling explains. It is a two-sided
// t-test at the 5% level, for two values or more. The papers give no variances,
// so ours stands for both.
func (s Sample) Differs(published float64, count int) bool {
	n, variance := float64(len(s.Values)), stat.Variance(s.Values, nil)
	whole := true
	for _, value := range s.Values {
		whole = whole && value == math.Round(value)
	}
	if _, fraction := math.Modf(published); whole {
		// Whole numbers with this mean vary at least so much, even if ours do not.
		variance = max(variance, fraction*(1-fraction))
	}
	quantile := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	return math.Abs(s.Mean()-published) > 0.05+1e-9+quantile*math.Sqrt(variance*(1/n+1/float64(count)))
}
