// Package dense tells, by tables of bits, which vertices of a subgraph may be in
// a club together, while vertices are being removed from it.
//
// Two live vertices are near if they are joined through live vertices as the
// problem requires, and otherwise in conflict. A club is a set without conflicts.
package dense

import (
	"context"
	"fmt"
	"runtime/debug"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/ball"
	"github.com/kclub-go/kclub/internal/club/bitset"
	"github.com/kclub-go/kclub/internal/club/crew"
)

// smallTable is the most vertices for which a table of adjacency beats lists.
const smallTable = 2048

// rowsBetweenChecks keeps a stop prompt: the first write to a large table waits
// for each of its pages.
const rowsBetweenChecks = 4096

// A Subgraph is a part of a graph, numbered from 0. Loading another part reuses
// its memory. It serves one goroutine.
type Subgraph struct {
	Origin []int32 // the vertex of the whole graph behind each vertex
	// Idle are further vertices of the whole graph. Paths may use them, but the
	// tables know nothing of their conflicts. Neighbours numbers them last.
	Idle       []int32
	Neighbours bitset.Lists
	// Alive starts as every vertex. The caller removes from it, and never adds.
	Alive bitset.Set
	// Near has, in the row of a live vertex, itself and at least the live vertices
	// near it. After [Subgraph.Settle] it has no other live ones.
	Near bitset.Table
	// Work counts about how many words were read. It is the same on every machine.
	Work int64
	// Sweepers is the number of sweepers that the budget pays for with a large table.
	Sweepers int64

	ctx     context.Context
	crew    *crew.Crew
	hands   []hand
	widest  int // the most vertices so far, for which the crew was chosen
	whole   *bitset.Lists
	problem club.Problem
	budget  *Budget
	held    int64

	position  []int32      // of each vertex of the whole graph, from 1, while loading
	adjacent  bitset.Table // closed neighbourhoods; empty rows for the dead
	measured  bitset.Set   // who was alive when distances were last measured
	tested    bitset.Set   // who was alive when paths were last counted
	untouched bool         // nothing was measured yet
	untested  bool
	removed   bitset.Set
	dirty     bitset.Set
	scratch   bitset.Set
	present   []int32
	reach     []int32
	burden    []int32
	passable  []int32 // present or idle
	quorum    bitset.Table
	// Row d has the live vertices within d edges of one that was removed since
	// paths were last counted.
	aroundRemoved bitset.Table
	walks         walkCounter
}

// A hand is the scratch space of one thread of the crew.
type hand struct {
	prepared bool // for the loop at hand
	sweeper  ball.Sweeper
	paths    pathFinder
	colours  colourer
}

// SharedWork is the least work, in words, that pays for waking another thread.
const SharedWork = 1 << 19

// New returns an empty subgraph of whole. Its tables come out of the budget.
// Once ctx has ended, its answers mean nothing.
func New(ctx context.Context, whole *bitset.Lists, p club.Problem, budget *Budget) *Subgraph {
	p.K, p.R = min(p.K, whole.Len()+2*p.Robustness()), p.Robustness()
	if p.K <= 2 && p.Paths != club.Hereditary {
		p.Paths = club.Disjoint // walks and paths this short are disjoint
	} else if p.K == 1 {
		p.R = 1 // a clique is hereditary
	}
	team := crew.Of(ctx)
	return &Subgraph{ctx: ctx, crew: team, hands: make([]hand, team.Size()), whole: whole, problem: p, budget: budget, position: make([]int32, whole.Len())}
}

// Len returns the number of vertices, dead or alive.
func (s *Subgraph) Len() int { return len(s.Origin) }

func (s *Subgraph) tabulatesAdjacency() bool {
	return s.Len() <= smallTable && len(s.Idle) == 0 || s.problem.R > 1
}

func (s *Subgraph) needsQuorum() bool {
	return s.problem.R > 1 || s.problem.K == 2 && s.tabulatesAdjacency()
}

// Load makes s the subgraph on the given vertices, in their order. Call
// [Subgraph.Measure] or [Subgraph.Settle] before reading Near.
func (s *Subgraph) Load(vertices []int32) error { return s.LoadWithIdle(vertices, len(vertices)) }

// LoadWithIdle is like [Subgraph.Load], but all vertices after the first n are
// idle. That needs R = 1.
func (s *Subgraph) LoadWithIdle(vertices []int32, n int) error {
	s.Origin, s.Idle = append(s.Origin[:0], vertices[:n]...), append(s.Idle[:0], vertices[n:]...)
	if err := s.reserve(n); err != nil {
		return err
	}
	s.chooseCrew(len(vertices))
	induce(&s.Neighbours, s.whole, vertices, s.position)
	for _, set := range []*bitset.Set{&s.Alive, &s.measured, &s.tested, &s.removed, &s.dirty, &s.scratch} {
		set.Reset(n)
		set.Fill(n)
	}
	s.untouched, s.untested = true, true
	s.Work += int64(8 * len(s.Neighbours.Items))
	if !s.resize(&s.Near) || s.needsQuorum() && !s.resize(&s.quorum) || s.tabulatesAdjacency() && !s.resize(&s.adjacent) {
		return s.ctx.Err()
	}
	if s.tabulatesAdjacency() {
		return s.tabulateAdjacency()
	}
	return nil
}

// chooseCrew leaves room for the other threads, whose subgraphs may borrow as many.
func (s *Subgraph) chooseCrew(n int) {
	if n > s.widest {
		all := crew.Of(s.ctx)
		subgraphs := min(int64(all.Size()), s.budget.whole/max(s.held, 1))
		s.widest, s.crew = n, all.Within(subgraphs*ball.SweeperBytes(n))
		clear(s.hands[s.crew.Size():])
	}
}

// Crew returns the threads that may help with the loaded vertices.
func (s *Subgraph) Crew() *crew.Crew { return s.crew }

func (s *Subgraph) tabulateAdjacency() error {
	for v := range s.Len() {
		if v%rowsBetweenChecks == rowsBetweenChecks-1 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		clear(s.adjacent.Row(v))
	}
	// Column by column, no write waits for the one before.
	for v := range s.Len() {
		if v%rowsBetweenChecks == rowsBetweenChecks-1 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		s.adjacent.Row(v).Add(v)
		s.adjacent.AddToRows(s.Neighbours.At(v), v)
	}
	return nil
}

// resize reports false if the context ends first: the runtime can take seconds
// to hand over a very large table.
func (s *Subgraph) resize(table *bitset.Table) bool {
	n := s.Len()
	if n <= 4*rowsBetweenChecks {
		table.Resize(n, n)
		return true
	}
	resized := make(chan bitset.Table, 1)
	go func(copied bitset.Table) {
		copied.Resize(n, n)
		resized <- copied
	}(*table)
	select {
	case *table = <-resized:
		return true
	case <-s.ctx.Done():
		return false
	}
}

const largeTables = 16 << 20 // bytes

func (s *Subgraph) reserve(n int) error {
	bytes := bitset.Bytes(n, n)
	if s.needsQuorum() {
		bytes *= 3
	} else if s.tabulatesAdjacency() {
		bytes *= 2
	}
	if n > smallTable {
		bytes += s.Sweepers * ball.SweeperBytes(n)
	}
	if bytes > s.held {
		if !s.budget.Take(bytes - s.held) {
			return fmt.Errorf("%w: a subproblem of %d vertices needs %.1f MiB of tables", club.ErrMemory, n, float64(bytes)/(1<<20))
		}
		if s.held > largeTables {
			// The old tables would stay beside the new ones until some later collection.
			s.Near, s.quorum, s.adjacent = bitset.Table{}, bitset.Table{}, bitset.Table{}
			debug.FreeOSMemory()
		}
		s.held = bytes
		s.budget.Tidy()
	}
	return nil
}

// Release gives the tables back to the budget. s is empty afterwards.
func (s *Subgraph) Release() {
	held, budget := s.held, s.budget
	if *s = *New(s.ctx, s.whole, s.problem, budget); held > largeTables {
		debug.FreeOSMemory()
	}
	budget.Give(held)
}

// ContestedFirst moves the vertices that have a conflict among the given ones to
// the front, behind the first few, and returns their number. It needs no table.
func (s *Subgraph) ContestedFirst(vertices []int32, fixed int) int {
	n := len(vertices)
	induce(&s.Neighbours, s.whole, vertices, s.position)
	sweeper := &s.hands[0].sweeper
	sweeper.Prepare(&s.Neighbours, ball.Every(n), n)
	s.reach = bitset.Grow(s.reach, n)
	if !sweeper.Sizes(s.ctx, s.reach, s.problem.K) {
		return 0
	}
	next := fixed
	for i := fixed; i < n; i++ {
		if int(s.reach[i]) < n {
			vertices[next], vertices[i] = vertices[i], vertices[next]
			next++
		}
	}
	return next - fixed
}

// Degree returns the number of live neighbours of the live vertex v.
func (s *Subgraph) Degree(v int) int {
	if s.Len() <= bitset.LaneColumns {
		return s.adjacent.Row(v).CountCommon(s.Alive) - 1
	}
	degree := 0
	for _, w := range s.Neighbours.At(v) {
		if s.Alive.Has(int(w)) {
			degree++
		}
	}
	return degree
}

// Members returns the vertices of the whole graph behind a set, and the idle ones.
func (s *Subgraph) Members(set bitset.Set) []int {
	members := ball.Ints(s.Idle)
	for v := range set.All() {
		members = append(members, int(s.Origin[v]))
	}
	return members
}
