package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// The names that people give to columns, as columnKey spells them.
const (
	// Each pair is a source and its target. Nobody calls two vertices that.
	endNames = "source:target from:to src:dst src:dest src:tgt src:trg source:destination source:dest " +
		"origin:destination origin:dest sender:receiver sender:recipient ego:alter fromnodeid:tonodeid " +
		"startid:endid quelle:ziel von:nach source:cible origen:destino origem:destino fuente:destino bron:doel"
	// These pairs may be vertices too.
	vagueEndNames = "u:v i:j x:y head:tail start:end parent:child row:col row:column left:right " +
		"follower:followee citing:cited caller:callee bait:prey subject:object"
	// Either end may go by one of these, with or without a number.
	vertexNames = "id name node vertex actor person people friend user member author coauthor student " +
		"contact partner neighbour neighbor character protein gene employee colleague respondent"
	weightNames = "weight weights edgeweight wt w value strength count frequency freq score " +
		"gewicht poids peso"
)

// columnKey reduces the name of a column to its letters and digits.
func columnKey(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

func columnKeys(names []string) []string {
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = columnKey(name)
	}
	return keys
}

// namedEnds finds the columns whose names are one of the pairs.
func namedEnds(keys []string, pairs string) (source, target int, ok bool) {
	for pair := range strings.FieldsSeq(pairs) {
		from, to, _ := strings.Cut(pair, ":")
		if source, target = slices.Index(keys, from), slices.Index(keys, to); source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

// pairedEnds finds two columns whose names differ as those of a source and a
// target do: "source_id" and "target_id", or "Gene A" and "Gene B".
func pairedEnds(names []string) (source, target int, ok bool) {
	const widest = 200
	keys := columnKeys(names[:min(len(names), widest)])
	for pair := range strings.FieldsSeq(endNames + " 1:2 a:b x:y one:two") {
		from, to, _ := strings.Cut(pair, ":")
		for source, key := range keys {
			if stem, found := strings.CutSuffix(key, from); found && stem != "" && !scan.IsNumber(key) && slices.Contains(keys, stem+to) {
				return source, slices.Index(keys, stem+to), true
			}
			if stem, found := strings.CutPrefix(key, from); found && len(from) > 2 && slices.Contains(keys, to+stem) {
				return source, slices.Index(keys, to+stem), true
			}
		}
	}
	return 0, 0, false
}

// namedHeader returns the first row of the sample that names a source and a
// target beyond doubt, or -1.
func (t *table) namedHeader() int {
	at := slices.IndexFunc(t.rows[:min(len(t.rows), scan.MaxTitles)], func(r row) bool {
		if isNumeric(r) {
			return false
		}
		_, _, ok := namedEnds(columnKeys(r.fields), endNames)
		return ok
	})
	// In a network of words, "from to" is one edge among others.
	if at > 0 && len(t.rows[at-1].fields) == len(t.rows[at].fields) && slices.ContainsFunc(t.rows[at-1].fields, func(name string) bool {
		return !scan.IsWeight(name) && slices.ContainsFunc(t.rows[at:], func(r row) bool { return slices.Contains(r.fields[:min(len(r.fields), 2)], name) })
	}) {
		return -1
	}
	return at
}

// commentHeader returns the names of the columns if the last comment above the
// data gives them, as in "# source target weight".
func (t *table) commentHeader(width int) []string {
	if len(t.comments) == 0 {
		return nil
	}
	in := t.reader(scan.Lines{Rest: strings.TrimLeft(t.comments[len(t.comments)-1].text, "#%/ ")})
	if !in.next() || len(in.fields) < width || len(in.fields) > width && t.separator == spaces {
		return nil
	}
	if _, _, ok := namedEnds(columnKeys(in.fields), endNames+" "+vagueEndNames); !ok {
		return nil
	}
	return in.fields
}

// A verdict says whether the first row of a table is its header.
type verdict int

const (
	isData verdict = iota
	isHeader
	isLikelyHeader
)

// judgeFirstRow compares the first row with those below it.
func judgeFirstRow(first row, below rowList) verdict {
	if isNumeric(first) {
		if len(first.fields) > 2 && first.fields[0] == "" && first.fields[1] == "0" && first.fields[2] == "1" {
			return isHeader // pandas numbers the columns that have no name
		}
		return isData
	}
	if len(below) == 0 {
		return isData
	}
	seen := map[string]bool{}
	stems := map[string]bool{}
	for _, r := range below {
		for _, field := range r.fields {
			seen[field], stems[stem(field)] = true, true
		}
	}
	if scan.Count(first.fields, func(field string) bool { return field != "" && seen[field] && !scan.IsWeight(field) }) > 0 {
		return isData
	}
	for column, field := range first.fields {
		if !scan.IsWeight(field) && below.holdsFigures(column) && !slices.ContainsFunc(first.fields, scan.IsNumber) {
			return isHeader
		}
	}
	keys := columnKeys(first.fields)
	_, _, vague := namedEnds(keys, vagueEndNames)
	source, _, paired := pairedEnds(first.fields)
	switch {
	case slices.ContainsFunc(first.fields, scan.IsNumber):
		return isData
	case vague && len(below[0].fields[0]) > 1,
		paired && !stems[stem(first.fields[source])],
		scan.Count(first.fields, func(field string) bool { return scan.Among(vertexNames, stem(field)) && !stems[stem(field)] }) > 1:
		return isLikelyHeader
	}
	return isData
}

// stem returns a name without the number or the lone letter that ends it.
func stem(name string) string {
	if n := len(name); n > 2 && strings.IndexByte(" _.-", name[n-2]) >= 0 {
		name = name[:n-2]
	}
	return strings.TrimRight(columnKey(name), "0123456789")
}

func isTotal(name string) bool { return scan.Among("total totals sum grandtotal", columnKey(name)) }
