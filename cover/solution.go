package cover

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/solve"
)

// solutionVersion is the version of cover files.
const solutionVersion = 1

// ErrNotCover is the error of [ReadSolution] for a file of another kind, such as the
// solution file of one club.
var ErrNotCover = errors.New(`this is no cover file: it does not start with an object that has "clubs"`)

// A Solution is a [Result] by labels, with its problem. As JSON it is a cover file,
// which "kclub cover --json" prints and "kclub verify" reads.
type Solution struct {
	Version    int          `json:"version"`
	Status     solve.Status `json:"status"`
	StoppedBy  solve.Stop   `json:"stopped_by,omitempty"`
	Reason     string       `json:"reason,omitempty"`
	Count      int          `json:"count"`
	LowerBound int          `json:"lower_bound"`
	Partition  bool         `json:"partition"`
	K          int          `json:"k"`
	R          int          `json:"R"`
	Paths      club.Paths   `json:"paths"`
	Exclude    []string     `json:"exclude,omitempty"`
	Method     Method       `json:"method"`
	Backend    string       `json:"backend,omitempty"`
	Seconds    float64      `json:"seconds"`
	Clubs      [][]string   `json:"clubs"`
}

// NewSolution describes the result of solving p on g.
func NewSolution(g *graph.Graph, p club.Problem, r Result) Solution {
	s := Solution{
		Version: solutionVersion, Status: r.Status, StoppedBy: r.StoppedBy, Reason: r.Reason,
		Count: len(r.Clubs), LowerBound: r.LowerBound, Partition: r.Partition,
		K: p.K, R: p.Robustness(), Paths: p.Paths, Exclude: g.Labels(p.Exclude),
		Method: r.Method, Backend: r.Backend, Seconds: r.Elapsed.Seconds(), Clubs: make([][]string, len(r.Clubs)),
	}
	for i, members := range r.Clubs {
		s.Clubs[i] = g.Labels(members)
	}
	return s
}

// Write writes s as a cover file, on one line.
func (s Solution) Write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// Resolve returns the problem and the clubs as vertices of g, ready for [Verify].
func (s Solution) Resolve(g *graph.Graph) (p club.Problem, clubs [][]int, err error) {
	if p, _, err = (solve.Solution{K: s.K, R: s.R, Paths: s.Paths, Exclude: s.Exclude}).Resolve(g); err != nil {
		return p, nil, err
	}
	clubs = make([][]int, len(s.Clubs))
	for i, labels := range s.Clubs {
		for _, label := range labels {
			v, err := g.Find(label)
			if err != nil {
				return p, nil, invalid.Errorf("club %d: %w", i+1, err)
			}
			clubs[i] = append(clubs[i], v)
		}
	}
	return p, clubs, nil
}

// ReadSolution reads a cover file of this or any earlier version.
func ReadSolution(r io.Reader) (Solution, error) {
	// PowerShell writes redirected output as UTF-16.
	text, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return Solution{}, err
	}
	var fields struct{ Clubs, Members json.RawMessage }
	if json.NewDecoder(bytes.NewReader(text)).Decode(&fields) != nil || fields.Clubs == nil || fields.Members != nil {
		return Solution{}, ErrNotCover
	}
	var s Solution
	decoder := json.NewDecoder(bytes.NewReader(text))
	err = decoder.Decode(&s)
	switch empty := slices.IndexFunc(s.Clubs, func(labels []string) bool { return len(labels) == 0 }); {
	case s.Version > solutionVersion:
		err = fmt.Errorf("this cover has format version %d, and this kclub reads up to version %d", s.Version, solutionVersion)
	case err != nil:
		err = fmt.Errorf("this is not a cover file: %w", err)
	case len(bytes.TrimSpace(text[decoder.InputOffset():])) > 0:
		err = errors.New("a cover file holds one object, and this one goes on after it")
	case s.Count != 0 && s.Count != len(s.Clubs):
		err = fmt.Errorf(`"count" is %d, but %d clubs are listed`, s.Count, len(s.Clubs))
	case s.LowerBound > len(s.Clubs) || s.Status == solve.Optimal && s.LowerBound != len(s.Clubs):
		err = fmt.Errorf(`%d clubs are listed, which does not fit "lower_bound" %d and "status" %q`, len(s.Clubs), s.LowerBound, s.Status)
	case empty >= 0:
		err = fmt.Errorf("club %d has no members", empty+1)
	}
	return s, err
}
