package solve

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
)

// solutionVersion is the latest version of solution files. It adds weights, and
// distinct and hereditary paths. A solution without them is still of version 1.
const solutionVersion = 2

const overlapCaveat = " may overlap, so for k > 2 this club has no guarantee against failures"

// A Solution is a [Result] by labels, with its problem. As JSON it is one line of
// a solution file, which "kclub solve --json" prints and "kclub verify" reads.
type Solution struct {
	Version    int    `json:"version"`
	Rank       int    `json:"rank,omitempty"`
	Status     Status `json:"status"`
	StoppedBy  Stop   `json:"stopped_by,omitempty"`
	Reason     string `json:"reason,omitempty"`
	Size       int    `json:"size"`
	UpperBound int    `json:"upper_bound"`
	// Weight and WeightBound are set if the club was chosen by weight.
	Weight      *float64   `json:"weight,omitempty"`
	WeightBound *float64   `json:"weight_bound,omitempty"`
	Members     []string   `json:"members"`
	K           int        `json:"k"`
	R           int        `json:"R"`
	Paths       club.Paths `json:"paths"`
	Include     []string   `json:"include,omitempty"`
	Exclude     []string   `json:"exclude,omitempty"`
	Figures
	Method        Method     `json:"method"`
	Formulation   string     `json:"formulation,omitempty"`
	Backend       string     `json:"backend,omitempty"`
	Nodes         int64      `json:"nodes"`
	Rounds        int        `json:"rounds,omitempty"`
	Cuts          int        `json:"cuts,omitempty"`
	TerminalNodes int64      `json:"terminal_nodes,omitempty"`
	StableSets    StableSets `json:"stable_sets,omitzero"`
	Parts         int        `json:"parts,omitempty"`
	PartsDone     *int       `json:"parts_done,omitempty"` // set with Parts
	Seconds       float64    `json:"seconds"`
}

// Figures holds what is known of how tightly a club is knit.
type Figures struct {
	Note            string  `json:"note,omitempty"` // a caveat about the kind of club
	Diameter        *int    `json:"diameter,omitempty"`
	Density         float64 `json:"density,omitempty"`
	LargestR        int     `json:"largest_R,omitempty"`
	LargestRAtLeast int     `json:"largest_R_at_least,omitempty"`
}

// Measure returns the figures of a verified club, as far as they are known when ctx ends.
func Measure(ctx context.Context, g *graph.Graph, p club.Problem, members []int) Figures {
	described := club.Describe(ctx, g, p, members)
	figures := Figures{Density: described.Density, LargestR: described.Robustness}
	if described.Diameter > 0 || len(members) == 1 {
		figures.Diameter = &described.Diameter
	}
	if described.RobustnessIsLowerBound {
		figures.LargestR, figures.LargestRAtLeast = 0, described.Robustness
	}
	if name := map[club.Paths]string{club.Walks: "walks", club.Distinct: "distinct paths"}[p.Paths]; name != "" && p.K > 2 && p.Robustness() > 1 {
		figures.Note = name + overlapCaveat
	}
	return figures
}

// NewSolution describes the result of solving p on g.
func NewSolution(ctx context.Context, g *graph.Graph, p club.Problem, r Result) Solution {
	s := Solution{
		Version: 1, Status: r.Status, StoppedBy: r.StoppedBy, Reason: r.Reason,
		Size: len(r.Members), UpperBound: r.UpperBound, Members: g.Labels(r.Members),
		K: p.K, R: p.Robustness(), Paths: p.Paths, Include: g.Labels(p.Include), Exclude: g.Labels(p.Exclude),
		Figures: Measure(ctx, g, p, r.Members),
		Method:  r.Method, Formulation: r.Formulation, Backend: r.Backend,
		Nodes: r.Stats.Nodes, Rounds: r.Stats.Rounds, Cuts: r.Stats.Cuts,
		TerminalNodes: r.Stats.TerminalNodes, StableSets: r.Stats.StableSets, Seconds: r.Elapsed.Seconds(),
	}
	if r.Stats.Parts > 0 {
		s.Parts, s.PartsDone = r.Stats.Parts, &r.Stats.PartsDone
	}
	if p.Weights != nil {
		s.Weight, s.WeightBound = &r.Weight, &r.WeightBound
	}
	if p.Weights != nil || p.Paths > club.Walks {
		s.Version = solutionVersion
	}
	return s
}

// Write appends s to a solution file, as one line.
func (s Solution) Write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// Resolve returns the problem and the members as vertices of g, ready for
// [club.Verify]. It does not check that they are a club. A solution does not hold
// the weights of the vertices, so the problem has none.
func (s Solution) Resolve(g *graph.Graph) (p club.Problem, members []int, err error) {
	p = club.Problem{K: s.K, R: cmp.Or(s.R, 1), Paths: s.Paths}
	if p.Include, err = findAll(g, "include", s.Include); err != nil {
		return p, nil, err
	}
	if p.Exclude, err = findAll(g, "exclude", s.Exclude); err != nil {
		return p, nil, err
	}
	if err := p.Validate(g); err != nil {
		return p, nil, invalid.Mark(err)
	}
	members, err = findAll(g, "members", s.Members)
	return p, members, err
}

func findAll(g *graph.Graph, field string, labels []string) ([]int, error) {
	var vertices []int
	for _, label := range labels {
		v, err := g.Find(label)
		if err != nil {
			return nil, invalid.Errorf("%s: %w", field, err)
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}

// ReadSolutions reads a solution file of this or any earlier version: one JSON
// object for each club.
func ReadSolutions(r io.Reader) ([]Solution, error) {
	// PowerShell writes redirected output as UTF-16.
	text, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	var solutions []Solution
	for decoder := json.NewDecoder(bytes.NewReader(text)); ; {
		rest := bytes.TrimSpace(text[decoder.InputOffset():])
		if len(rest) == 0 {
			break
		}
		s, err := decodeSolution(decoder)
		if err != nil {
			line := 1 + bytes.Count(bytes.TrimRight(text, " \t\r\n"), []byte("\n")) - bytes.Count(rest, []byte("\n"))
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		solutions = append(solutions, s)
	}
	if len(solutions) == 0 {
		return nil, errors.New("the file is empty")
	}
	return solutions, nil
}

func decodeSolution(decoder *json.Decoder) (Solution, error) {
	var s Solution
	err := decoder.Decode(&s)
	switch {
	case s.Version > solutionVersion:
		return s, fmt.Errorf("this solution has format version %d, and this kclub reads up to version %d", s.Version, solutionVersion)
	case err != nil:
		return s, fmt.Errorf("this is not a solution file: %w", err)
	case s.Members == nil:
		return s, errors.New(`the object has no "members"`)
	case s.Size != 0 && s.Size != len(s.Members):
		return s, fmt.Errorf(`"size" is %d, but %d members are listed`, s.Size, len(s.Members))
	}
	return s, nil
}
