package formulation

import "github.com/kclub-go/kclub/model/formulation/internal/flow"

// layNetwork builds the network whose minimum cut, with the common neighbours and
// the vertices at 0, is the lightest cut of the pair (section 6.1 of the paper).
// Its layers are the neighbours of i, for k = 4 the vertices two steps from both
// ends, and the neighbours of j. Each short path contains a path through the
// layers or a common neighbour, and each path through the layers is short.
func (f *cutFinder) layNetwork() {
	for _, v := range f.entered {
		f.entry[v] = 0
	}
	f.entered = f.entered[:0]
	f.network.Reset()
	f.markJ()
	for _, q := range f.neighbours(f.j) {
		if f.onlyNextToJ(q) && !f.atZero(q) && f.aroundI.distance[q] < f.k {
			f.network.AddArc(f.enter(q)+1, flow.Sink, flow.Unbounded)
			f.feed(q, f.k == 4)
		}
	}
}

// feed adds the arcs into v from the neighbours of i and, if asked, from the
// middle layer.
func (f *cutFinder) feed(v int32, fromMiddle bool) {
	for _, u := range f.neighbours(v) {
		first := f.onlyNextToI(u)
		middle := fromMiddle && f.aroundI.distance[u] == 2 && u != f.j && !f.onlyNextToJ(u)
		if !first && !middle || f.atZero(u) {
			continue
		}
		if f.entry[u] == 0 {
			if f.enter(u); first {
				f.network.AddArc(flow.Source, f.entry[u], flow.Unbounded)
			} else {
				f.feed(u, false)
			}
		}
		f.network.AddArc(f.entry[u]+1, f.entry[v], flow.Unbounded)
	}
}

// enter adds v as two nodes, with its capacity between them, and returns the first.
func (f *cutFinder) enter(v int32) int32 {
	entry, exit := f.network.AddNode(), f.network.AddNode()
	f.network.AddArc(entry, exit, f.capacity(v))
	f.entry[v] = entry
	f.entered = append(f.entered, v)
	return entry
}

// inMinimumCut reports whether v is in the cut that the flow has found. The
// vertices at 0 pad it, so it is not yet minimal.
func (f *cutFinder) inMinimumCut(v int32) bool {
	if entry := f.entry[v]; entry != 0 {
		return f.network.OnSourceSide(entry) && !f.network.OnSourceSide(entry+1)
	}
	return f.atZero(v) || f.nextToBoth(v)
}
