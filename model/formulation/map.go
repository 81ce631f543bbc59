package formulation

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/modelfile"
)

const (
	mapKind = "kclub-map"
	// mapVersion adds weights, and distinct and hereditary paths. A map without them
	// is still written as version 1.
	mapVersion = 2
)

// A Map goes with an exported model. It says which vertex each x is, and holds
// enough of the problem to verify a solution without the graph's file.
type Map struct {
	Formulation string     `json:"formulation"`
	K           int        `json:"k"`
	R           int        `json:"R"`
	Paths       club.Paths `json:"paths"`
	BoundOnly   bool       `json:"bound_only"` // a solution need not be a club
	Relaxed     bool       `json:"relaxed"`    // the model is the LP relaxation
	Negated     bool       `json:"negated"`    // the model's file minimises minus the size or weight

	Weighted bool `json:"weighted,omitempty"`

	Vertices []MapVertex `json:"vertices,omitempty"`
}

// A MapVertex is one vertex of the graph that the model was built on.
type MapVertex struct {
	Variable string  `json:"variable"`
	Label    string  `json:"label"`
	Included bool    `json:"included,omitempty"`
	Excluded bool    `json:"excluded,omitempty"`
	Weight   float64 `json:"weight,omitempty"` // if the map is Weighted
	// Neighbours are positions in the list of vertices, from 1. Each edge is
	// listed at its later end.
	Neighbours []int32 `json:"neighbours,omitempty"`
}

type mapHeader struct {
	Kind    string `json:"format"`
	Version int    `json:"version"`
}

// newMap describes the model that f builds for p on g.
func newMap(f Formulation, g *graph.Graph, p club.Problem) *Map {
	m := &Map{Formulation: f.Name, K: p.K, R: p.Robustness(), Paths: p.Paths, BoundOnly: f.BoundOnly, Weighted: p.Weights != nil}
	for v := range g.NumVertices() {
		m.Vertices = append(m.Vertices, MapVertex{Variable: "x" + strconv.Itoa(v+1), Label: g.Label(v)})
		if m.Weighted {
			m.Vertices[v].Weight = p.Weights.Of(v)
		}
	}
	for u, v := range g.Edges() {
		m.Vertices[v].Neighbours = append(m.Vertices[v].Neighbours, int32(u+1))
	}
	for _, v := range p.Include {
		m.Vertices[v].Included = true
	}
	for _, v := range p.Exclude {
		m.Vertices[v].Excluded = true
	}
	return m
}

// Problem returns the graph and the problem of the model. Vertex v of the graph is
// m.Vertices[v].
func (m *Map) Problem() (*graph.Graph, club.Problem, error) {
	p := club.Problem{K: m.K, R: m.R, Paths: m.Paths}
	var labels []string
	var edges []graph.Edge
	var weights []float64
	for v, vertex := range m.Vertices {
		labels, weights = append(labels, vertex.Label), append(weights, vertex.Weight)
		for _, position := range vertex.Neighbours {
			edges = append(edges, graph.Edge{U: position - 1, V: int32(v)})
		}
		if vertex.Included {
			p.Include = append(p.Include, v)
		}
		if vertex.Excluded {
			p.Exclude = append(p.Exclude, v)
		}
	}
	g, err := graph.NewLabelled(labels, edges)
	if err == nil && m.Weighted {
		p.Weights, err = club.NewWeights(weights)
	}
	if err != nil {
		return nil, p, err
	}
	return g, p, p.Validate(g)
}

// Columns returns the column of each vertex in a model file, or an error if the
// file is another model than the map's.
func (m *Map) Columns(file *modelfile.File) ([]int, error) {
	columns, mapped := make([]int, len(m.Vertices)), make([]bool, file.Model.NumVariables())
	for v, vertex := range m.Vertices {
		j, found := file.Variable(vertex.Variable)
		if !found {
			return nil, invalid.Errorf("the map of another model: this one has no variable %s", usertext.Display(vertex.Variable))
		}
		columns[v], mapped[j] = j, true
	}
	// Only the vertices count in the objective, so any other such column shows a mismatch.
	for j, cost := range file.Model.Objective {
		if !mapped[j] && cost != 0 {
			return nil, invalid.Errorf("the map of another model: it has no vertex for %s", usertext.Display(file.Model.Name(j)))
		}
	}
	return columns, nil
}

// Club returns the labels of the vertices that a point of a model file chooses,
// once they have passed [club.Verify]. It returns nil if the point chooses none.
func (m *Map) Club(file *modelfile.File, point []float64) ([]string, error) {
	columns, err := m.Columns(file)
	if err != nil {
		return nil, err
	}
	if len(point) < file.Model.NumVariables() {
		return nil, invalid.Errorf("the point has %d values, for %d variables", len(point), file.Model.NumVariables())
	}
	var members []int
	for v, j := range columns {
		if point[j] > 1-model.Tolerance {
			members = append(members, v)
		}
	}
	g, p, err := m.Problem()
	if err != nil || members == nil {
		return nil, err
	}
	if err := club.Verify(g, p, members); err != nil {
		return nil, err
	}
	return g.Labels(members), nil
}

// Write writes m as JSON, with a line for each vertex.
func (m *Map) Write(w io.Writer) error {
	facts, version := *m, 1
	facts.Vertices = nil
	if m.Weighted || m.Paths > club.Walks {
		version = mapVersion
	}
	text, err := json.Marshal(struct {
		mapHeader
		Map
	}{mapHeader{mapKind, version}, facts})
	if err != nil {
		return err
	}
	text = append(text[:len(text)-1], `,"vertices":[`...)
	for v, vertex := range m.Vertices {
		line, err := json.Marshal(vertex)
		if err != nil {
			return err
		}
		if v > 0 {
			text = append(text, ',')
		}
		text = append(append(text, '\n'), line...)
	}
	_, err = w.Write(append(text, "\n]}\n"...))
	return err
}

// ReadMap reads what [Map.Write] wrote.
func ReadMap(r io.Reader) (*Map, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var header mapHeader
	switch err := json.Unmarshal(text, &header); {
	case err != nil:
		return nil, fmt.Errorf("not a map from kclub export, or a damaged one: %w", err)
	case header.Kind != mapKind || header.Version < 1:
		return nil, errors.New("not a map from kclub export")
	case header.Version > mapVersion:
		return nil, fmt.Errorf("the map has version %d, and this kclub reads only up to %d: use a newer kclub", header.Version, mapVersion)
	}
	m := &Map{}
	if err = json.Unmarshal(text, m); err == nil {
		err = m.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("the map is damaged: %w", err)
	}
	return m, nil
}

func (m *Map) validate() error {
	var variables []string
	for _, vertex := range m.Vertices {
		variables = append(variables, vertex.Variable)
	}
	slices.Sort(variables)
	if len(variables) == 0 || variables[0] == "" || len(slices.Compact(variables)) < len(m.Vertices) {
		return errors.New("it must list vertices, each with a variable of its own")
	}
	_, _, err := m.Problem()
	return err
}
