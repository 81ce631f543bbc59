package table

import (
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

func separatorNamed(name string) (byte, error) {
	switch strings.ToLower(name) {
	case "":
		return 0, nil
	case "tab", `\t`:
		return '\t', nil
	case "space":
		return spaces, nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	}
	if len(name) != 1 || strings.ContainsAny(name, "\"'\n\r") {
		return 0, message.Errorf("the separator must be one character, tab or space, not %s", message.Quote(name)).Advise(message.Separator, "", "sets it")
	}
	return name[0], nil
}

// guessSeparator takes a separator that splits a known header, or else the first
// that splits most rows. Spaces are the last resort, since names contain them.
func guessSeparator(start scan.Lines) *table {
	bySpaces := sample(start, spaces, false)
	var best *table
	bestCount := 0
	for _, separator := range []byte("\t;,|") {
		if strings.IndexByte(start.Rest[:min(len(start.Rest), 1<<20)], separator) < 0 {
			continue
		}
		t := sample(start, separator, true)
		if t.tooWide || t.namedHeader() >= 0 && (separator != '\t' || !t.isAligned()) {
			return t
		}
		// An unpaired quote shows that the split fell inside a quoted name.
		count := rowList(t.rows).count(func(r row) bool { return r.cells > 1 && strings.Count(r.fields[0], `"`)%2 == 0 })
		if 2*count >= len(t.rows) && count > bestCount+bestCount/2 && !t.splitsInsideFields(bySpaces) {
			best, bestCount = t, count
		}
	}
	if best == nil {
		return bySpaces
	}
	return best
}

// splitsInsideFields reports whether the separator is better taken as part of a
// name or a figure.
func (t *table) splitsInsideFields(bySpaces *table) bool {
	separator := string(t.separator)
	split := slices.DeleteFunc(slices.Clone(t.lastRows()), func(r row) bool { return r.cells < 2 })
	switch {
	case t.separator == '\t':
		return t.isAligned() || split.every(func(r row) bool {
			return len(scan.Naturals(r.fields[0], 3)) > 1 || len(r.fields) == 1 && len(split) > 1
		})
	case split.every(func(r row) bool { return strings.HasPrefix(r.fields[0], "(") && !strings.Contains(r.fields[0], ")") }):
		return true
	case t.separator != ',' && split.every(func(r row) bool { return hasTightComma(r.fields[0]) }):
		return true
	case len(bySpaces.rows) == 0:
		return false
	}
	return bySpaces.lastRows().every(func(r row) bool {
		if len(r.fields) < 2 {
			return false
		}
		if t.separator == '|' { // as in "sp|P04637 sp|Q00987"
			return strings.Contains(strings.Trim(r.fields[0], "|"), "|") && strings.Contains(strings.Trim(r.fields[1], "|"), "|")
		}
		if len(r.fields) > 2 && isNumeric(r) && !strings.HasSuffix(r.fields[0], separator) {
			return true // figures with decimal commas
		}
		_, weighs := scan.Weight(scan.CellAt(r.fields, 2))
		return !strings.Contains(r.fields[0]+r.fields[1], separator) && (weighs || strings.HasPrefix(r.fields[2], "{"))
	})
}

// hasTightComma tells "a,b" from "Smith, J" and from "0,5".
func hasTightComma(field string) bool {
	_, isFigure := scan.Number(field)
	return !isFigure && strings.Count(field, ",") > strings.Count(field, ", ")
}

// isAligned reports whether runs of tabs only line the columns up.
func (t *table) isAligned() bool {
	rows := t.lastRows()
	return !rows.every(func(r row) bool { return len(r.fields) == len(rows[0].fields) }) &&
		rows.every(func(r row) bool {
			return r.filled() == rows[0].filled() && !strings.Contains(strings.Join(r.fields, ""), " ")
		}) && rows[0].filled() <= 3 && !rows.every(func(r row) bool { return r.cells == rows[0].cells })
}

// hasHashTargets reports whether a name in second place starts with #.
func hasHashTargets(in scan.Lines) bool {
	for range sampleRows {
		line, _ := in.Next()
		first, rest := scan.Word(line)
		if second, _ := scan.Word(rest); isHashName(second) && len(first) > 1 && !scan.IsDigit(first[0]) {
			return true
		}
	}
	return false
}

// rivalSeparator returns another separator that splits every row into two names
// just as well, or 0.
func (t *table) rivalSeparator() byte {
	for _, rival := range []byte(";,|") {
		if rival != t.separator && len(t.rows) > 1 && rowList(t.rows).every(func(r row) bool {
			ends := scan.CellAt(r.fields, 0) + "\n" + scan.CellAt(r.fields, 1)
			return strings.Count(ends, string(rival)) == 1 && !strings.Contains(ends, ", ") && !isNumeric(r)
		}) {
			return rival
		}
	}
	return 0
}
