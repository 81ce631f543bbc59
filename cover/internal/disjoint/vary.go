package disjoint

import (
	"context"
	"math"
	"slices"
)

// vary tries one move that changes a listed club, and keeps it if it does no harm.
func (s *Search) vary(ctx context.Context, most int) {
	if s.Work() > s.assessedAt+8*int64(s.g.NumVertices()+2*s.g.NumEdges()) {
		s.assessTolls()
	}
	if !s.hasBalls() {
		s.age()
	}
	v, limit := s.pick(s.open), s.cost
	// A walk from v ends in a part that lies near it.
	end := v
	for range 1 + s.random.IntN(min(s.problem.K, len(s.owner))) {
		end = s.pick(s.g.Neighbours(int(end)))
	}
	s.work += 64
	switch part, chance := s.owner[end], s.random.IntN(16); {
	case part == none && chance < 8:
		s.substitute(ctx, v, most)
	case part == none:
		return
	case chance == 0:
		s.substitute(ctx, end, most)
	case chance < 8 && s.hasBalls():
		s.release(ctx, part, end)
		limit-- // or the club would wear away
	default:
		s.join(ctx, part, v)
	}
	if s.cost > limit || ctx.Err() != nil {
		s.undo()
	}
}

// join puts v into a listed club, which may take from other parts.
func (s *Search) join(ctx context.Context, part, v int32) {
	members := append(slices.Clone(s.parts[part].Members), v)
	members = s.mend(ctx, members, mendRules{keep: v, paths: s.random.IntN(mostPaths), usable: func(int32) bool { return true }})
	var robbed []int32
	for _, u := range members {
		if other := s.owner[u]; other != none && other != part {
			s.relist(other, without(s.parts[other].Members, u))
			robbed = append(robbed, other)
		}
	}
	s.relist(part, members)
	slices.Sort(robbed)
	for _, other := range slices.Compact(robbed) {
		s.repair(ctx, other, none)
	}
	s.adopt(ctx, part)
}

// release takes v from a listed club, for the balls that it may be in the way of.
func (s *Search) release(ctx context.Context, part, v int32) {
	s.relist(part, without(s.parts[part].Members, v))
	s.repair(ctx, part, v)
}

// repair makes a listed part a club again, by free vertices other than banned.
func (s *Search) repair(ctx context.Context, part, banned int32) {
	usable := func(v int32) bool { return v != banned && (s.isFree(v) || s.owner[v] == part) }
	s.relist(part, s.mend(ctx, slices.Clone(s.parts[part].Members), mendRules{keep: none, paths: s.random.IntN(mostPaths), usable: usable}))
	s.adopt(ctx, part)
}

// substitute adds a known club through v. If there are most parts already, it takes
// the place of the one that it makes most needless.
func (s *Search) substitute(ctx context.Context, v int32, most int) {
	const samples = 8
	var best Club
	replaced, least, full := int32(none), int64(math.MaxInt64), s.used >= most
	for range samples {
		c := s.known(v, s.random)
		s.put(trial, Club{Members: c.Members, Centre: []int32{}}) // as a ball, it may overlap
		part, cost := int32(none), s.cost
		if full {
			part = s.cheapest(func(part int32) bool { return part != trial })
			cost += s.loss[part]
		}
		if s.undo(); cost < least {
			best, replaced, least = c, part, cost
		}
	}
	if least > s.cost {
		return
	}
	if !full {
		replaced = s.emptyPart()
	}
	if s.relist(replaced, nil); best.Centre != nil {
		s.put(replaced, s.ball(best.Centre))
	} else {
		s.relist(replaced, s.trim(ctx, best.Members, func(u int32) bool { return s.count[u] == 0 }))
		s.adopt(ctx, replaced)
	}
}

// adopt adds the open vertices that fit into a listed club as it is.
func (s *Search) adopt(ctx context.Context, part int32) {
	members := slices.Clone(s.parts[part].Members)
	candidates := slices.Clone(s.walker.Ball(1, func(v int32) bool { return s.count[v] == 0 }, members...)[len(members):])
	s.seat(members)
	for _, v := range candidates {
		if ctx.Err() == nil && len(s.walker.Ball(s.problem.K, s.isMember, v)) > len(members) && s.weakPair(ctx, append(members, v)) == nil {
			members = append(members, v)
			s.seat(members)
		}
	}
	if s.unseat(members); len(members) > len(s.parts[part].Members) {
		s.put(part, Club{Members: members}) // no ball came as far as these
	}
}

func without(vertices []int32, v int32) []int32 {
	return slices.DeleteFunc(slices.Clone(vertices), func(u int32) bool { return u == v })
}
