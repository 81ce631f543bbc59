package lpsolve

import (
	"maps"
	"math"
	"slices"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/option"
)

// A parameter is an option, named after the function of the C API that sets it.
type parameter struct {
	most float64 // the least is 0
	gap  bool    // a real number that loosens optimality; the others are whole
	set  func(c *library, lp uintptr, value float64)
}

const (
	floorFirst = "floor_first"
	ruleBits   = 7 // of a pivoting or branching rule; the others are modes
)

var parameters = map[string]parameter{
	"mip_gap_abs": {infinity, true, func(c *library, lp uintptr, gap float64) { c.setGap(lp, true, gap) }},
	"mip_gap_rel": {infinity, true, func(c *library, lp uintptr, gap float64) { c.setGap(lp, false, gap) }},
	"scaling":     {511, false, func(c *library, lp uintptr, mode float64) { c.setScaling(lp, int32(mode)) }},
	floorFirst:    {2, false, func(c *library, lp uintptr, mode float64) { c.setFloorFirst(lp, int32(mode)) }},
	"pivoting": {3, false, func(c *library, lp uintptr, rule float64) {
		c.setPivoting(lp, c.pivoting(lp)&^ruleBits|int32(rule))
	}},
	"bb_rule": {6, false, func(c *library, lp uintptr, rule float64) {
		c.setBranchRule(lp, c.branchRule(lp)&^ruleBits|int32(rule))
	}},
}

// A backend is the library with the user's options.
type backend struct {
	*library
	options map[string]string
}

func (b *backend) WithOptions(options map[string]string) (backends.Backend, error) {
	for _, name := range slices.Sorted(maps.Keys(options)) {
		p, known := parameters[name]
		if !known {
			return nil, option.Unknown(b.Name(), name, slices.Sorted(maps.Keys(parameters)))
		}
		if value, err := option.Number(options[name]); err != nil || value < 0 || value > p.most || !p.gap && value != math.Trunc(value) {
			return nil, option.BadValue(b.Name(), name, options[name])
		}
	}
	return &backend{b.library, option.Merge(b.options, options)}, nil
}

// setOptions reports whether one of them is a gap above 0.
func (b *backend) setOptions(lp uintptr) (gap bool) {
	for name, text := range b.options {
		value, _ := option.Number(text) // WithOptions has checked it
		if p := parameters[name]; !p.gap || value > 0 {
			p.set(b.library, lp, value)
			gap = gap || p.gap
		}
	}
	return gap
}
