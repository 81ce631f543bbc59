package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// This file finds the rows that hold several edges, and the cells that hold several names.

// nominations finds a column with a row for each respondent, and the columns
// in which each names others: numbered ones, or any that hold respondents' names.
func nominations(columns []*column) (source *column, named []*column) {
	for i, source := range columns {
		if 10*len(source.uses) < 9*len(source.cells) || source.key == "" && !source.isWords() {
			continue
		}
		others := slices.Delete(slices.Clone(columns), i, i+1)
		for at, first := range others {
			series := slices.DeleteFunc(slices.Clone(others), func(c *column) bool { return stem(c.heading) != stem(first.heading) })
			if len(series) > 1 && series[0] == others[at] && !isPlaceholder(first.heading) && stem(source.heading) != stem(first.heading) && areNamedBy(series, source) {
				return source, series
			}
		}
		named = slices.DeleteFunc(slices.Clone(others), func(c *column) bool { return c.covered(source) < 0.8 })
		if source.isWords() && len(named) > 1 && len(source.cells) >= fewestInDoubt && areNamedBy(named, source) {
			return source, named
		}
	}
	return nil, nil
}

func areNamedBy(named []*column, source *column) bool {
	var cells, repeats int
	for i, c := range named {
		if c.isMeasure() || isHeadedOtherwise(c) {
			return false
		}
		cells, repeats = cells+c.filled, repeats+c.agrees(source)
		for _, earlier := range named[:i] {
			repeats += c.agrees(earlier) - min(c.uses["0"], earlier.uses["0"]) // 0 may fill unused places
		}
	}
	// Two numbered columns after row numbers are far more often the two ends.
	plain := len(named) == 2 && !source.isWords() && cells == 2*len(source.cells)
	if plain && (!mentions(named[0].heading, choiceNames) || source.covered(named...) < 0.6) {
		return false
	}
	fullest := slices.MaxFunc(named, func(c, d *column) int { return cmp.Compare(len(c.uses), len(d.uses)) })
	return fullest.covered(source) >= 0.5 && len(fullest.uses) > 2 && 10*repeats <= cells
}

const listMarks = "|;,"

// commonestMark returns the mark that most cells of the targets contain.
func (l *layout) commonestMark() string {
	best, most := listMarks[:1], 0
	for _, mark := range strings.Split(listMarks, "") {
		count := 0
		for _, target := range l.targets {
			if target < len(l.columns) {
				count += scan.Count(l.columns[target].cells, func(cell string) bool { return strings.Contains(cell, mark) })
			}
		}
		// Names such as "Lee, A" have commas of their own, so the other marks go first.
		if count > 0 && (most == 0 || count > most && mark != ",") {
			best, most = mark, count
		}
	}
	return best
}

// splitList returns the names in a cell, which may be written as a list of Python's.
func splitList(cell, mark string) []string {
	if inner, found := strings.CutPrefix(cell, "["); found && strings.HasSuffix(cell, "]") {
		cell = strings.NewReplacer("'", "", `"`, "").Replace(inner[:len(inner)-1])
	}
	var names []string
	for name := range strings.SplitSeq(cell, mark) {
		if name = scan.Trim(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// knownParts returns, of the names that a mark splits the cells of lists into, the
// share that occur alone in either column; and an example of such a cell.
func knownParts(lists, other *column, mark string) (share float64, example string) {
	parts := map[string]bool{}
	for _, cell := range lists.cells {
		if names := splitList(cell, mark); len(names) > 1 && other.uses[cell] == 0 {
			example = cmp.Or(example, cell)
			for _, name := range names {
				parts[name] = lists.uses[name]+other.uses[name] > 0
			}
		}
	}
	return ratio(scan.Count(slices.Collect(maps.Values(parts)), func(known bool) bool { return known }), len(parts)), example
}

// guessLists splits the cells of the targets if most of the parts are known vertices,
// and warns if some are.
func (l *layout) guessLists(b *ties.Builder, source, target *column) {
	const most, some = 0.6, 0.25
	mark := l.commonestMark()
	share, example := knownParts(target, source, mark)
	plain := l.spell(l.source, l.targets, -1)
	switch {
	case share >= most && len(b.Options.Columns) == 0:
		l.listMark = mark
		b.Note("split cells such as %s into several vertices", message.Quote(example)).Advise(message.Columns, plain, "keeps them whole")
	case share >= some:
		b.Warn("took cells such as %s as one name, though the parts are vertices", message.Quote(example)).Advise(message.Columns, plain+"+", "splits them")
	default:
		for _, mark := range strings.Split(listMarks, "") {
			if share, example := knownParts(source, target, mark); share >= most {
				b.Warn("took cells such as %s as one name, though the parts are vertices", message.Quote(example)).
					Advise(message.Columns, l.spell(target.index, []int{source.index}, -1)+"+", "splits them")
			}
		}
	}
}

// splitEnds splits Cytoscape's "A (pp) B", or "A -- B".
func splitEnds(cell string) (source, target string, ok bool) {
	cell = strings.ReplaceAll(cell, "\u00a0", " ")
	if source, rest, found := strings.Cut(cell, " ("); found {
		if _, target, found = strings.Cut(rest, ") "); found {
			return scan.Trim(source), scan.Trim(target), true
		}
	}
	for _, link := range []string{"<->", "-->", "->", "--", "→", " - "} {
		if source, target, found := strings.Cut(cell, link); found {
			return scan.Trim(source), scan.Trim(target), scan.Trim(source) != "" && scan.Trim(target) != ""
		}
	}
	return "", "", false
}

// holdsBothEnds reports whether nearly every cell splits in two, and the halves share a
// name or are headed as by Cytoscape.
func holdsBothEnds(c *column) bool {
	sources, targets := map[string]bool{}, []string{}
	for _, cell := range c.cells {
		if source, target, ok := splitEnds(cell); ok {
			sources[source], targets = true, append(targets, target)
		}
	}
	return len(targets) > 0 && 10*len(targets) >= 9*len(c.cells) && !c.isDates() &&
		(strings.HasSuffix(c.key, "name") && strings.Contains(c.cells[0], ") ") || slices.ContainsFunc(targets, func(name string) bool { return sources[name] }))
}

// joinedColumn returns the column that holds both ends, unless two columns do.
func joinedColumn(columns []*column, pairs []*pair) *column {
	const convincing = 8
	if len(pairs) > 0 && pairs[0].score >= convincing && (pairs[0].sharing > 0 || pairs[0].headedAsEnds() || pairs[0].headedAsTwins()) && !holdsBothEnds(pairs[0].a) {
		return nil
	}
	if at := slices.IndexFunc(columns, holdsBothEnds); at >= 0 {
		return columns[at]
	}
	return nil
}
