package cover

import (
	"slices"

	"github.com/kclub-go/kclub/cover/internal/setcover"
)

// A pool holds clubs as a set-cover problem, whose elements are the needed vertices.
type pool struct {
	*setcover.Search
	needed  []int32 // the vertex behind each element
	element []int32 // of each vertex, or -1
	groups  []*group
	byHash  map[uint64]int32
	members int // of all groups together
}

func newPool(vertices int, needed []int32) *pool {
	p := &pool{Search: setcover.New(len(needed)), needed: needed, element: slices.Repeat([]int32{-1}, vertices), byHash: map[uint64]int32{}}
	for e, v := range needed {
		p.element[v] = int32(e)
	}
	return p
}

func (p *pool) needs(v int32) bool { return p.element[v] >= 0 }

// add returns the set with the same elements as g, which it adds if need be. It
// reports false for a club without elements.
func (p *pool) add(g *group) (int32, bool) {
	const offset, prime = 14695981039346656037, 1099511628211 // of the hash FNV-1a
	var elements []int32
	hash := uint64(offset)
	for _, v := range g.members {
		if e := p.element[v]; e >= 0 {
			elements, hash = append(elements, e), (hash^uint64(e))*prime
		}
	}
	if elements == nil {
		return 0, false
	}
	if set, known := p.byHash[hash]; known && slices.Equal(p.Elements(set), elements) {
		return set, true
	}
	set := int32(len(p.groups))
	p.Add(elements)
	p.byHash[hash], p.groups, p.members = set, append(p.groups, g), p.members+len(g.members)
	return set, true
}

// addAll returns the different sets of the groups.
func (p *pool) addAll(groups []*group) (sets []int32) {
	for _, g := range groups {
		if set, ok := p.add(g); ok {
			sets = append(sets, set)
		}
	}
	slices.Sort(sets)
	return slices.Compact(sets)
}
