package formulation

import "github.com/kclub-go/kclub/model/formulation/internal/flow"

// enhancedChain is F_EC, and FEC-R for R > 1: y<i>_<j>_<p>_<q> says that the pair
// i, j uses the bridge p, q.
func enhancedChain(b *Builder) {
	y := chosenBridges{Builder: b, through: make([][]int32, b.n), node: make([]int32, b.n)}
	for i, j := range b.NearPairs {
		y.declare(i, j)
		y.pairNeedsPaths(i, j)
		y.bridgeNeedsPair(i, j)
		y.vertexCarriesOneBridge()
		if start := b.start(); start != nil && start[i]+start[j] == 2 {
			y.startWithMatching(start)
		}
	}
}

// chosenBridges are the variables of one pair.
type chosenBridges struct {
	*Builder
	all     []int32   // in the order of bridges
	ends    []int32   // the vertices on a bridge
	through [][]int32 // the variables of the bridges at each of the ends

	network flow.Network
	node    []int32
}

func (y *chosenBridges) declare(i, j int32) {
	for _, v := range y.ends {
		y.through[v] = y.through[v][:0]
	}
	y.all, y.ends = y.all[:0], y.ends[:0]
	for _, e := range y.Bridges(i, j) {
		variable := y.Binary("y", i+1, j+1, e.P+1, e.Q+1)
		y.all = append(y.all, variable)
		for _, v := range [...]int32{e.P, e.Q} {
			if len(y.through[v]) == 0 {
				y.ends = append(y.ends, v)
			}
			y.through[v] = append(y.through[v], variable)
		}
	}
}

// pairNeedsPaths is (21), or (37) and (38).
func (y *chosenBridges) pairNeedsPaths(i, j int32) {
	needed := y.pathsNeeded(y.r)
	y.Times(needed, i, j).Minus(y.Common(i, j)...).Minus(y.all...).AtMost(needed)
}

// bridgeNeedsPair is (18) and (39).
func (y *chosenBridges) bridgeNeedsPair(i, j int32) {
	for _, variable := range y.all {
		y.CapBy(variable, i)
		y.CapBy(variable, j)
	}
}

// vertexCarriesOneBridge is (22) and (23), and (40) and (41).
func (y *chosenBridges) vertexCarriesOneBridge() {
	for _, v := range y.ends {
		y.Plus(y.through[v]...).Minus(v).AtMost(0)
	}
}

// startWithMatching chooses enough disjoint bridges between members. A greedy
// choice could fall short of R.
func (y *chosenBridges) startWithMatching(start []float64) {
	network := &y.network
	network.Reset()
	for _, v := range y.ends {
		y.node[v] = network.AddNode()
		if y.nextToI(v) {
			network.AddArc(flow.Source, y.node[v], start[v])
		} else {
			network.AddArc(y.node[v], flow.Sink, start[v])
		}
	}
	arcs := make([]int32, len(y.all))
	for t, e := range y.bridges() {
		arcs[t] = network.AddArc(y.node[e.P], y.node[e.Q], 1)
	}
	network.Send(y.r)
	for t, variable := range y.all {
		start[variable] = network.Flow(arcs[t])
	}
}
