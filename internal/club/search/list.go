package search

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/club/heuristic"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/club/dense"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/invalid"
)

// ErrLimit ends a list that has more groups than its limit.
var ErrLimit = errors.New("there are more groups than the limit")

// ListOptions say which groups [List] yields.
type ListOptions struct {
	Threads   int   // 0 means 1
	MaxMemory int64 // in bytes; 0 means club.DefaultMaxMemory

	Cliques bool // k-cliques in place of clubs: their paths may leave the group
	// Accept, if set, picks among the maximal k-cliques. It must be safe for concurrent use.
	Accept  func(members []int) bool
	MinSize int
	Largest bool // only the groups as large as the first
	Limit   int  // 0 means none
	// Progress, if set, is told from time to time the size that the list has come down to.
	Progress func(size int)
}

// List yields the solutions of p that lie inside no other: the largest first, and
// those of one size in the order of their members. The same options give the same
// list on any number of threads. A list that is incomplete ends with an error:
// [ErrLimit], one that matches [club.ErrMemory], or that of ctx.
//
// It runs the tree of [Tuned] once for each band of sizes, with a record that does
// not rise. Each maximal club is then a leaf, and a leaf is maximal unless it lies
// inside a larger one.
func List(ctx context.Context, g *graph.Graph, p club.Problem, options ListOptions) iter.Seq2[[]int, error] {
	return func(yield func([]int, error) bool) {
		l := &lister{ListOptions: options, ctx: ctx, graph: g, problem: p, yield: yield}
		if err := l.run(); err != nil && !errors.Is(err, errEnough) {
			yield(nil, err)
		}
	}
}

// errEnough says that the caller has left the loop.
var errEnough = errors.New("enough")

type lister struct {
	ListOptions
	ctx     context.Context
	graph   *graph.Graph
	problem club.Problem
	yield   func([]int, error) bool

	count  int
	memory *dense.Budget // for groups
	listed supersets
}

func (l *lister) run() error {
	top, err := l.prepare()
	for width, before := 1, int64(0); err == nil && top >= l.MinSize && (l.count == 0 || !l.Largest); {
		if l.Progress != nil {
			l.Progress(top)
		}
		b := l.search(top, width, l.Threads)
		if b.full != nil && (width > 1 || l.Threads > 1) {
			b = l.repeat(b)
		}
		err = l.emit(b)
		// Each band repeats the work of those above it, which should be much less.
		if top, width = b.Size(), top-b.Size(); b.nodes <= 2*before {
			width *= 2
		}
		before = b.nodes
	}
	return err
}

// prepare returns the size of the largest group.
func (l *lister) prepare() (top int, err error) {
	if l.problem.Weights != nil {
		return 0, invalid.Errorf("groups are listed by size, not by weight")
	}
	if l.MaxMemory == 0 {
		l.MaxMemory = club.DefaultMaxMemory
	}
	if l.Limit == 0 {
		l.Limit = math.MaxInt
	}
	l.MinSize, l.MaxMemory = max(l.MinSize, 1), max(l.MaxMemory/2, 1)
	l.memory = dense.NewBudget(l.MaxMemory)
	if l.Cliques {
		least := l.MinSize
		if l.problem.R = 1; l.Largest && l.Accept == nil {
			least = max(least, len(heuristic.Ball(l.ctx, l.graph, l.problem)))
		}
		if l.graph, err = kthPower(l.ctx, l.graph, l.problem, least-1, l.memory); err != nil {
			return 0, err
		}
		l.problem.K = 1
	}
	largest := incumbent.New(l.graph.NumVertices())
	_, err = Tuned(l.ctx, l.graph, l.problem, Options{Threads: l.Threads, MaxMemory: l.MaxMemory}, largest)
	return largest.Size(), err
}

func (l *lister) search(top, width, threads int) *band {
	b := &band{lister: l, top: top, bound: l.graph.NumVertices(), bySize: map[int][][]int{}}
	b.floor.Store(int64(max(top-width, l.MinSize-1)))
	rules := allRules
	rules.localSearch, rules.listing = false, true
	stats, err := tuned(l.ctx, l.graph, l.problem, Options{Threads: threads, MaxMemory: l.MaxMemory}, b, rules)
	b.nodes, b.err = stats.Nodes, err
	return b
}

// repeat searches the top size of a full band on one thread, so that the same groups
// come first in every run. It keeps a few of the old ones, in case it is stopped.
func (l *lister) repeat(full *band) *band {
	full.release()
	old := full.bySize[full.top]
	old, full.bySize = slices.Clone(old[:min(len(old), mostAfterStop)]), nil
	b := l.search(full.top, 1, 1)
	if b.err != nil && len(b.bySize[b.top]) < len(old) {
		b.bySize[b.top] = old
	}
	return b
}

// mostAfterStop is the number of groups of one size that are sorted after a stop.
const mostAfterStop = 4096

// emit yields the groups of a band that are known to be maximal.
func (l *lister) emit(b *band) error {
	b.release()
	decided := 0
	if b.err != nil {
		decided = min(b.bound, b.top) // every larger leaf was met
	}
	for _, size := range slices.Backward(slices.Sorted(maps.Keys(b.bySize))) {
		if size < decided {
			break
		}
		if l.Largest && l.count > 0 {
			return nil
		}
		groups, stop := b.bySize[size], l.ctx.Err()
		if stop != nil {
			groups = groups[:min(len(groups), mostAfterStop)]
		}
		slices.SortFunc(groups, slices.Compare)
		for _, members := range groups {
			if err := l.emitIfMaximal(members); err != nil {
				return err
			}
		}
		if len(groups) < len(b.bySize[size]) {
			return stop
		}
	}
	return errors.Join(b.full, b.err)
}

var errGroupMemory = fmt.Errorf("%w for the groups", club.ErrMemory)

func (l *lister) emitIfMaximal(members []int) error {
	if l.listed.cover(members) {
		return nil
	}
	if l.count == l.Limit {
		return ErrLimit
	}
	// The tree itself offers no clique that is not maximal.
	if !l.Cliques && !l.Largest && !l.memory.Take(l.listed.add(members)) {
		return errGroupMemory
	}
	if l.count++; !l.yield(members, nil) {
		return errEnough
	}
	return nil
}

// A band is a [Record] that collects the leaves above its floor and up to its top.
// When they are too many it gives up its smallest size, and at last stops.
type band struct {
	*lister
	top   int
	floor atomic.Int64
	nodes int64
	err   error // of the search

	mutex  sync.Mutex
	bySize map[int][][]int
	groups int
	held   int64 // bytes
	bound  int
	full   error // why the top size alone is too much
}

func (b *band) Size() int { return int(b.floor.Load()) }

func (b *band) Tighten(bound int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.bound = min(b.bound, bound)
}

func (b *band) Bound() int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return max(b.bound, b.Size())
}

func (b *band) Offer(members []int) bool {
	size := len(members)
	if size > b.top || size <= b.Size() {
		return false
	}
	members = slices.Sorted(slices.Values(members))
	if b.listed.cover(members) || b.Cliques && b.Accept != nil && !b.Accept(members) {
		return false
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for size > b.Size() && !b.memory.Take(groupBytes(size)) {
		b.shed(size, errGroupMemory)
	}
	if size > b.Size() {
		b.bySize[size], b.groups, b.held = append(b.bySize[size], members), b.groups+1, b.held+groupBytes(size)
		// Leaves below the top may yet prove not to be maximal, so there is room for more.
		const spare = 4096
		if left := b.Limit - b.count; len(b.bySize[b.top]) > left {
			b.stop(ErrLimit)
		} else if b.groups-spare > left {
			b.shed(size, ErrLimit)
		}
	}
	return false
}

func groupBytes(size int) int64 { return int64(16*size + 48) } // with the slack of growing slices

// shed gives up the smallest size, of those held and the one at hand.
func (b *band) shed(size int, cause error) {
	for other := range b.bySize {
		size = min(size, other)
	}
	if size == b.top {
		b.stop(cause)
		return
	}
	bytes := int64(len(b.bySize[size])) * groupBytes(size)
	b.groups, b.held = b.groups-len(b.bySize[size]), b.held-bytes
	b.memory.Give(bytes)
	delete(b.bySize, size)
	b.floor.Store(int64(size))
}

func (b *band) stop(cause error) {
	b.full = cause
	maps.DeleteFunc(b.bySize, func(size int, _ [][]int) bool { return size < b.top })
	b.floor.Store(int64(b.graph.NumVertices()))
}

func (b *band) release() {
	b.memory.Give(b.held)
	b.held = 0
}
