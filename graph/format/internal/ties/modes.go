package ties

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// The marks that keep apart a row and a column of the same name.
const (
	RowMark    = "L"
	ColumnMark = "R"
)

// countsSharedEvents reports whether the minimum weight judges the projection, in
// which each shared event is a tie, and not the ties of the file.
func (o Options) countsSharedEvents() bool { return o.Project != "" && o.SumWeights }

// SplitModes makes the first vertices the rows, and the others the columns.
func (b *Builder) SplitModes(rows int) {
	b.isColumn = make([]bool, b.Vertices)
	for v := rows; v < b.Vertices; v++ {
		b.isColumn[v] = true
	}
}

// SplitModesByMark takes each vertex's mode from the mark that its label starts with.
// Unless the marks are to stay, they go where that confuses no two vertices.
func (b *Builder) SplitModesByMark(stay bool) {
	b.isColumn, b.IDs, b.modeMarks = make([]bool, b.Vertices), make([]string, b.Vertices), !stay || b.Options.Project != ""
	for v, label := range b.Labels {
		b.isColumn[v], b.IDs[v] = strings.HasPrefix(label, ColumnMark), label[len(RowMark):]
	}
}

// LabelTwoModes names the vertices of a matrix whose columns are other vertices
// than its rows, and come after them.
func (b *Builder) LabelTwoModes(rows int, rowLabels, columnLabels []string) {
	titles := make([]string, b.Vertices)
	copy(titles[:rows], rowLabels)
	copy(titles[rows:], columnLabels)
	place := func(v int) (mark, number string) {
		if v < rows {
			return RowMark, scan.Ordinal(v)
		}
		return ColumnMark, scan.Ordinal(v - rows)
	}
	b.IDs = make([]string, b.Vertices)
	for v, title := range titles {
		_, number := place(v)
		b.IDs[v] = cmp.Or(title, number)
		if b.Options.Project != "" && (v < rows) != (b.Options.Project == "rows") {
			titles[v] = "" // it will go, so it must not cost another vertex its name
		}
	}
	detach(b.IDs)
	b.Display(titles, func(v int) string {
		mark, number := place(v)
		return mark + number
	})
	b.SplitModes(rows)
	if b.Options.Project == "" {
		b.Note("the matrix has two modes, so its %d rows and %d columns are different vertices", rows, b.Vertices-rows).
			Advise(message.Project, "rows", "joins the rows that share a column")
	}
}

// settleModes checks, projects and finally names a graph with two modes.
func (b *Builder) settleModes() error {
	if b.Options.TwoMode {
		if b.isColumn == nil {
			b.isColumn = make([]bool, b.Vertices)
			for _, e := range b.Edges {
				b.isColumn[e.V] = true
			}
		}
		for _, e := range b.Edges {
			if b.isColumn[e.U] == b.isColumn[e.V] {
				return fmt.Errorf("the graph does not have two modes, with every tie from one to the other: see the tie from %s to %s",
					message.Quote(b.Label(int(e.U))), message.Quote(b.Label(int(e.V))))
			}
		}
	}
	if b.Options.Project != "" {
		if err := b.project(); err != nil {
			return err
		}
	}
	if b.modeMarks && len(slices.Compact(slices.Sorted(slices.Values(b.IDs)))) == len(b.IDs) {
		b.Labels, b.IDs = b.IDs, nil
	} else if b.modeMarks {
		b.NoteModeMarks()
	}
	return nil
}

// NoteModeMarks explains the labels of a list with two modes.
func (b *Builder) NoteModeMarks() {
	b.Note("the network has two modes, so names from the first column start with %s, and those from the second with %s", RowMark, ColumnMark)
}

// project keeps the vertices of one mode, and joins those that share one of the other.
func (b *Builder) project() error {
	both, err := graph.New(b.Vertices, b.Edges)
	if err != nil {
		return err
	}
	var kept []int
	var labels, ids []string
	position, pairs := make([]int32, b.Vertices), 0
	for v, isColumn := range b.isColumn {
		if isColumn != (b.Options.Project == "columns") {
			pairs += both.Degree(v) * (both.Degree(v) - 1) / 2
			continue
		}
		position[v], kept, labels = int32(len(kept)), append(kept, v), append(labels, b.Label(v))
		if b.IDs != nil {
			ids = append(ids, b.IDs[v])
		}
	}
	if len(kept) == 0 {
		return fmt.Errorf("there are no %s to project onto", b.Options.Project)
	}
	if pairs > scan.MaxEdges {
		return fmt.Errorf("the projection would have %d ties, more than the limit of %d edges", pairs, scan.MaxEdges)
	}
	b.repeats += len(b.Edges) - both.NumEdges()
	b.Edges = b.Edges[:0]
	shared := make([]int32, b.Vertices)
	var partners []int32
	for _, u := range kept {
		for _, event := range both.Neighbours(u) {
			members := both.Neighbours(int(event))
			at, _ := slices.BinarySearch(members, int32(u))
			for _, v := range members[at+1:] {
				if shared[v]++; shared[v] == 1 {
					partners = append(partners, v)
				}
			}
		}
		for _, v := range partners {
			if b.Options.countsSharedEvents() && b.Options.MinWeight != nil && float64(shared[v]) < *b.Options.MinWeight {
				b.Light++
			} else {
				b.Edges = append(b.Edges, graph.Edge{U: position[u], V: position[v]})
			}
			shared[v] = 0
		}
		partners = partners[:0]
	}
	b.Note("joined the %s that share one of the %d other vertices", b.Options.Project, b.Vertices-len(kept))
	b.Vertices, b.Labels, b.IDs, b.isColumn = len(kept), labels, ids, nil
	return nil
}
