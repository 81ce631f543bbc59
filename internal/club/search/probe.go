package search

import (
	"context"
	"errors"
	"math"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/crew"
)

// errNodes ends a search that has used up its nodes.
var errNodes = errors.New("the search has used up its nodes")

// A Prober runs the tree of [Tuned] many times on one graph, each time around
// one vertex and with other weights, as the pricing of columns does. It keeps its
// tables between the runs, and serves one goroutine.
type Prober struct {
	worker *worker
	walker *ball.Walker
}

// NewProber returns a prober for the clubs of p, which must include no vertex.
// Its weights are ignored. Of the options, only MaxMemory counts.
func NewProber(ctx context.Context, g *graph.Graph, p club.Problem, options Options) *Prober {
	s := newSearch(ctx, g, p, Options{MaxMemory: options.MaxMemory}, nil, allRules)
	s.neighbours = ball.Neighbours(g)
	w := newWorker(s, 0)
	return &Prober{w, ball.NewWalker(g, ball.Ranks(g, p.Exclude))}
}

// A Probe asks for the heaviest club through one vertex.
type Probe struct {
	Root     int
	Weights  *club.Weights
	Exclude  []int // besides the vertices that the prober's problem excludes
	MaxNodes int64 // 0 means no limit
}

// Run offers the record the clubs that it meets with a score above the record's
// size. It is no error to run out of nodes: the record's bound then stays above
// its size. A record whose size stays put receives many clubs.
func (p *Prober) Run(probe Probe, record Record) (Stats, error) {
	w := p.worker
	w.problem.Weights, w.problem.Include, w.record = probe.Weights, []int{probe.Root}, record
	w.nodes, w.maxNodes, w.localSearch = 0, probe.MaxNodes, localSearch{}
	near := p.around(probe)
	vertices, err := w.allocate(len(near))
	if err != nil {
		return Stats{}, err
	}
	copy(vertices, near)
	w.pool = newPool(record, []task{{vertices: vertices, kept: 1, bound: w.score(vertices)}})
	w.pool.open(crew.Of(w.ctx), 1, math.MaxInt64)
	if err = w.work(); errors.Is(err, errNodes) {
		err = nil
	}
	for _, t := range w.pool.tasks {
		w.recycle(t.vertices)
	}
	return Stats{Nodes: w.nodes}, err
}

// around returns the root and the vertices that may be in a club with it.
func (p *Prober) around(probe Probe) []int32 {
	rank := p.walker.Rank
	for _, v := range probe.Exclude {
		rank[v]--
	}
	var near []int32
	if rank[probe.Root] >= 0 {
		near = p.walker.Ball(p.worker.problem.K, int32(probe.Root))
	}
	for _, v := range probe.Exclude {
		rank[v]++
	}
	return near
}
