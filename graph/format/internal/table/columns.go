package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

func columnNamed(header []string, name string) int {
	if column := slices.Index(header, scan.Trim(name)); column >= 0 {
		return column
	}
	return slices.IndexFunc(header, func(heading string) bool { return strings.EqualFold(heading, scan.Trim(name)) })
}

const widestJudged = 64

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
	return 0, message.Errorf("there is no column %s among %s", message.Quote(name), message.QuoteAll(header)).Advise(message.Columns, "", "takes headings or numbers")
}

// takeColumns follows the user's choice.
func (l *layout) takeColumns(names []string) error {
	if len(names) < 2 || len(names) > 3 {
		return fmt.Errorf("--columns takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT, not %s", message.Quote(strings.Join(names, ",")))
	}
	width := l.width
	for _, r := range l.data {
		width = max(width, len(r.fields))
	}
	columns := []int{-1, -1, -1}
	for i, name := range names {
		column, err := findColumn(l.header, width, name)
		if err != nil {
			return err
		}
		if slices.Contains(columns, column) {
			return fmt.Errorf("the column %s is chosen twice", message.Quote(name))
		}
		columns[i] = column
	}
	l.source, l.target, l.weight = columns[0], columns[1], columns[2]
	return nil
}

// guessColumns goes by the header where it can, and says what it had to guess.
func (l *layout) guessColumns(b *ties.Builder) error {
	keys := columnKeys(l.header)
	var filled []int
	for column := range l.width {
		if scan.CellAt(keys, column) != "" || !l.data.every(func(r row) bool { return scan.CellAt(r.fields, column) == "" }) {
			filled = append(filled, column)
		}
	}
	var sure bool
	if l.source, l.target, sure = namedEnds(keys, endNames); !sure {
		if len(keys) > 1 && keys[0] == "id" && (keys[1] == "label" || keys[1] == "name") {
			return message.ErrorAt(l.rows[0].line, "this looks like a table of vertices: give the table of edges, or name two columns with --columns")
		}
		if !l.guessEnds(filled) && l.header == nil && len(filled) > 2 && !l.data.holdsFigures(filled[2]) && (l.separator == spaces || len(l.data) == 1) &&
			!strings.HasPrefix(scan.CellAt(l.data[0].fields, 2), "{") {
			return message.ErrorAt(l.data[0].line, "cannot tell which of the %d columns hold the two ends of an edge: quote names that contain spaces, or give --columns", len(filled))
		}
	}
	others := slices.DeleteFunc(filled, func(column int) bool { return column == l.source || column == l.target })
	figures := slices.DeleteFunc(slices.Clone(others), func(column int) bool {
		return !l.data.holdsFigures(column) || l.header != nil && scan.Among("id edgeid index key", cmp.Or(scan.CellAt(keys, column), "id"))
	})
	if l.guessWeight(keys, others, figures); l.weight < 0 && len(figures) == 1 && b.Options.MinWeight != nil {
		l.weight = figures[0]
	}
	switch {
	case l.konect || len(others) == 0:
	case l.weight >= 0 && (!sure || !strings.Contains(scan.CellAt(keys, l.weight), "weight")):
		b.Note("took %s and %s as the ends and %s as the weight (--columns chooses others)", l.show(l.source), l.show(l.target), l.show(l.weight))
	case !sure && (l.header != nil || !strings.HasPrefix(scan.CellAt(l.data[0].fields, 2), "{")):
		b.Note("took %s and %s as the ends and ignored the rest (--columns chooses others)", l.show(l.source), l.show(l.target))
	case l.weight < 0 && len(figures) > 0:
		b.Note("did not take %s as a weight (--columns can)", l.show(figures[0]))
	}
	return nil
}

// guessEnds takes a pair of names, or the first two columns that share a name, or
// else the first two columns. It reports false if it had nothing to go by.
func (l *layout) guessEnds(columns []int) bool {
	var ok bool
	if l.source, l.target, ok = pairedEnds(l.header); ok {
		return true
	}
	if l.source, l.target, ok = namedEnds(columnKeys(l.header), vagueEndNames); ok && l.source == 0 {
		return true
	}
	if len(columns) > 2 && l.header != nil && l.data.countsUp(columns[0]) &&
		scan.Among("id edge edgeid index no nr row", cmp.Or(columnKey(l.header[columns[0]]), "id")) {
		columns = columns[1:]
	}
	l.source, l.target = 0, 1
	if len(columns) < 2 {
		return true
	}
	l.source, l.target = columns[0], columns[1]
	if len(columns) > 2 && len(l.data) > 0 && l.data.every(func(r row) bool { return isArrow(scan.CellAt(r.fields, l.target)) }) {
		l.target = columns[2]
		return true
	}
	if l.data.holdsFigures(l.source) && l.data.holdsFigures(l.target) {
		return true
	}
	firstColumn := map[string]int{}
	for _, column := range columns[:min(len(columns), 50)] {
		for _, r := range l.data {
			name := scan.CellAt(r.fields, column)
			if other, seen := firstColumn[name]; seen && other != column {
				l.source, l.target = other, column
				return true
			} else if !scan.IsWeight(name) {
				firstColumn[name] = column
			}
		}
	}
	return false
}

func isArrow(field string) bool { return field != "" && strings.Trim(field, "<->=→") == "" }

func (l *layout) guessWeight(keys []string, others, figures []int) {
	if l.header == nil {
		if len(figures) > 0 && figures[0] == others[0] && (l.width < 5 || l.konect) {
			l.weight = figures[0]
		} else if len(others) == 1 && 2*l.data.count(func(r row) bool { return scan.IsNumber(scan.CellAt(r.fields, others[0])) }) >= len(l.data) {
			l.weight = others[0] // so that the odd one out is reported
		}
		return
	}
	for name := range strings.FieldsSeq(weightNames) {
		column := slices.Index(keys, name)
		blank := l.complete && l.data.every(func(r row) bool { return scan.CellAt(r.fields, column) == "" })
		if slices.Contains(figures, column) || name == "weight" && slices.Contains(others, column) && !blank {
			l.weight = column
			return
		}
	}
	if at := slices.IndexFunc(figures, func(column int) bool { return strings.Contains(keys[column], "weight") }); at >= 0 {
		l.weight = figures[at]
	}
}

// show names a column in a message.
func (l *layout) show(column int) string {
	if name := scan.CellAt(l.header, column); name != "" {
		return message.Quote(name)
	}
	return "column " + scan.Ordinal(column)
}
