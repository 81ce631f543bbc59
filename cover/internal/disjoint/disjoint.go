// Package disjoint looks for few clubs that do not overlap, by local search from a cover.
//
// Balls may overlap freely: if each vertex goes to its nearest centre, so does its
// way there. So a part is either a ball, known by its centre, or a club that is
// listed. Only listed clubs own their members, and no ball reaches through those.
package disjoint

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover/internal/walk"
	"github.com/kclub-go/kclub/graph"
)

// A Club that is a ball has a centre: a vertex, or for odd k a clique. The members
// of one that is given to a search are in increasing order.
type Club struct{ Members, Centre []int32 }

const (
	none  = -1
	trial = 0 // a part that is empty but for a moment
)

// A Search has one part fewer than the best partition, and tries to leave no vertex
// open, that is, in no part. A vertex gains weight while it is open.
type Search struct {
	g       *graph.Graph
	problem club.Problem
	radius  int
	random  *rand.Rand
	walker  *walk.Walker
	known   Known

	ledger
	steps    int64
	ballWork int64 // that swaps have taken, less that of the other moves
	centring
	mending
}

// Known returns at random a club that holds v, or one without members.
type Known func(v int32, random *rand.Rand) Club

// New returns a search for clubs of p, which includes and excludes no vertex.
func New(g *graph.Graph, p club.Problem, known Known) *Search {
	n := g.NumVertices()
	return &Search{
		g: g, problem: p, radius: p.K / 2, random: rand.New(rand.NewPCG(1, 3)), walker: walk.New(g), known: known,
		centring: newCentring(n), mending: newMending(n),
	}
}

// Work returns the steps of inner loops so far.
func (s *Search) Work() int64 { return s.walker.Work + s.work }

// Restart begins anew from a cover. The clubs that are no balls keep only what
// they need to hold the vertices that no other does.
func (s *Search) Restart(ctx context.Context, cover []Club) {
	s.ledger = newLedger(s.g.NumVertices(), s.Work()-s.walker.Work)
	later := make([]int32, s.g.NumVertices()) // the clubs to come that hold each vertex
	for _, c := range cover {
		if part := s.addPart(); c.Centre != nil {
			s.put(part, s.ball(c.Centre))
		} else {
			for _, v := range c.Members {
				later[v]++
			}
		}
	}
	s.assessTolls()
	for part, c := range cover {
		if c.Centre == nil && ctx.Err() == nil {
			for _, v := range c.Members {
				later[v]--
			}
			s.relist(int32(1+part), s.trim(ctx, c.Members, func(v int32) bool { return later[v]+s.count[v] == 0 }))
		}
	}
}

func (s *Search) hasBalls() bool { return s.problem.Robustness() == 1 }

// Run searches for a partition into fewer clubs than toBeat, until it has one of
// least clubs, has done that much work, or ctx ends. It returns the smallest, or nil.
// An open vertex is a club of its own there.
func (s *Search) Run(ctx context.Context, least, toBeat int, work int64) []Club {
	var best []Club
	for limit := s.Work() + work; ; s.steps++ {
		if count := s.used + len(s.open); count < toBeat {
			best, toBeat = slices.Clone(s.parts), count
			s.work += int64(len(best))
		}
		if toBeat <= least || s.Work() >= limit || ctx.Err() != nil {
			break
		}
		before := s.Work()
		if s.journal = s.journal[:0]; s.used >= toBeat {
			s.relist(s.cheapest(func(int32) bool { return true }), nil)
		} else if s.hasBalls() && s.ballWork <= 0 {
			s.swap(toBeat - 1)
			s.ballWork += s.Work() - before
		} else {
			s.vary(ctx, toBeat-1)
			s.ballWork -= s.Work() - before
		}
	}
	if best == nil {
		return nil
	}
	return s.partition(best)
}

// partition gives each vertex that is not listed to its nearest centre.
func (s *Search) partition(parts []Club) (clubs []Club) {
	home := slices.Repeat([]int32{none}, s.g.NumVertices())
	for part, c := range parts {
		for _, v := range c.listed() {
			home[v] = int32(part)
		}
	}
	var centres []int32
	clubs = make([]Club, len(parts))
	for part, c := range parts {
		for _, v := range c.Centre {
			if home[v] == none {
				home[v], centres = int32(part), append(centres, v)
				clubs[part].Centre = append(clubs[part].Centre, v)
			}
		}
	}
	for _, v := range s.walker.Ball(s.radius, func(v int32) bool { return home[v] == none }, centres...)[len(centres):] {
		neighbours, nearer := s.g.Neighbours(int(v)), s.walker.Distance(v)-1
		home[v] = home[neighbours[slices.IndexFunc(neighbours, func(u int32) bool { return s.walker.Distance(u) == nearer })]]
	}
	for v, part := range home {
		if part == none {
			clubs = append(clubs, Club{Members: []int32{int32(v)}})
		} else {
			clubs[part].Members = append(clubs[part].Members, int32(v))
		}
	}
	return slices.DeleteFunc(clubs, func(c Club) bool { return c.Members == nil })
}

// listed returns the vertices that c owns.
func (c Club) listed() []int32 {
	if c.Centre != nil {
		return nil
	}
	return c.Members
}

func (s *Search) isFree(v int32) bool { return s.owner[v] == none }

func (s *Search) pick(vertices []int32) int32 { return vertices[s.random.IntN(len(vertices))] }
