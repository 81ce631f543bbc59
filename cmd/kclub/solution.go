package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/solve"
)

// solutionVersion is the version of the JSON that solve prints and verify reads.
const solutionVersion = 1

const walksCaveat = "walks may overlap, so for k > 2 this club has no guarantee against failures"

// A solution is one club as solve prints it.
type solution struct {
	Version    int          `json:"version"`
	Rank       int          `json:"rank,omitempty"`
	Status     solve.Status `json:"status"`
	StoppedBy  solve.Stop   `json:"stopped_by,omitempty"`
	Reason     string       `json:"reason,omitempty"`
	Size       int          `json:"size"`
	UpperBound int          `json:"upper_bound"`
	Members    []string     `json:"members"`
	K          int          `json:"k"`
	R          int          `json:"R"`
	Paths      club.Paths   `json:"paths"`
	Include    []string     `json:"include,omitempty"`
	Exclude    []string     `json:"exclude,omitempty"`
	Note       string       `json:"note,omitempty"`
	profile
	Method        solve.Method `json:"method"`
	Formulation   string       `json:"formulation,omitempty"`
	Backend       string       `json:"backend,omitempty"`
	Nodes         int64        `json:"nodes"`
	Rounds        int          `json:"rounds,omitempty"`
	Cuts          int          `json:"cuts,omitempty"`
	TerminalNodes int64        `json:"terminal_nodes,omitempty"`
	StableSets    stableSets   `json:"stable_sets,omitzero"`
	Seconds       float64      `json:"seconds"`
}

type stableSets struct {
	Count            int64   `json:"count"`
	MeanSize         float64 `json:"mean_size"`
	MeanDensity      float64 `json:"mean_density"`
	MaxSize          int     `json:"max_size"`
	DensityOfLargest float64 `json:"density_of_largest"`
}

// A profile holds the figures of a club that are known.
type profile struct {
	Diameter        *int    `json:"diameter,omitempty"`
	Density         float64 `json:"density,omitempty"`
	LargestR        int     `json:"largest_R,omitempty"`
	LargestRAtLeast int     `json:"largest_R_at_least,omitempty"`
}

func newProfile(ctx context.Context, g *graph.Graph, p club.Problem, members []int) profile {
	described := club.Describe(ctx, g, p, members)
	figures := profile{Density: described.Density, LargestR: described.Robustness}
	if described.Diameter > 0 || len(members) == 1 {
		figures.Diameter = &described.Diameter
	}
	if described.RobustnessIsLowerBound {
		figures.LargestR, figures.LargestRAtLeast = 0, described.Robustness
	}
	return figures
}

func caveat(p club.Problem) string {
	if p.Paths == club.Walks && p.K > 2 && p.Robustness() > 1 {
		return walksCaveat
	}
	return ""
}

func newSolution(ctx context.Context, g *graph.Graph, p club.Problem, r solve.Result) solution {
	return solution{
		Version: solutionVersion, Status: r.Status, StoppedBy: r.StoppedBy, Reason: r.Reason,
		Size: len(r.Members), UpperBound: r.UpperBound, Members: g.Labels(r.Members),
		K: p.K, R: p.Robustness(), Paths: p.Paths, Include: g.Labels(p.Include), Exclude: g.Labels(p.Exclude),
		Note: caveat(p), profile: newProfile(ctx, g, p, r.Members),
		Method: r.Method, Formulation: r.Formulation, Backend: r.Backend,
		Nodes: r.Stats.Nodes, Rounds: r.Stats.Rounds, Cuts: r.Stats.Cuts,
		TerminalNodes: r.Stats.TerminalNodes, StableSets: stableSets(r.Stats.StableSets), Seconds: r.Elapsed.Seconds(),
	}
}

// readSolutions reads what solve --json printed: one object, or one for each club.
func readSolutions(r io.Reader) ([]solution, error) {
	// PowerShell writes redirected output as UTF-16.
	text, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	var solutions []solution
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

func decodeSolution(decoder *json.Decoder) (solution, error) {
	var s solution
	err := decoder.Decode(&s)
	switch {
	case s.Version > solutionVersion:
		return s, fmt.Errorf("this solution has format version %d, and this kclub reads up to version %d", s.Version, solutionVersion)
	case err != nil:
		return s, fmt.Errorf("this is not what kclub solve --json prints: %w", err)
	case s.Members == nil:
		return s, errors.New(`the object has no "members"`)
	case s.Size != 0 && s.Size != len(s.Members):
		return s, fmt.Errorf(`"size" is %d, but %d members are listed`, s.Size, len(s.Members))
	}
	return s, nil
}
