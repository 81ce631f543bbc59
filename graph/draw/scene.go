package draw

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/kclub-go/kclub/graph"
)

// More than this makes a picture slower and no clearer.
const (
	maxMembers    = 5000
	minNeighbours = 120
	maxNeighbours = 600
	maxEdges      = 12000
)

// A scene is the part of a graph that is drawn. Members come first, and within
// members and neighbours those with the most ties to members.
type scene struct {
	*graph.Graph
	club      []int        // of each vertex, from 1; 0 for a neighbour
	edges     []graph.Edge // those to draw
	maxDegree int

	clubs, members                                int
	allClubs, allMembers, allNeighbours, allEdges int
}

func newScene(g *graph.Graph, clubs [][]int) *scene {
	s := &scene{allClubs: len(clubs), clubs: min(len(clubs), len(colours)-1)}
	clubOf, ties := make([]int, g.NumVertices()), make([]int, g.NumVertices())
	var members, neighbours []int
	for i, club := range clubs[:s.clubs] {
		members = append(members, club...)
		for _, v := range club {
			clubOf[v] = i + 1
			for _, w := range g.Neighbours(v) {
				ties[w]++
			}
		}
	}
	for v, count := range ties {
		if count > 0 && clubOf[v] == 0 {
			neighbours = append(neighbours, v)
		}
	}
	byTies := func(u, v int) int { return cmp.Or(ties[v]-ties[u], u-v) }
	slices.SortFunc(members, byTies)
	slices.SortFunc(neighbours, byTies)
	s.allMembers, s.allNeighbours, s.members = len(members), len(neighbours), min(len(members), maxMembers)
	room := min(max(s.members, minNeighbours), maxNeighbours)
	shown := slices.Concat(members[:s.members], neighbours[:min(len(neighbours), room)])
	s.Graph = g.Induced(shown)
	for i, v := range shown {
		s.club = append(s.club, clubOf[v])
		s.maxDegree = max(s.maxDegree, s.Degree(i))
	}
	s.chooseEdges()
	return s
}

// chooseEdges keeps a sample if there are too many edges, after one for each vertex
// so that none looks isolated.
func (s *scene) chooseEdges() {
	var rest []graph.Edge
	for u, v := range s.Edges() {
		if e := (graph.Edge{U: int32(u), V: int32(v)}); s.Neighbours(v)[0] == e.U {
			s.edges = append(s.edges, e)
		} else {
			rest = append(rest, e)
		}
	}
	s.allEdges = s.NumEdges()
	if s.allEdges > maxEdges {
		newRandom().Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
		rest = rest[:maxEdges-len(s.edges)]
	}
	s.edges = append(s.edges, rest...)
}

// sharedClub returns the club that holds both ends of an edge, or 0.
func (s *scene) sharedClub(e graph.Edge) int {
	if s.club[e.U] != s.club[e.V] {
		return 0
	}
	return s.club[e.U]
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
