package format

import (
	"fmt"
	"strings"
)

// A Report says how a file was read.
type Report struct {
	Format   Format
	Vertices int
	Edges    int
	Directed bool // the file gave directions, which were dropped
	Loops    int  // ties from a vertex to itself
	Repeats  int  // ties that repeat another, in either direction
	Absent   int  // listed ties of weight 0 or NA
	Light    int  // ties below [Options.MinWeight]
	// Notes says what was skipped, renamed or guessed, and which option decides.
	Notes []string
}

// String returns the report as one line.
func (r Report) String() string {
	var dropped []string
	if r.Directed {
		dropped = append(dropped, "directions")
	}
	for _, kind := range []struct {
		count     int
		one, many string
	}{
		{r.Loops, "loop", "loops"},
		{r.Repeats, "repeated edge", "repeated edges"},
		{r.Absent, "tie of weight 0 or NA", "ties of weight 0 or NA"},
		{r.Light, "tie below --min-weight", "ties below --min-weight"},
	} {
		if kind.count > 0 {
			dropped = append(dropped, plural(kind.count, kind.one, kind.many))
		}
	}
	parts := []string{fmt.Sprintf("read as %s: %s, %s", r.Format.dialect().title,
		plural(r.Vertices, "vertex", "vertices"), plural(r.Edges, "edge", "edges"))}
	if len(dropped) > 0 {
		parts = append(parts, "dropped "+strings.Join(dropped, ", "))
	}
	return strings.Join(append(parts, r.Notes...), "; ")
}

func plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", count, many)
}
