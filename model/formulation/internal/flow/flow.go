// Package flow finds maximum flows and minimum cuts in many small networks in a
// row, without allocating for each.
package flow

import (
	"math"
	"slices"
)

// Source and Sink are the first two nodes of every network.
const (
	Source int32 = iota
	Sink
)

// Unbounded is the capacity of an arc that no minimum cut may contain.
const Unbounded = math.MaxFloat64

// empty is the residual capacity below which an arc counts as full.
const empty = 1e-12

const none = -1

// An arc and its reverse have numbers that differ in the last bit.
type arc struct {
	head, next int32
	residual   float64
}

// A Network is a directed graph with capacities. Call [Network.Reset] first.
type Network struct {
	arcs    []arc
	first   []int32 // of each node's arcs
	untried []int32 // the first arc that may still lead to the sink in this phase
	level   []int32
	queue   []int32
}

// Reset leaves only the source and the sink.
func (n *Network) Reset() {
	n.arcs = n.arcs[:0]
	n.first = append(n.first[:0], none, none)
}

// AddNode returns a new node.
func (n *Network) AddNode() int32 {
	n.first = append(n.first, none)
	return int32(len(n.first) - 1)
}

// AddArc returns a new arc.
func (n *Network) AddArc(from, to int32, capacity float64) int32 {
	id := int32(len(n.arcs))
	n.arcs = append(n.arcs, arc{to, n.first[from], capacity}, arc{from, n.first[to], 0})
	n.first[from], n.first[to] = id, id+1
	return id
}

// Flow returns what an arc carries.
func (n *Network) Flow(arc int32) float64 { return n.arcs[arc^1].residual }

// Send pushes flow from the source to the sink by Dinic's algorithm, until the
// wanted amount has arrived or no more can. It reports which of the two it was.
func (n *Network) Send(wanted float64) (arrived bool) {
	for wanted > empty && n.layer() {
		n.untried = append(n.untried[:0], n.first...)
		wanted -= n.push(Source, wanted)
	}
	return wanted <= empty
}

// OnSourceSide reports on which side of a minimum cut a node lies, after a
// [Network.Send] that fell short.
func (n *Network) OnSourceSide(node int32) bool { return n.level[node] != none }

// layer numbers the nodes by their distance from the source in the residual
// network, and reports whether the sink is among them.
func (n *Network) layer() bool {
	n.level = slices.Grow(n.level[:0], len(n.first))[:len(n.first)]
	for node := range n.level {
		n.level[node] = none
	}
	n.level[Source] = 0
	n.queue = append(n.queue[:0], Source)
	for at := 0; at < len(n.queue) && n.level[Sink] == none; at++ {
		node := n.queue[at]
		for id := n.first[node]; id != none; id = n.arcs[id].next {
			if a := n.arcs[id]; a.residual > empty && n.level[a.head] == none {
				n.level[a.head] = n.level[node] + 1
				n.queue = append(n.queue, a.head)
			}
		}
	}
	return n.level[Sink] != none
}

// push moves up to the offered amount from node to the sink along the layers,
// and returns how much it moved.
func (n *Network) push(node int32, offered float64) float64 {
	if node == Sink {
		return offered
	}
	moved := 0.0
	for ; n.untried[node] != none; n.untried[node] = n.arcs[n.untried[node]].next {
		id := n.untried[node]
		a := &n.arcs[id]
		if a.residual <= empty || n.level[a.head] != n.level[node]+1 {
			continue
		}
		amount := n.push(a.head, min(offered-moved, a.residual))
		a.residual -= amount
		n.arcs[id^1].residual += amount
		if moved += amount; offered-moved <= empty {
			break
		}
	}
	return moved
}
