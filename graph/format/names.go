package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kclub-go/kclub/graph"
)

// names numbers the vertices of a file that calls them by name. Most large files
// use small numbers as names, and those are looked up without hashing.
type names struct {
	list     []string
	byNumber []int32 // from 1; 0 is unseen
	bound    int     // byNumber grows no further
	byText   map[string]int32
}

func newNames(text string) *names {
	return &names{bound: len(text)/2 + 1<<10, byText: map[string]int32{}}
}

// plainNumber parses a name that is a number with no leading zero.
func plainNumber(name string) (int, bool) {
	value, ok := natural(name)
	return value, ok && (name[0] != '0' || len(name) == 1)
}

// vertex returns the vertex with a name, which it adds if it is new.
func (n *names) vertex(name string) int32 {
	if value, ok := plainNumber(name); ok && value < n.bound {
		if value >= len(n.byNumber) {
			n.byNumber = append(n.byNumber, make([]int32, min(2*value+1, n.bound)-len(n.byNumber))...)
		}
		if n.byNumber[value] == 0 {
			n.list = append(n.list, name)
			n.byNumber[value] = int32(len(n.list))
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
		v = int32(len(n.list))
		n.list = append(n.list, norm.NFC.String(name))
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

// has reports whether a name is in use.
func (n *names) has(name string) bool {
	if value, ok := plainNumber(name); ok && value < n.bound {
		return value < len(n.byNumber) && n.byNumber[value] > 0
	}
	_, ok := n.byText[name]
	return ok
}

// numericOrder lists the vertices by value, or is nil if some name is no number.
func (n *names) numericOrder() []int32 {
	type entry struct {
		value  int
		vertex int32
	}
	var large []entry
	for name, v := range n.byText {
		value, ok := plainNumber(name)
		if !ok {
			return nil
		}
		large = append(large, entry{value, v})
	}
	slices.SortFunc(large, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	order := make([]int32, 0, len(n.list))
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

// adopt makes the names the graph's vertices: in increasing order if all are
// numbers, and else in order of appearance.
func (b *builder) adopt(n *names) {
	b.vertices, b.labels = len(n.list), n.list
	if order := n.numericOrder(); len(order) > 0 {
		position := make([]int32, len(order))
		b.labels = make([]string, len(order))
		for i, v := range order {
			position[v], b.labels[i] = int32(i), n.list[v]
		}
		for i, e := range b.edges {
			b.edges[i] = graph.Edge{U: position[e.U], V: position[e.V]}
		}
		if b.labels[0] == "1" && b.labels[len(order)-1] == strconv.Itoa(len(order)) {
			b.labels = nil
		}
	}
	detach(b.labels)
}

// detach moves labels into one block of their own, so that they do not keep the
// text of the whole file alive.
func detach(labels []string) {
	block := strings.Clone(strings.Join(labels, ""))
	for i, label := range labels {
		labels[i], block = block[:len(label)], block[len(label):]
	}
}

// display labels the vertices by their display names. One that has none goes by
// its identifier, and those that share one get their identifiers added.
func (b *builder) display(titles []string, identifier func(v int) string) {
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
		b.note("%d vertices share a name and are kept apart, as in %s", renamed, quote(example))
	}
	detach(titles)
	b.vertices, b.labels = len(titles), titles
}

// ordinal is the identifier of a vertex in the formats that number them.
func ordinal(v int) string { return strconv.Itoa(v + 1) }
