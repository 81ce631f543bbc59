package ties

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// Names numbers the vertices of a file that calls them by name. Most large files
// use small numbers as names, and those are looked up without hashing.
type Names struct {
	List     []string
	byNumber []int32 // from 1; 0 is unseen
	bound    int     // byNumber grows no further
	byText   map[string]int32
}

// NewNames returns an empty set of names, for the vertices of a text.
func NewNames(text string) *Names {
	return &Names{bound: len(text)/2 + 1<<10, byText: map[string]int32{}}
}

// Vertex returns the vertex with a name, which it adds if it is new.
func (n *Names) Vertex(name string) int32 {
	if value, ok := scan.PlainNumber(name); ok && value < n.bound {
		if value >= len(n.byNumber) {
			n.byNumber = append(n.byNumber, make([]int32, min(2*value+1, n.bound)-len(n.byNumber))...)
		}
		if n.byNumber[value] == 0 {
			n.List = append(n.List, name)
			n.byNumber[value] = int32(len(n.List))
		}
		return n.byNumber[value] - 1
	}
	v, ok := n.byText[name]
	if ok {
		return v
	}
	name = strings.Clone(name)
	key := typed(name)
	if v, ok = n.byText[key]; !ok {
		v = int32(len(n.List))
		n.List = append(n.List, norm.NFC.String(name))
		n.byText[key] = v
	}
	if key != name {
		n.byText[name] = v
	}
	return v
}

// typed undoes what differs between two copies of a name without showing: an accent
// as one character or two, a no-break space, a curled apostrophe.
func typed(name string) string {
	return strings.Map(func(c rune) rune {
		switch c {
		case '\u00a0', '\u202f':
			return ' '
		case '‘', '’':
			return '\''
		}
		return c
	}, norm.NFC.String(name))
}

// Find returns the vertex with a name, if it is in use.
func (n *Names) Find(name string) (int32, bool) {
	if value, ok := scan.PlainNumber(name); ok && value < n.bound {
		if value >= len(n.byNumber) {
			return 0, false
		}
		return n.byNumber[value] - 1, n.byNumber[value] > 0
	}
	v, ok := n.byText[typed(name)]
	return v, ok
}

// Has reports whether a name is in use.
func (n *Names) Has(name string) bool {
	_, ok := n.Find(name)
	return ok
}

// AreSmallNumbers reports whether no name has needed hashing.
func (n *Names) AreSmallNumbers() bool { return len(n.byText) == 0 }

// numericOrder lists the vertices by value, or is nil if some name is no number.
func (n *Names) numericOrder() []int32 {
	type entry struct {
		value  int
		vertex int32
	}
	var large []entry
	for name, v := range n.byText {
		value, ok := scan.PlainNumber(name)
		if !ok {
			return nil
		}
		large = append(large, entry{value, v})
	}
	slices.SortFunc(large, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	order := make([]int32, 0, len(n.List))
	for _, v := range n.byNumber {
		if v > 0 {
			order = append(order, v-1)
		}
	}
	for _, e := range large {
		order = append(order, e.vertex)
	}
	return order
}

// Adopt makes the names the graph's vertices: in increasing order if all are
// numbers, and else in order of appearance.
func (b *Builder) Adopt(n *Names) {
	b.Vertices, b.Labels = len(n.List), n.List
	if order := n.numericOrder(); len(order) > 0 {
		position := make([]int32, len(order))
		b.Labels = make([]string, len(order))
		for i, v := range order {
			position[v], b.Labels[i] = int32(i), n.List[v]
		}
		for i, e := range b.Edges {
			b.Edges[i] = graph.Edge{U: position[e.U], V: position[e.V]}
		}
		if b.Labels[0] == "1" && b.Labels[len(order)-1] == strconv.Itoa(len(order)) {
			b.Labels = nil
		}
	}
	detach(b.Labels)
}

// detach moves labels into one block of their own, so that they do not keep the
// text of the whole file alive.
func detach(labels []string) {
	block := strings.Clone(strings.Join(labels, ""))
	for i, label := range labels {
		labels[i], block = block[:len(label)], block[len(label):]
	}
}

// Display labels the vertices by their display names. One that has none goes by
// its identifier, and those that share one get their identifiers added.
func (b *Builder) Display(titles []string, identifier func(v int) string) {
	uses := make(map[string]int, len(titles))
	for v, title := range titles {
		if titles[v] = norm.NFC.String(strings.TrimSpace(title)); titles[v] == "" {
			titles[v] = identifier(v)
		}
		uses[titles[v]]++
	}
	renamed, example := 0, ""
	for v, title := range titles {
		if uses[title] == 1 {
			continue
		}
		for uses[titles[v]] > 0 {
			titles[v] = fmt.Sprintf("%s (%s)", titles[v], identifier(v))
		}
		uses[titles[v]] = 1
		renamed, example = renamed+1, cmp.Or(example, titles[v])
	}
	if renamed > 0 {
		b.Note("%d vertices share a name and are kept apart, as in %s", renamed, message.Quote(example))
	}
	detach(titles)
	b.Vertices, b.Labels = len(titles), titles
}

// Span returns the range of the names, if all are numbers.
func (n *Names) Span() (low, high int, ok bool) {
	for i, name := range n.List {
		value, ok := scan.PlainNumber(name)
		if !ok {
			return 0, 0, false
		}
		if i == 0 {
			low = value
		}
		low, high = min(low, value), max(high, value)
	}
	return low, high, true
}
