package highs

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/internal/dynlib"
	"github.com/kclub-go/kclub/backends/internal/option"
)

// The types of options.
const (
	intOption    = 1
	doubleOption = 2
)

var (
	bans = []option.Ban{
		{Names: regexp.MustCompile(`^(time_limit|threads|output_flag|log_to_console)$`), Reason: option.Ours},
		{Names: regexp.MustCompile(`file|^write_`), Reason: option.File},
		{
			Names:  regexp.MustCompile(`^(objective_bound|solve_relaxation|infinite_.*|.*_matrix_value|user_.*_scale|icrash.*|use_original_HFactor_logic)$`),
			Reason: option.Unsound,
		},
	}
	tolerances = regexp.MustCompile(`_tol(erance)?$`)
)

// A backend is the library with the user's options.
type backend struct {
	*library
	options map[string]string
}

// Caveat warns of a version with faults in presolve.
func (c *library) Caveat() string {
	if !c.faultyPresolve() {
		return ""
	}
	return "HiGHS " + c.Version() + " has faults in presolve, so a model of your own is solved without it, more slowly;" +
		" a newer HiGHS, 1.15, mends them, and scripts/install-solvers gets it from conda-forge"
}

// faultyPresolve is true of 1.10, which calls some feasible models infeasible, and
// of the versions between it and the first that is known to be right on those.
func (c *library) faultyPresolve() bool { return c.version.Before(1, 15) }

func (b *backend) WithOptions(options map[string]string) (backends.Backend, error) {
	h := b.create()
	defer b.destroy(h)
	b.setBoolOption(h, "output_flag", 0)
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if err := b.tryOption(h, name, options[name]); err != nil {
			return nil, err
		}
	}
	return &backend{b.library, option.Merge(b.options, options)}, nil
}

func (c *library) tryOption(h uintptr, name, value string) error {
	var kind int32
	if strings.ContainsRune(name, 0) || c.optionType(h, name, &kind) == callFailed {
		return option.Unknown(c.Name(), name, c.optionNames(h))
	}
	if err := option.Check(c.Name(), name, bans); err != nil {
		return err
	}
	if c.faultyPresolve() && (strings.HasPrefix(name, "presolve") && value != "off" || name == "mip_root_presolve_only") {
		return option.Refuse(c.Name(), name, "this version has faults in presolve")
	}
	// HiGHS reads what is no number as 0.
	var number, usual float64
	var err error
	switch kind {
	case intOption:
		_, err = strconv.ParseInt(value, 10, 32)
	case doubleOption:
		number, err = option.Number(value)
		c.doubleOption(h, name, &usual)
	}
	if err != nil || strings.ContainsRune(value, 0) || c.setOption(h, name, value) != callOK {
		return option.BadValue(c.Name(), name, value)
	}
	if tolerances.MatchString(name) && number > usual {
		return option.Refuse(c.Name(), name, option.Loosened)
	}
	return nil
}

// optionNames is only for an error, so the few kilobytes that HiGHS allocates are not freed.
func (c *library) optionNames(h uintptr) []string {
	var names []string
	for i := range c.numOptions(h) {
		var name *byte
		if c.optionName(h, i, &name) == callOK {
			names = append(names, dynlib.String(name))
		}
	}
	return names
}
