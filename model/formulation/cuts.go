package formulation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/internal/usertext"
)

// A cutFamily is a set of valid rows over x, which any formulation can take.
type cutFamily struct {
	name  string
	onlyK int // 0 for any
	add   func(*Builder)
}

var cutFamilies = []cutFamily{{"far-sets", 0, farSets}, {"independent-sets", 2, independentSets}}

// Cuts lists the names that [Formulation.With] takes.
func Cuts() []string {
	var names []string
	for _, family := range cutFamilies {
		names = append(names, family.name)
	}
	return names
}

// With returns f with some of the [Cuts] as lazy rows, under a name such as
// "chain+far-sets". [Formulation.Applies] reports an unknown one.
func (f Formulation) With(cuts ...string) Formulation {
	for _, name := range cuts {
		at := slices.IndexFunc(cutFamilies, func(family cutFamily) bool { return sameName(family.name, name) })
		if at < 0 {
			f.err = cmp.Or(f.check(), fmt.Errorf("unknown cuts %q: choose %s", name, usertext.Or(Cuts())))
			continue
		}
		family := cutFamilies[at]
		if f.err = f.check(); slices.Contains(strings.Split(f.Name, "+")[1:], family.name) {
			continue
		}
		if family.onlyK != 0 && f.onlyK != 0 && family.onlyK != f.onlyK {
			f.err = cmp.Or(f.err, fmt.Errorf("%s needs k = %d, but %s needs k = %d", f.Name, f.onlyK, family.name, family.onlyK))
		}
		f.Name, f.aliases, f.onlyK = f.Name+"+"+family.name, nil, cmp.Or(f.onlyK, family.onlyK)
		if f.Symbol != "" {
			f.Symbol += "+" + family.name
		}
		f = f.followedBy(family.add)
	}
	return f
}

// farSets adds x(I) <= 1 for each set I of vertices that are all more than k apart.
func farSets(b *Builder) { addSetRows(b, false) }

// independentSets adds, at k = 2 and for each set I without an edge,
//
//	x(I) - the sum of (n(v, I) - 1) x_v <= 1
//
// over the vertices v with n(v, I) > 1 neighbours in I. It holds because t members
// of I must be linked up, and a vertex next to d of them makes d - 1 links.
func independentSets(b *Builder) { addSetRows(b, true) }

func addSetRows(b *Builder, linked bool) {
	if int64(b.n)*int64(b.n)/64 > int64(max(b.options.MaxNonzeros, DefaultMaxNonzeros)) {
		b.err = fmt.Errorf("%w, with too many vertices for these cuts", ErrTooLarge)
		return
	}
	if b.model == nil && !b.AllRows() {
		return
	}
	sets := &setRows{g: b.g, far: farTable(b), linked: linked, quick: b.options.QuickCuts}
	if b.AllRows() {
		sets.list(b)
	} else {
		b.lazy = append(b.lazy, sets)
	}
}
