// Package search is the branch-and-bound behind club/search, with the entry points
// that only this module needs: lists, pieces, conflicts, probes and the parts of a job.
package search

// A Record receives what a search finds. It must be safe for concurrent use.
// For a problem with weights, each size and bound is a [club.Problem.Score].
type Record interface {
	// Size returns the size of the best club so far, or 0.
	Size() int
	// Offer is given a club, and reports whether it is the best so far.
	Offer(members []int) bool
	// Tighten is told that any club larger than the best has at most bound members.
	Tighten(bound int)
	// Bound returns the lowest bound so far, or Size if that is more.
	Bound() int
}

// Options are the limits and switches of a search.
type Options struct {
	Threads          int   // for Tuned; 0 means 1
	MaxMemory        int64 // in bytes, for tables and open subproblems; 0 means club.DefaultMaxMemory
	NoReduce         bool  // Tuned works on the whole graph, without a first club
	NoStableSetBound bool  // Bourjolly bounds a node by its number of vertices alone
}

// Stats counts the work of a search.
type Stats struct {
	Nodes         int64
	TerminalNodes int64      // for Bourjolly
	StableSets    StableSets // for Bourjolly
}

// StableSets describes the stable-set problems behind the bound of [Bourjolly],
// without their isolated vertices, as table 3 of the paper does.
type StableSets struct {
	Count            int64   `json:"count"`
	MeanSize         float64 `json:"mean_size"`
	MeanDensity      float64 `json:"mean_density"`
	MaxSize          int     `json:"max_size"`
	DensityOfLargest float64 `json:"density_of_largest"`
}

func (s *StableSets) add(size int, density float64) {
	s.Count++
	s.MeanSize += (float64(size) - s.MeanSize) / float64(s.Count)
	s.MeanDensity += (density - s.MeanDensity) / float64(s.Count)
	if size > s.MaxSize {
		s.MaxSize, s.DensityOfLargest = size, density
	}
}
