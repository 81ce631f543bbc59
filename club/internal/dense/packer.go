package dense

import (
	"github.com/kclub-go/kclub/internal/bitset"
	"github.com/kclub-go/kclub/internal/flow"
)

// A packer settles the pairs for which greedy paths were too few. Up to k = 4 a
// maximum flow counts the paths. Beyond, the flow may use longer ones and is
// only a bound, which guides an exhaustive search.
type packer struct {
	*pathFinder
	k       int
	open    bitset.Set // the vertices that paths may use
	network flow.Network
	stops   []stop
	entry   []int32 // one more than the place of each vertex in stops
	links   []link
}

// A stop is a vertex in the network: an arc from one node to another.
type stop struct {
	vertex, depth int
	in, out       int32
	length        int // of its path from the source, in the flow
}

type link struct {
	arc      int32
	from, to int
}

func (p *packer) save(open bitset.Set) { p.open = append(p.open[:0], open...) }

func (p *packer) pack(f *pathFinder, count, k int) bool {
	p.pathFinder, p.k = f, k
	if len(p.entry) < f.Len() {
		p.entry = make([]int32, f.Len())
	}
	return p.holds(count)
}

// holds decides whether count paths fit. The first open neighbour of the source
// either starts one of them or is on none.
func (p *packer) holds(count int) bool {
	if count == 0 {
		return true
	}
	if !p.flows(count) {
		return false
	}
	if p.k <= 4 || p.flowIsShort() || p.ctx.Err() != nil {
		return true
	}
	first := p.open.FirstCommon(p.adjacent.Row(p.source))
	p.open.Remove(first)
	defer p.open.Add(first)
	return p.holdsAfter(first, p.k-1, count-1) || p.holds(count)
}

// holdsAfter tries each way to finish the path that has reached v.
func (p *packer) holdsAfter(v, left, count int) bool {
	if p.aroundTarget.Row(1).Has(v) {
		return p.holds(count)
	}
	for w := range p.adjacent.Row(v).Common(p.open) {
		if p.aroundTarget.Row(left-1).Has(w) && !p.adjacent.Row(p.source).Has(w) {
			p.open.Remove(w)
			held := p.ctx.Err() != nil || p.holdsAfter(w, left-1, count)
			p.open.Add(w)
			if held {
				return true
			}
		}
	}
	return false
}

// flows builds the network of the edges that lie on a short path, breadth first
// from the source, and reports whether count units get through.
func (p *packer) flows(count int) bool {
	p.network.Reset()
	p.stops, p.links = p.stops[:0], p.links[:0]
	for v := range p.adjacent.Row(p.source).Common(p.open) {
		p.network.AddArc(flow.Source, p.stops[p.visit(v, 1)].in, 1)
	}
	firsts := len(p.stops)
	for i := 0; i < len(p.stops); i++ {
		at := p.stops[i]
		if p.aroundTarget.Row(1).Has(at.vertex) {
			p.network.AddArc(at.out, flow.Sink, 1)
			continue
		}
		p.free.And(p.open, p.aroundTarget.Row(p.k-at.depth-1))
		for w := range p.adjacent.Row(at.vertex).Common(p.free) {
			if j := p.visit(w, at.depth+1); j >= firsts && j != i {
				p.links = append(p.links, link{p.network.AddArc(at.out, p.stops[j].in, 1), i, j})
			}
		}
	}
	for _, at := range p.stops {
		p.entry[at.vertex] = 0
	}
	return p.network.Send(float64(count))
}

func (p *packer) visit(v, depth int) int {
	if p.entry[v] == 0 {
		at := stop{vertex: v, depth: depth, in: p.network.AddNode(), out: p.network.AddNode(), length: depth}
		p.network.AddArc(at.in, at.out, 1)
		p.stops = append(p.stops, at)
		p.entry[v] = int32(len(p.stops))
	}
	return int(p.entry[v]) - 1
}

// flowIsShort reports whether each path of the flow has at most k edges.
func (p *packer) flowIsShort() bool {
	for longer := true; longer; {
		longer = false
		for _, l := range p.links {
			if length := p.stops[l.from].length + 1; p.network.Flow(l.arc) > 0.5 && length > p.stops[l.to].length {
				if length >= p.k {
					return false
				}
				p.stops[l.to].length, longer = length, true
			}
		}
	}
	return true
}
