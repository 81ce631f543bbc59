package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/model/modelfile"
	"github.com/kclub-go/kclub/solve"
)

// A modelReport is the answer of solve-model.
type modelReport struct {
	Status    string     `json:"status"`
	StoppedBy solve.Stop `json:"stopped_by,omitempty"`
	Objective *float64   `json:"objective"`
	Bound     *float64   `json:"bound"`
	Sense     string     `json:"sense,omitempty"`
	Relaxed   bool       `json:"relaxed"`
	Format    string     `json:"format,omitempty"`
	Backend   string     `json:"backend"`
	Nodes     int64      `json:"nodes"`
	Seconds   float64    `json:"seconds"`

	// With a map there is a verified club, or a reason why not.
	Size    int      `json:"size,omitempty"`
	Members []string `json:"members,omitempty"`
	NoClub  string   `json:"no_club,omitempty"`

	Variables []variableValue `json:"variables,omitempty"` // those that are not 0
}

type variableValue struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
	Label *string `json:"label,omitempty"` // of its vertex
}

func (r *modelReport) fill(loaded *loadedModel, result backends.Result) error {
	file := loaded.file
	r.Format, r.Nodes, r.Sense = file.Dialect(), result.Nodes, "minimise"
	if file.Model.Maximise {
		r.Sense = "maximise"
	}
	r.Bound = ifFinite(result.Bound + file.Constant)
	if result.Status == backends.Limited {
		r.StoppedBy = solve.SolverLimit
	}
	if result.Status != backends.Stopped && result.Status != backends.Limited {
		r.Status = string(result.Status)
	} else if result.Values != nil {
		r.Status = string(solve.Feasible)
	}
	if result.Values == nil {
		return nil
	}
	r.Objective = ifFinite(result.Objective + file.Constant)
	for name, value := range file.Nonzeros(result.Values) {
		r.Variables = append(r.Variables, variableValue{name, value, loaded.clubs.label(name)})
	}
	if loaded.clubs != nil {
		return loaded.clubs.addClub(r, file, result.Values)
	}
	return nil
}

func (r *modelReport) print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	status, sense := r.Status, r.Sense
	if r.StoppedBy != "" {
		status += fmt.Sprintf(" (stopped by %s)", r.StoppedBy)
	}
	if r.Relaxed {
		sense += ", LP relaxation"
	}
	fmt.Fprintf(table, "status\t%s\nobjective\t%s\nbound\t%s\n", status, showNumber(r.Objective), showNumber(r.Bound))
	if r.Format != "" {
		fmt.Fprintf(table, "model\t%s, %s\n", r.Format, sense)
	}
	fmt.Fprintf(table, "backend\t%s\nseconds\t%.2f\n", r.Backend, r.Seconds)
	if r.NoClub != "" {
		fmt.Fprintf(table, "club\tnone: %s\n", r.NoClub)
	} else if r.Size > 0 {
		var labels []string
		for _, label := range r.Members {
			labels = append(labels, usertext.Display(label))
		}
		fmt.Fprintf(table, "size\t%d\nmembers\t%s\n", r.Size, strings.Join(labels, ", "))
		return table.Flush() // the other variables only serve the model
	}
	if len(r.Variables) > 0 {
		fmt.Fprintln(table, "\nvariable\tvalue")
	}
	for _, v := range r.Variables {
		name := usertext.Display(v.Name)
		if v.Label != nil {
			name += " (" + usertext.Display(*v.Label) + ")"
		}
		fmt.Fprintf(table, "%s\t%s\n", name, showNumber(&v.Value))
	}
	return table.Flush()
}

// A clubMap ties the columns of a model file to vertices.
type clubMap struct {
	*formulation.Map
	path   string
	labels map[string]*string // of each variable that is a vertex
}

func readClubMap(path string, file *modelfile.File) (*clubMap, error) {
	input, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	m := &clubMap{path: usertext.Display(path), labels: map[string]*string{}}
	if m.Map, err = formulation.ReadMap(input); err != nil {
		return nil, fmt.Errorf("%s: %w", m.path, err)
	}
	if _, err := m.Columns(file); err != nil {
		return nil, fmt.Errorf("%s is %w", m.path, err)
	}
	for _, vertex := range m.Vertices {
		m.labels[vertex.Variable] = &vertex.Label
	}
	return m, nil
}

// label returns the label of a variable's vertex, or nil.
func (m *clubMap) label(variable string) *string {
	if m == nil {
		return nil
	}
	return m.labels[variable]
}

// addClub puts the point's club in the report, or the reason why it has none.
func (m *clubMap) addClub(r *modelReport, file *modelfile.File, point []float64) (err error) {
	switch {
	case r.Relaxed || m.Relaxed:
		r.NoClub = "an LP relaxation gives only a bound"
	case m.BoundOnly:
		r.NoClub = "this formulation gives only a bound"
	default:
		if r.Members, err = m.Club(file, point); err != nil {
			return fmt.Errorf("the solution is no club of the graph in %s; is that the map of another model? %w", m.path, err)
		}
		if r.Size = len(r.Members); r.Size == 0 {
			r.NoClub = "the solution has no vertex"
		}
	}
	return nil
}
