package formulation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/club"
)

// A Formulation is one way to state the problem as an integer program. Get one
// from [All] or [Lookup], or make your own with [New], [Command] or
// [Formulation.Extend].
type Formulation struct {
	Name    string
	Symbol  string // in Almeida and Carvalho (2014), such as "F_C"; may be empty
	Source  string // the paper that proposed it
	Summary string
	// Version is for a formulation of your own. Change it with the code, so that a
	// study does not reuse the results of the old one.
	Version string

	// Lazy formulations have exponentially many rows, and leave most of them to
	// the model's separator.
	Lazy bool
	// BoundOnly formulations admit sets that are not clubs. Their optimum is an
	// upper bound and must not be shown as a club.
	BoundOnly bool

	aliases []string
	onlyK   int // 0 for any
	robust  robustness
	// hereditary formulations also model that kind of paths, at any k that they take.
	hereditary bool
	build      func(*Builder)

	own       bool         // some of it is a user's
	pathKinds []club.Paths // with robust set to chosenPaths
	command   []string
	err       error // why it cannot be built
}

// robustness says what a formulation can do with R > 1.
type robustness int

const (
	notRobust robustness = iota
	disjointPaths
	overlappingWalks
	chosenPaths
)

// maxFlowK is the largest k at which short paths behave like a flow: the most
// disjoint paths equal the smallest cut, and a lightest cut is easy to find.
const maxFlowK = 4

// All lists the formulations.
func All() []Formulation {
	const (
		bourjolly = "Bourjolly, Laporte and Pesant 2002"
		veremyev  = "Veremyev and Boginski 2012"
		almeida12 = "Almeida and Carvalho 2012"
		almeida14 = "Almeida and Carvalho 2014"
	)
	return []Formulation{
		{
			Name: "chain", Symbol: "F_C", Source: bourjolly, build: chain,
			Summary: "a variable for each short path",
		},
		{
			Name: "common-neighbour", Source: bourjolly, build: commonNeighbour,
			Summary: "a row for each pair, over its common neighbours",
			onlyK:   2, robust: disjointPaths, hereditary: true, aliases: []string{"common-neighbor"},
		},
		{
			Name: "recursive", Symbol: "F_R", Source: veremyev, build: recursive,
			Summary: "a variable for each pair and length",
		},
		{
			Name: "enhanced-recursive", Symbol: "F_ER", Source: almeida14, build: enhancedRecursive,
			Summary: "recursive, from both ends and without detours",
		},
		{
			Name: "walk-count", Source: veremyev, build: walkCount,
			Summary: "integer counts of walks",
			robust:  overlappingWalks,
		},
		{
			Name: "edge-product", Source: veremyev, build: edgeProduct,
			Summary: "a variable for each edge, over all three-edge chains",
			onlyK:   3,
		},
		{
			Name: "neighbourhood", Symbol: "F_N", Source: almeida12, build: neighbourhood,
			Summary: "a variable for each edge, over bridges only",
			onlyK:   3, aliases: []string{"neighborhood"},
		},
		{
			Name: "node-cut-set", Symbol: "F_S", Source: almeida12, build: nodeCutSet,
			Summary: "a row for each minimal cover of a pair's bridges",
			onlyK:   3, Lazy: true,
		},
		{
			Name: "weighted-cut-set", Symbol: "F_S-gamma", Source: almeida14, build: weightedCutSet,
			Summary: "node-cut-set, each vertex weighted by its bridges",
			onlyK:   3, Lazy: true, aliases: []string{"F_Sγ"},
		},
		{
			Name: "enhanced-chain", Symbol: "F_EC", Source: almeida14, build: enhancedChain,
			Summary: "a variable for each pair and bridge",
			onlyK:   3, robust: disjointPaths, aliases: []string{"FEC-R"},
		},
		{
			Name: "cut-like", Source: "Salemi and Buchanan 2020; Lu et al. 2022", build: cutLike,
			Summary: "a row for each minimal set that cuts a pair's short paths",
			robust:  disjointPaths, hereditary: true, Lazy: true,
		},
		{
			Name: "k-clique", Source: "Bourjolly, Laporte and Pesant 2000", build: kClique,
			Summary:   "far pairs only: an upper bound, not a model of clubs",
			BoundOnly: true,
		},
	}
}

// Names lists the name of each formulation.
func Names() []string {
	var names []string
	for _, f := range All() {
		names = append(names, f.Name)
	}
	return names
}

// Lookup finds a formulation by its name, its symbol or its American spelling.
// Case, hyphens and underscores do not matter. Each plus sign adds one of the
// [Cuts], as in "chain+far-sets".
func Lookup(name string) (Formulation, error) { return Find(name) }

// Find is like [Lookup], and also knows the given formulations.
func Find(name string, own ...Formulation) (Formulation, error) {
	// From the whole name down, since a given formulation may have cuts already.
	parts, known := strings.Split(name, "+"), slices.Concat(own, All())
	for end := len(parts); end > 0; end-- {
		stem := strings.Join(parts[:end], "+")
		if at := slices.IndexFunc(known, func(f Formulation) bool { return f.answersTo(stem) }); at >= 0 {
			f := known[at].With(parts[end:]...)
			return f, f.check()
		}
	}
	var names []string
	for _, f := range known {
		names = append(names, f.Name)
	}
	return Formulation{}, fmt.Errorf("unknown formulation %q: choose from %s", parts[0], strings.Join(names, ", "))
}

func (f Formulation) answersTo(name string) bool {
	matches := func(known string) bool { return sameName(known, name) }
	return matches(f.Name) || !f.own && (matches(f.Symbol) || slices.ContainsFunc(f.aliases, matches))
}

var plainName = strings.NewReplacer("-", "", "_", "", " ", "", "[", "", "]", "")

func sameName(known, name string) bool {
	return known != "" && strings.EqualFold(plainName.Replace(known), plainName.Replace(name))
}

// Scope says for people which problems f applies to, as in "k = 3, R = 1".
func (f Formulation) Scope() string {
	k := "any k"
	if f.onlyK != 0 {
		k = fmt.Sprintf("k = %d", f.onlyK)
	}
	switch {
	case f.robust == notRobust:
		return k + ", R = 1"
	case f.robust == chosenPaths:
		return k + ", any R"
	case f.robust == overlappingWalks:
		return k + ", any R of walks"
	case f.onlyK == 0:
		return fmt.Sprintf("%s, R = 1; k <= %d, any R", k, maxFlowK)
	}
	return k + ", any R"
}

// Applies returns nil if f can state p. Otherwise the error says why not, and
// which formulations can.
func (f Formulation) Applies(p club.Problem) error {
	if err := f.check(); err != nil {
		return err
	}
	reason := f.objection(p)
	if reason == "" {
		return nil
	}
	var others []string
	for _, other := range All() {
		if !other.BoundOnly && other.objection(p) == "" {
			others = append(others, other.Name)
		}
	}
	if len(others) == 0 {
		return fmt.Errorf("%s %s; no formulation fits this problem, but the search solves it", f.Name, reason)
	}
	return fmt.Errorf("%s %s; use %s", f.Name, reason, strings.Join(others, ", "))
}

func (f Formulation) objection(p club.Problem) string {
	switch {
	case f.onlyK != 0 && p.K != f.onlyK:
		return fmt.Sprintf("needs k = %d, not %d", f.onlyK, p.K)
	case p.Robustness() == 1:
		return ""
	case f.robust == notRobust:
		return fmt.Sprintf("needs R = 1, not %d", p.R)
	case f.robust == chosenPaths && f.pathKinds != nil && !slices.Contains(f.pathKinds, p.Paths):
		return fmt.Sprintf("is not made for paths of the kind %v", p.Paths)
	case p.Paths == club.Hereditary && f.robust != chosenPaths && !f.hereditary:
		return "does not model hereditary clubs"
	case p.Paths == club.Hereditary || p.K <= 2: // walks and paths of at most two edges are disjoint
		return ""
	case f.robust == overlappingWalks && p.Paths != club.Walks:
		return fmt.Sprintf("counts walks, not %v paths", p.Paths)
	case f.robust == disjointPaths && p.Paths == club.Distinct:
		return "counts disjoint paths, not distinct ones"
	case f.robust == disjointPaths && p.Paths != club.Disjoint:
		return "counts disjoint paths, not walks"
	case f.robust == disjointPaths && p.K > maxFlowK:
		return fmt.Sprintf("needs k <= %d for R > 1, not %d", maxFlowK, p.K)
	}
	return ""
}
