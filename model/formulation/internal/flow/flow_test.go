package flow_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kclub-go/kclub/model/formulation/internal/flow"
)

type arc struct {
	from, to int32
	capacity float64
}

func capacityOfCut(arcs []arc, sourceSide func(node int32) bool) float64 {
	total := 0.0
	for _, a := range arcs {
		if sourceSide(a.from) && !sourceSide(a.to) {
			total += a.capacity
		}
	}
	return total
}

func TestFlowEqualsTheLightestOfAllCuts(t *testing.T) {
	const nodes = 8
	random := rand.New(rand.NewPCG(1, 1))
	var network flow.Network
	for range 500 {
		arcs := make([]arc, random.IntN(40))
		for i := range arcs {
			arcs[i] = arc{random.Int32N(nodes), random.Int32N(nodes), random.Float64()}
		}
		lightest := math.Inf(1)
		for set := 1 << flow.Source; set < 1<<nodes; set += 4 {
			lightest = min(lightest, capacityOfCut(arcs, func(node int32) bool { return set>>node&1 == 1 }))
		}
		for _, wanted := range []float64{lightest * 0.99, lightest + 0.01} {
			network.Reset()
			for range nodes - 2 {
				network.AddNode()
			}
			var ids []int32
			for _, a := range arcs {
				ids = append(ids, network.AddArc(a.from, a.to, a.capacity))
			}
			arrived := network.Send(wanted)
			var balance [nodes]float64
			for i, a := range arcs {
				balance[a.from] -= network.Flow(ids[i])
				balance[a.to] += network.Flow(ids[i])
			}
			if arrived != (wanted <= lightest) || math.Abs(balance[flow.Sink]-min(wanted, lightest)) > 1e-9 {
				t.Fatalf("%v: sent %g of %g (%t), and the lightest cut is %g", arcs, balance[flow.Sink], wanted, arrived, lightest)
			}
			if !arrived && math.Abs(capacityOfCut(arcs, network.OnSourceSide)-lightest) > 1e-9 {
				t.Fatalf("%v: the cut is not a lightest one", arcs)
			}
		}
	}
}
