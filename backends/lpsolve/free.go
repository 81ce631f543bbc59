package lpsolve

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kclub-go/kclub/backends"
)

// boundFreeIntegers gives each free integer variable a bound that the rows
// imply. lp_solve splits a free variable in two, and then branches on the
// halves for ever.
func (in *instance) boundFreeIntegers(ctx context.Context) error {
	m := *in.model
	m.Lower, m.Upper = slices.Clone(m.Lower), slices.Clone(m.Upper)
	in.model = &m
	for v, integer := range m.Integer {
		free := func() bool { return integer && math.IsInf(m.Lower[v], -1) && math.IsInf(m.Upper[v], 1) }
		for _, maximise := range []bool{false, true} {
			if !free() {
				break
			}
			extreme, err := in.extreme(ctx, v, maximise)
			switch {
			case err != nil || in.stopped():
				return err
			case extreme.Status == backends.Optimal && maximise:
				m.Upper[v] = math.Ceil(extreme.Values[v])
			case extreme.Status == backends.Optimal:
				m.Lower[v] = math.Floor(extreme.Values[v])
			}
		}
		if free() {
			return fmt.Errorf("the integer variable %s has no bound on either side, and the solver cannot branch on it: give it one, or use highs", m.Name(v))
		}
	}
	return nil
}

// extreme optimises one variable over the relaxation.
func (in *instance) extreme(ctx context.Context, v int, maximise bool) (backends.Outcome, error) {
	m := in.model.Relaxed()
	m.Maximise, m.Objective = maximise, make([]float64, m.NumVariables())
	m.Objective[v] = 1
	lp := in.c.newInstance(m, nil)
	defer lp.Close()
	lp.added = in.added
	return lp.Run(ctx, backends.Hints{})
}
