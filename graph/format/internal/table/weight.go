package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// weightSigns say whether a column of figures holds the weights.
func weightSigns() []sign[*column] {
	return []sign[*column]{
		{"is headed weight", 4, when(func(c *column) bool { return strings.Contains(c.key, "weight") })},
		{"is headed like a weight", 4, when(func(c *column) bool { return scan.Among(weightNames, c.key) })},
		{"mentions a weight", 2, when(func(c *column) bool { return mentions(c.heading, weightNames) })},
		{"mentions a measure", 1, when(func(c *column) bool { return mentions(c.heading, measureNames) })},
		{"combines others", 1, when(func(c *column) bool { return mentions(c.heading, "combined total overall") })},
		{"is often missing", -4, when(isSparse)},
		{"is a time", -4, when(isClock)},
		{"is an id or a class", -6, when(func(c *column) bool {
			return c.key == "" && c.index == 0 || c.countsRows && !mentions(c.heading, weightNames, measureNames) || mentions(c.heading, "id key", relationNames, classNames)
		})},
	}
}

// isSparse reports whether missing values mean "not measured", where in a column of
// weights they would mean "no tie".
func isSparse(c *column) bool {
	if mentions(c.heading, "score") {
		return c.filled < len(c.cells)
	}
	return 2*c.filled < len(c.cells) && !strings.Contains(c.key, "weight")
}

func isClock(c *column) bool {
	const fewestTicks = 8
	if c.heading != "" && !isPlaceholder(c.heading) {
		return mentions(c.heading, timeNames) && !mentions(c.heading, measureNames) || c.isStamps() && !mentions(c.heading, weightNames, measureNames)
	}
	return c.isStamps() || c.rises && len(c.uses) >= fewestTicks
}

// guessWeight takes a column as the weight if its heading or its place says so. If
// the options need weights, the likeliest column of figures will do.
func (l *layout) guessWeight(b *ties.Builder, used []*column) {
	const sure = 4
	others := slices.DeleteFunc(slices.Clone(used), func(c *column) bool { return c.index == l.source || slices.Contains(l.targets, c.index) })
	figures := slices.DeleteFunc(slices.Clone(others), func(c *column) bool {
		// A stray word among weights is reported when its row is read.
		weights := scan.Count(c.cells, func(cell string) bool { return cell != "" && scan.IsWeight(cell) })
		lenient := c.key == "weight" || l.header == nil && len(others) == 1 && 2*weights >= c.filled
		return c.filled == 0 && (l.complete || c.key != "weight") || weights < c.filled && !lenient
	})
	if l.figures = figures; len(figures) == 0 {
		return
	}
	signs, scores := weightSigns(), map[*column]float64{}
	for _, c := range figures {
		scores[c] = score(signs, c)
	}
	slices.SortStableFunc(figures, func(c, d *column) int { return cmp.Compare(scores[d], scores[c]) })
	best, needed := figures[0], b.Options.NeedWeights()
	third := best.index == l.targets[0]+1 && (l.width < 5 && l.source == 0 || best.index == l.width-1)
	switch {
	case scores[best] >= sure:
	case l.header == nil && third && scores[best] >= 0:
	case needed && (scores[best] >= 0 || isSparse(best) && scores[best] > -sure):
		if len(figures) > 1 && scores[figures[1]] == scores[best] {
			b.Warn("took %s as the weight, but it may be %s", best.show(), figures[1].show()).
				Advise(message.Columns, l.spell(l.source, l.targets, best.index), "").
				Advise(message.Columns, l.spell(l.source, l.targets, figures[1].index), "settles it")
		}
	case needed && len(figures) == 1 && !b.Options.SumWeights && best.index > l.source:
		b.Warn("took %s as the weight, though it looks like a time or an id", best.show()).
			Advise(message.Columns, l.spell(l.source, l.targets, best.index), "confirms it").Advise(message.SumWeights, "", "counts repeated ties instead")
	default:
		if l.ends != nil && l.ends.headedAsEnds() && scores[best] >= 0 {
			l.weightRemark = b.Note("did not take %s as a weight", best.show()).Advise(message.Columns, l.spell(l.source, l.targets, best.index), "does")
		}
		return
	}
	l.weight = best.index
}
