package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph"
)

// WriteMembership writes a CSV row for each vertex of g: its [graph.Graph.ID], its
// label, and its "club", which is 1 for a member of clubs[0], 2 for one of clubs[1],
// and so on, or 0. If clubs overlap, "club" is the first of a vertex's, and a further
// column "clubs" has them all, as in 1|3.
//
// Text that a spreadsheet would run as a formula gets an apostrophe in front.
func WriteMembership(w io.Writer, g *graph.Graph, clubs [][]int) error {
	m, err := newMembership(g, clubs)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "id,label,%s\n", m.headings(""))
	for v, its := range m.clubsOf {
		fmt.Fprintf(out, "%s,%s,%s\n", quoteCell(g.ID(v)), quoteCell(g.Label(v)), m.cells(its))
	}
	return out.Flush()
}

type membership struct {
	clubsOf  []clubList
	overlaps bool
}

func newMembership(g *graph.Graph, clubs [][]int) (*membership, error) {
	m := &membership{clubsOf: make([]clubList, g.NumVertices())}
	for i, members := range clubs {
		for _, v := range members {
			if v < 0 || v >= g.NumVertices() {
				return nil, fmt.Errorf("the graph has no vertex %d", v)
			}
			if its := m.clubsOf[v]; len(its) == 0 || its[len(its)-1] != i+1 {
				m.clubsOf[v], m.overlaps = append(its, i+1), m.overlaps || len(its) > 0
			}
		}
	}
	return m, nil
}

// headings names the columns that [membership.cells] fills.
func (m *membership) headings(prefix string) string {
	if m.overlaps {
		return prefix + "club," + prefix + "clubs"
	}
	return prefix + "club"
}

func (m *membership) cells(clubs clubList) string {
	if m.overlaps {
		return strconv.Itoa(clubs.first()) + "," + clubs.String()
	}
	return strconv.Itoa(clubs.first())
}

// A clubList numbers clubs from 1, in rising order.
type clubList []int

func (c clubList) first() int {
	if len(c) == 0 {
		return 0
	}
	return c[0]
}

func (c clubList) sharedWith(other clubList) (shared clubList) {
	for _, number := range c {
		if _, found := slices.BinarySearch(other, number); found {
			shared = append(shared, number)
		}
	}
	return shared
}

// String joins the numbers by a bar, which no spreadsheet takes for part of a
// number or a date, or for the end of a cell.
func (c clubList) String() string {
	numbers := make([]string, len(c))
	for i, number := range c {
		numbers[i] = strconv.Itoa(number)
	}
	return strings.Join(numbers, "|")
}
