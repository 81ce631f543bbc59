package compare

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/internal/usertext"
)

// A Format is a way to write a [Comparison].
type Format string

// The formats. CSV is one table, with a row for each method, model and relation.
const (
	Table    Format = "table"
	JSON     Format = "json"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// Formats lists every format, the default first.
func Formats() []Format { return []Format{Table, JSON, CSV, Markdown, LaTeX} }

// Write writes the comparison in the given format.
func (c Comparison) Write(w io.Writer, format Format) error {
	var parts []string
	switch format {
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(c)
	case CSV:
		parts = []string{c.flat().CSV()}
	case Table, Markdown, LaTeX:
		render := map[Format]func(table.Table) string{Table: table.Table.Plain, Markdown: table.Table.Markdown, LaTeX: table.Table.LaTeX}
		for _, t := range []table.Table{c.methodTable(), c.boundTable(), c.integerTable(), c.relationTable(), c.pointTable()} {
			if len(t.Rows) > 0 {
				parts = append(parts, render[format](t.Compact()))
			}
		}
	default:
		return fmt.Errorf("unknown format %q: choose from %v", format, Formats())
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func problemText(k, r int, paths club.Paths) string {
	if r > 1 {
		return fmt.Sprintf("k = %d, R = %d (%v)", k, r, paths)
	}
	return fmt.Sprintf("k = %d", k)
}

func (c Comparison) methodTable() table.Table {
	optimum := "the optimum is not proved"
	if c.OptimumWeight != nil {
		optimum = "the heaviest club weighs " + usertext.Number(*c.OptimumWeight)
	} else if c.Optimum != nil {
		optimum = fmt.Sprint("the optimum is ", *c.Optimum)
	}
	size := fmt.Sprintf("%d vertices, %d edges", c.Vertices, c.Edges)
	if c.ReducedFrom > 0 {
		size += fmt.Sprintf(" (reduced from %d vertices)", c.ReducedFrom)
	}
	if c.TotalWeight != nil {
		size += ", total weight W = " + usertext.Number(*c.TotalWeight)
	}
	return c.outcomeTable(fmt.Sprintf("%s, %s: %s", size, problemText(c.K, c.R, c.Paths), optimum), "method", c.Methods)
}

func (c Comparison) integerTable() table.Table {
	var outcomes []Outcome
	for _, r := range c.Formulations {
		if r.Integer != nil {
			outcomes = append(outcomes, *r.Integer)
		}
	}
	return c.outcomeTable("Integer programs on "+c.Solver, "formulation", outcomes)
}

func (c Comparison) outcomeTable(title, kind string, outcomes []Outcome) table.Table {
	t := table.Table{Title: title, Columns: []string{kind, "status", "club", "weight", "upper bound", "nodes", "terminal nodes", "seconds"}}
	for _, o := range outcomes {
		if o.Skipped != "" {
			t.Add(table.Text(o.Name), table.Text(o.status()))
			t.Notes = append(t.Notes, o.Name+" was skipped: "+o.Skipped)
			continue
		}
		weight, bound := table.Cell{}, count(o.UpperBound)
		if c.TotalWeight != nil {
			weight, bound = weightCell(o.Weight), weightCell(o.WeightBound)
		}
		t.Add(table.Text(o.Name), table.Text(o.status()), count(o.Size), weight, bound, count(o.Nodes), count(o.TerminalNodes), table.Fixed(o.Seconds, 3))
	}
	return t
}

func (c Comparison) boundTable() table.Table {
	t := table.Table{
		Title:   "LP relaxations on " + c.Solver,
		Columns: []string{"formulation", "variables", "rows", "non-zeros", "cuts", "LP bound", "exactly", "gap %", "seconds"},
	}
	for _, r := range c.Formulations {
		bound, gap, seconds := table.Number(r.LPBound, c.decimals()), table.Cell{}, table.Fixed(r.Seconds, 3)
		if r.Gap != nil {
			gap = table.Fixed(100**r.Gap, 1)
		}
		if r.Skipped != "" {
			bound, seconds = table.Text("skipped"), table.Cell{}
			t.Notes = append(t.Notes, r.Name+" was skipped: "+r.Skipped)
		} else if r.Fault != "" {
			t.Notes = append(t.Notes, r.Name+" is faulty: "+r.Fault)
		}
		fraction := table.Text(r.Exact)
		if r.NotExact != "" {
			fraction = table.Text("not proved")
			t.Notes = append(t.Notes, "The bound of "+r.Name+" could not be made exact: "+r.NotExact)
		}
		t.Add(slices.Concat([]table.Cell{table.Text(r.Name)}, sizeCells(r.Size), []table.Cell{bound, fraction, gap, seconds})...)
	}
	if half, floor := c.floor(); c.Trivial {
		t.Notes = append(t.Notes, fmt.Sprintf("Every LP bound is the trivial %s = %v, so this graph does not tell the models apart.", floor, half), c.remedy())
	}
	return t
}

// remedy says what can take a bound below n/2.
func (c Comparison) remedy() string {
	base, _, _ := strings.Cut(c.Formulations[0].Name, "+")
	advice := "Cuts can break that floor: try the formulation " + base + "+far-sets"
	if c.K == 2 {
		advice += " or " + base + "+independent-sets"
	}
	if c.ReducedFrom == 0 {
		advice += ", or measure on the reduced graph with --reduce"
	}
	return advice + "."
}

func (c Comparison) relationTable() table.Table {
	t := table.Table{Title: "Relations between the LP bounds (lower is stronger)", Columns: []string{"theorem", "here", "left", "right"}}
	for _, r := range c.Relations {
		t.Add(table.Text(r.String()), table.Text(string(r.Finding)), table.Number(r.LeftBound, c.decimals()), table.Number(r.RightBound, c.decimals()))
		if r.Claim == Unordered {
			t.Notes = []string{"<> marks a pair with no order that holds on every graph."}
		}
	}
	return t
}

// pointTable has a row for each vertex, and a column for each LP.
func (c Comparison) pointTable() table.Table {
	t := table.Table{Title: "The x of each LP optimum", Columns: []string{"vertex"}}
	for _, r := range c.Formulations {
		if r.Point == nil {
			continue
		}
		t.Columns = append(t.Columns, r.Name)
		for v, label := range r.Point.Labels {
			if v == len(t.Rows) {
				t.Rows = append(t.Rows, []table.Cell{table.Text(label)})
			}
			t.Rows[v] = append(t.Rows[v], table.Number(r.Point.Values[v], 4))
		}
	}
	return t
}

// flat puts everything in one table. Its columns depend on the options alone.
func (c Comparison) flat() table.Table {
	t := table.Table{Columns: []string{
		"kind", "name", "status", "reason", "seconds", "size", "upper_bound", "nodes", "terminal_nodes",
		"lp_bound", "gap", "variables", "rows", "nonzeros", "cuts",
	}}
	weights := len(t.Columns)
	if c.TotalWeight != nil {
		t.Columns = append(t.Columns, "weight", "weight_bound")
	}
	common := len(t.Columns)
	if slices.ContainsFunc(c.Formulations, func(r Relaxation) bool { return r.Exact+r.NotExact != "" || r.Point != nil }) {
		t.Columns = append(t.Columns, "lp_exact", "vertex", "x")
	}
	extend := func(cells ...table.Cell) { copy(t.Rows[len(t.Rows)-1][common:], cells) }
	add := func(kind, name, status, reason string, cells ...table.Cell) {
		t.Add(append([]table.Cell{table.Text(kind), table.Text(name), table.Text(status), table.Text(reason)}, cells...)...)
	}
	addOutcome := func(kind string, o Outcome) {
		add(kind, o.Name, o.status(), o.Skipped, positive(o.Seconds), count(o.Size), count(o.UpperBound), count(o.Nodes), count(o.TerminalNodes))
		if o.Skipped == "" {
			copy(t.Rows[len(t.Rows)-1][weights:common], []table.Cell{weightCell(o.Weight), weightCell(o.WeightBound)})
		}
	}
	for _, o := range c.Methods {
		addOutcome("method", o)
	}
	for _, r := range c.Formulations {
		status, bound, gap := "solved", table.Cell{}, table.Cell{}
		if r.Skipped == "" {
			bound = table.Fixed(r.LPBound, c.decimals())
		}
		switch {
		case r.Fault != "":
			status = "faulty"
		case r.Skipped != "":
			status = "skipped"
		case r.Gap != nil:
			gap = table.Fixed(*r.Gap, 4)
		}
		add("lp", r.Name, status, cmp.Or(r.Skipped, r.Fault, r.NotExact), append([]table.Cell{positive(r.Seconds), {}, {}, {}, {}, bound, gap}, sizeCells(r.Size)...)...)
		extend(table.Text(r.Exact))
		if r.Point != nil {
			for v, label := range r.Point.Labels {
				add("point", r.Name, "", "")
				extend(table.Cell{}, table.Text(label), table.Number(r.Point.Values[v], 6))
			}
		}
		if r.Integer != nil {
			addOutcome("integer", *r.Integer)
		}
	}
	for _, r := range c.Relations {
		add("relation", r.String(), string(r.Finding), "")
	}
	return t
}

func (o Outcome) status() string {
	switch {
	case o.Skipped != "":
		return "skipped"
	case o.StoppedBy != "":
		return string(o.StoppedBy)
	case o.Name == KClique:
		return "bound"
	}
	return string(o.Status)
}

func sizeCells(s *Size) []table.Cell {
	if s == nil {
		return make([]table.Cell, 4)
	}
	return []table.Cell{table.Int(s.Variables), table.Int(s.Rows), table.Int(s.Nonzeros), count(s.Cuts)}
}

// count leaves out a count that does not apply.
func count[N int | int64](n N) table.Cell {
	if n == 0 {
		return table.Cell{}
	}
	return table.Int(n)
}

// decimals is how many of them an LP bound is shown with.
func (c Comparison) decimals() int { return 4 + int(math.Log10(c.scale())) }

func weightCell(weight float64) table.Cell { return table.Fixed(weight, -1) }

func positive(x float64) table.Cell {
	if x == 0 {
		return table.Cell{}
	}
	return table.Fixed(x, 4)
}
