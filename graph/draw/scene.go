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
	maxSlices     = 12
	maxLegend     = 24
)

// A scene is the part of a graph that is drawn. Members come first, and within
// members and neighbours those with the most ties to members.
type scene struct {
	*graph.Graph
	clubsOf   [][]int      // of each vertex, in rising order
	values    []string     // of each vertex, or nil
	sizes     []int        // of each club
	edges     []graph.Edge // those to draw
	maxDegree int
	whole     bool

	members, overlaps, unnamed      int
	allMembers, allOthers, allEdges int
}

func newScene(g *graph.Graph, clubs [][]int, options Options) *scene {
	s := &scene{whole: options.WholeGraph}
	clubsOf, ties := map[int][]int{}, make([]int, g.NumVertices())
	for i, club := range clubs {
		s.sizes = append(s.sizes, len(club))
		for _, v := range club {
			clubsOf[v] = append(clubsOf[v], i)
		}
	}
	var members, others []int
	for v, its := range clubsOf {
		members = append(members, v)
		s.overlaps += min(len(its)-1, 1)
		for _, w := range g.Neighbours(v) {
			ties[w]++
		}
	}
	for v, count := range ties {
		if (count > 0 || s.whole) && clubsOf[v] == nil {
			others = append(others, v)
		}
	}
	byTies := func(u, v int) int { return cmp.Or(ties[v]-ties[u], u-v) }
	slices.SortFunc(members, byTies)
	slices.SortFunc(others, byTies)
	s.allMembers, s.allOthers, s.members = len(members), len(others), min(len(members), maxMembers)
	room := min(max(s.members, minNeighbours), maxNeighbours)
	if s.whole {
		room = maxMembers - s.members
	}
	shown := slices.Concat(members[:s.members], others[:min(len(others), room)])
	s.Graph = g.Induced(shown)
	for i, v := range shown {
		s.clubsOf = append(s.clubsOf, clubsOf[v])
		s.maxDegree = max(s.maxDegree, s.Degree(i))
		if options.Values != nil {
			s.values = append(s.values, options.Values[v])
		}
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

// sharedClub returns the first club that holds both vertices.
func (s *scene) sharedClub(u, v int) (club int, shared bool) {
	for _, club := range s.clubsOf[u] {
		if _, found := slices.BinarySearch(s.clubsOf[v], club); found {
			return club, true
		}
	}
	return 0, false
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
