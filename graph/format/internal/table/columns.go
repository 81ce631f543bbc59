package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A choice says which columns make the graph.
type choice struct {
	source      int
	targets     []int
	weight      int    // -1 if there is none
	relation    int    // the column that a layer is chosen by; -1 if there is none
	listMark    string // splits a target's cell into several names; "" if none does
	zeroIsBlank bool   // a target 0 fills an unused place
	joined      bool   // the source's cell holds both ends
}

func columnNamed(header []string, name string) int {
	if column := slices.Index(header, scan.Trim(name)); column >= 0 {
		return column
	}
	return slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, scan.Trim(name)) })
}

// findColumn returns the column that the user calls by its heading or its number.
func findColumn(header []string, width int, name string) (int, error) {
	if position, ok := scan.Natural(scan.Trim(name)); ok && position >= 1 && position <= width {
		return position - 1, nil
	}
	if column := columnNamed(header, name); column >= 0 {
		return column, nil
	}
	if header == nil {
		return 0, message.Errorf("there is no column %s: the table has no header", message.Quote(name)).
			Advise(message.Columns, "", fmt.Sprintf("takes numbers from 1 to %d", width))
	}
	return 0, message.Errorf("there is no column %s among %s", message.Quote(name), message.QuoteAll(header)).
		Advise(message.Columns, "", "takes headings or numbers")
}

// takeColumns follows the user's choice.
func (l *layout) takeColumns(names []string) error {
	if len(names) < 2 || len(names) > 3 {
		return message.Errorf("expected two or three columns, not %s", message.Quote(strings.Join(names, ","))).
			Advise(message.Columns, "SOURCE,TARGET", "").Advise(message.Columns, "SOURCE,TARGET,WEIGHT", "names them")
	}
	width := l.width
	for _, r := range l.data {
		width = max(width, len(r.fields))
	}
	targets, hasLists := []string{names[1]}, false
	if columnNamed(l.header, names[1]) < 0 {
		var joined string
		joined, hasLists = strings.CutSuffix(names[1], "+")
		targets = strings.Split(joined, "+")
	}
	var columns []int
	for _, name := range slices.Concat(names[:1], targets, names[2:]) {
		column, err := findColumn(l.header, width, name)
		if err != nil {
			return err
		}
		if len(columns) == 1 && column == columns[0] && column < len(l.columns) && holdsBothEnds(l.columns[column]) {
			l.joined = true
		} else if slices.Contains(columns, column) {
			return message.Errorf("the column %s is chosen twice", message.Quote(name))
		}
		columns = append(columns, column)
	}
	if l.source, l.targets = columns[0], columns[1:1+len(targets)]; len(names) == 3 {
		l.weight = columns[len(columns)-1]
	}
	if hasLists {
		l.listMark = l.commonestMark()
	}
	return nil
}

// guessColumns takes the reading that the evidence favours. It warns if another comes
// close, and refuses a table that has no edges in it.
func (l *layout) guessColumns(b *ties.Builder) error {
	used := slices.DeleteFunc(slices.Clone(l.columns), func(c *column) bool { return c.filled == 0 && c.key == "" })
	if l.source, l.targets = 0, []int{1}; l.konect && l.width > 2 {
		l.weight = 2
	}
	if l.konect || len(l.data) == 0 || l.width == 2 && len(l.claims) > 0 || l.header == nil && strings.HasPrefix(scan.CellAt(l.data[0].fields, 2), "{") {
		return nil
	}
	pairs := rankPairs(used)
	if c := joinedColumn(used, pairs); c != nil {
		l.source, l.targets, l.joined = c.index, []int{c.index}, true
		l.guessWeight(b, used)
		l.sayChoice(b, fmt.Sprintf("both ends from %s", c.show()))
		return nil
	}
	if len(pairs) == 0 {
		return nil
	}
	if source, named := nominations(used); source != nil && !pairs[0].headedAsEnds() {
		l.source, l.targets = source.index, indexes(named)
		l.zeroIsBlank = source.uses["0"] == 0
		l.sayChoice(b, fmt.Sprintf("%s as a vertex and %s to %s as those that it names", source.show(), named[0].show(), named[len(named)-1].show()))
		return nil
	}
	preferIdentifiers(pairs)
	best := pairs[0]
	source, target := best.sourceFirst()
	l.ends, l.rivals, l.source, l.targets = best, pairs[1:], source.index, []int{target.index}
	l.guessLists(b, source, target)
	if err := l.refuseNonsense(b, used); err != nil {
		return err
	}
	l.guessWeight(b, used)
	if !l.doubtEnds(b, pairs) && len(used) > 2 && (!best.headedAsEnds() || l.weight >= 0 && !strings.Contains(l.columns[l.weight].key, "weight")) {
		l.sayChoice(b, fmt.Sprintf("%s and %s as the ends", source.show(), target.show()))
	}
	return nil
}

func indexes(columns []*column) []int {
	var list []int
	for _, c := range columns {
		list = append(list, c.index)
	}
	return list
}

func (l *layout) sayChoice(b *ties.Builder, ends string) {
	rest := ""
	if l.weight >= 0 {
		rest = " and " + l.columns[l.weight].show() + " as the weight"
	} else if l.width > 1+len(l.targets) {
		rest = " and ignored the rest"
	}
	l.weightRemark = b.Note("took %s%s", ends, rest).Advise(message.Columns, "", "chooses others")
}

// doubtEnds warns of another reading that has nearly as much evidence or the better
// headings, and of a third column of vertices.
func (l *layout) doubtEnds(b *ties.Builder, pairs []*pair) bool {
	best := pairs[0]
	taken := fmt.Sprintf("took %s and %s as the ends", best.a.show(), best.b.show())
	for _, rival := range pairs[1:] {
		overruled := rival.headedAsEnds() && !best.headedAsEnds() && (best.sharing == 0 || !rival.a.isTime())
		if (best.isNear(rival) || overruled) && !best.renames(rival) {
			source, target := rival.sourceFirst()
			b.Warn("%s, but they may be %s and %s", taken, source.show(), target.show()).
				Advise(message.Columns, l.spell(l.source, l.targets, l.weight), "").
				Advise(message.Columns, l.spell(source.index, []int{target.index}, -1), "settles it")
			return true
		}
	}
	more := slices.DeleteFunc(slices.Clone(best.columns), func(c *column) bool {
		return c == best.a || c == best.b || !c.isWords() || c.few || c.covered(best.a, best.b) < 0.5 || 2*(c.agrees(best.a)+c.agrees(best.b)) > c.filled
	})
	if len(more) > 0 && best.shareNames() && !slices.ContainsFunc(pairs[1:], func(p *pair) bool { return slices.Contains(more, p.a) && best.renames(p) }) {
		all := slices.Sorted(slices.Values(append(indexes(more), l.source, l.targets[0])))
		b.Warn("%s, but %s names vertices too", taken, more[0].show()).
			Advise(message.Columns, l.spell(all[0], all[1:], -1), "ties the first to each of the others").
			Advise(message.Columns, l.spell(l.source, l.targets, l.weight), "confirms the two")
		return true
	}
	return false
}

// refuseNonsense refuses a table of vertices, and text that only happens to split.
func (l *layout) refuseNonsense(b *ties.Builder, used []*column) error {
	p := l.ends
	if p.headedAsEnds() || p.pointsAtKey() || l.listMark != "" {
		return nil
	}
	if describesVertices(p) && !b.Options.TwoMode {
		err := message.ErrorAt(cmp.Or(l.headerLine, l.data[0].line), "this looks like a table of vertices, with a row for each: give the table of edges").
			Advise(message.Columns, "SOURCE,TARGET", "reads edges from it")
		if len(used) > 2 && scan.Count(used[1:], (*column).isFigures) == len(used)-1 {
			err = err.Advise(message.Format, Matrix, "reads it as a matrix")
		}
		return err
	}
	if (p.a.isMeasure() || p.b.isMeasure()) && p.evidence < 0 && len(p.a.cells) >= fewestInDoubt && len(used) > 2 {
		return message.ErrorAt(l.data[0].line, "no two of the %d columns look like the ends of edges", len(used)).
			Advise(message.Columns, "SOURCE,TARGET", "names them").Advise(message.Format, Matrix, "reads a matrix")
	}
	if l.header == nil && len(used) > 2 && p.sharing == 0 && !used[2].isFigures() && !isArrow(used[1].cells[0]) &&
		p.a.isWords() && (l.separator == spaces || len(l.data) == 1) {
		if l.separator != spaces {
			return message.ErrorAt(l.data[0].line, "the table has no rows below its header").Advise(message.Columns, "1,2", "reads the line as an edge")
		}
		return message.ErrorAt(l.data[0].line, "cannot tell which of the %d columns hold the two ends of an edge: names that contain spaces need quotes", len(used)).
			Advise(message.Columns, "SOURCE,TARGET", "names the ends")
	}
	return nil
}

// describesVertices reports whether a column names each row once, while even the best
// pair shows no sign of being edges.
func describesVertices(best *pair) bool {
	columns := best.columns
	if len(columns) > 2 && columns[0].key == "" && columns[0].countsRows && columns[1].key != "" {
		columns = columns[1:]
	}
	first, copies := columns[0], 2*best.loops > len(best.a.cells)
	named := slices.ContainsFunc(columns, func(c *column) bool {
		return c.isKey() && scan.Among("name label fullname title nodename displayname", c.key)
	})
	switch {
	case !copies && best.looksLikeEdges(), !first.isKey() && !named:
		return false
	case named && (first.key == "id" || copies):
		return true
	case len(first.cells) < fewestInDoubt || len(columns) == 2 && mentions(best.b.heading, eventNames, pointerNames, choiceNames):
		return false
	case named, best.a == first && first.isFigures() && best.b.isKey() && best.b.isWords():
		return true
	case !mentions(first.heading, actorNames) && (first.key == "" || !first.isWords() || first.isDates() || scan.Count(columns, (*column).isWords) > 1):
		return false
	}
	// If two other columns could be two modes, the key may only number the edges.
	attribute := func(c *column) bool { return c.few || c.isMeasure() || isHeadedOtherwise(c) }
	bare := func(c *column) bool { return c.isFigures() && !mentions(c.heading, actorNames, eventNames) }
	return (best.a == first || attribute(best.a) || attribute(best.b) || bare(best.a) && bare(best.b) && slices.ContainsFunc(columns, attribute)) &&
		(best.sharing == 0 || best.loopByChance() || attribute(best.b))
}

func (p *pair) looksLikeEdges() bool {
	return p.shareNames() || p.headedAsTwins() && p.sharing > 0 && !p.a.isMeasure() || p.sharing > 0.3 && p.avoidance() > 0.5
}

// spell writes columns as the user would choose them.
func (l *layout) spell(source int, targets []int, weight int) string {
	name := func(column int) string {
		heading := scan.CellAt(l.header, column)
		plain := !strings.ContainsFunc(heading, func(c rune) bool { return c != '_' && c != '.' && !unicode.IsLetter(c) && !unicode.IsDigit(c) })
		if heading == "" || !plain || scan.IsNumber(heading) || columnNamed(l.header, heading) != column {
			return scan.Ordinal(column)
		}
		return heading
	}
	var names []string
	for _, target := range targets {
		names = append(names, name(target))
	}
	text := name(source) + "," + strings.Join(names, "+")
	if l.listMark != "" {
		text += "+"
	}
	if weight >= 0 {
		text += "," + name(weight)
	}
	return text
}

// guessRelation finds the column by which a layer is chosen.
func (l *layout) guessRelation(wanted string) {
	for _, c := range l.columns {
		if c.index == l.source || slices.Contains(l.targets, c.index) || c.index == l.weight {
			continue
		}
		headed := mentions(c.heading, relationNames)
		has := slices.ContainsFunc(c.cells, func(cell string) bool { return strings.EqualFold(cell, wanted) })
		// The layer "1" of a file with only one is the whole file.
		if has && (headed || c.few || c.isWords() || c.index < l.source && !c.isKey()) {
			l.relation = c.index
			return
		}
		if headed && l.relation < 0 && wanted != "1" {
			l.relation = c.index
		}
	}
}
