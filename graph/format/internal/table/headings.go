package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// The words that people put in headings, as columnKey spells them.
const (
	// Each pair is a source and its target. Nobody calls two vertices that.
	endNames = "source:target from:to src:dst src:dest src:tgt src:trg source:destination source:dest " +
		"origin:destination origin:dest sender:receiver sender:recipient ego:alter fromnodeid:tonodeid " +
		"startid:endid quelle:ziel von:nach source:cible origen:destino origem:destino fuente:destino bron:doel"
	// These pairs may be vertices too.
	vagueEndNames = "u:v i:j x:y head:tail start:end parent:child row:col row:column left:right " +
		"follower:followee follower:followed citing:cited caller:callee bait:prey subject:object vertex1:vertex2"
	// These kinds of vertex have ties among themselves.
	actorNames = "id name label node vertex actor person people friend user member author coauthor student " +
		"contact partner neighbour neighbor character protein gene employee colleague respondent director customer"
	// These kinds of vertex are what actors share.
	eventNames = "company firm board event group club organization organisation movie film item product " +
		"paper article book project committee course team meeting song artist repo business page tag"
	// These head a column that points at another row's vertex.
	pointerNames = "manager boss supervisor parent mentor advisor adviser reports referrer referred mother father spouse"
	// These head the columns in which a respondent names others.
	choiceNames = "choice friend nomination nominee nom alter pick contact target neighbour neighbor"
	weightNames = "weight weights edgeweight wt w value strength count frequency freq score " +
		"gewicht poids peso tie"
	measureNames  = "amount duration minutes seconds distance length rating confidence probability sum total cost price age degree lat lon"
	timeNames     = "time timestamp date datetime year month day week hour t ts when"
	relationNames = "layer relation relationship interaction type kind"
	classNames    = "class category status sex gender colour color index"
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

// headingWords splits "start_time", "Start time" and "startTime2" alike.
func headingWords(heading string) []string {
	var spaced []rune
	previous := ' '
	for _, c := range heading {
		if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(c)), c
	}
	return strings.FieldsFunc(string(spaced), func(c rune) bool { return !unicode.IsLetter(c) })
}

// mentions reports whether a heading has a word of one of the lists, with or without
// "id" joined to it.
func mentions(heading string, lists ...string) bool {
	return slices.ContainsFunc(headingWords(heading), func(word string) bool {
		return slices.ContainsFunc(lists, func(list string) bool {
			return scan.Among(list, word) || len(word) > 4 && scan.Among(list, strings.TrimSuffix(word, "id"))
		})
	})
}

// namesEnds reports whether the keys include one of the pairs.
func namesEnds(keys []string, pairs string) bool {
	for pair := range strings.FieldsSeq(pairs) {
		if from, to, _ := strings.Cut(pair, ":"); slices.Contains(keys, from) && slices.Contains(keys, to) {
			return true
		}
	}
	return false
}

// areTwins reports whether two keys differ as those of a source and its target do:
// "sourceid" and "targetid", or "genea" and "geneb".
func areTwins(source, target string) bool {
	if source == "" || target == "" || scan.IsDigit(source[0]) {
		return false
	}
	for pair := range strings.FieldsSeq(endNames + " " + vagueEndNames + " 1:2 a:b one:two") {
		from, to, _ := strings.Cut(pair, ":")
		if stem, found := strings.CutSuffix(source, from); found && stem != "" && target == stem+to {
			return true
		}
		if stem, found := strings.CutPrefix(source, from); found && len(from) > 2 && target == to+stem {
			return true
		}
	}
	return false
}

// firstTwin returns the first of two headings that are twins, or "".
func firstTwin(headings []string) string {
	keys := columnKeys(headings[:min(len(headings), widestJudged)])
	for i, source := range keys {
		if slices.ContainsFunc(keys[i+1:], func(target string) bool { return areTwins(source, target) }) {
			return headings[i]
		}
	}
	return ""
}

// stem returns a name without the number or the lone letter that ends it.
func stem(name string) string {
	if n := len(name); n > 2 && strings.IndexByte(" _.-", name[n-2]) >= 0 {
		name = name[:n-2]
	}
	return strings.TrimRight(columnKey(name), "0123456789")
}

// isPlaceholder recognises the headings that R and pandas give to unnamed columns.
func isPlaceholder(heading string) bool {
	return scan.Among("v x col column var unnamed", cmp.Or(stem(heading), "v"))
}

func isTotal(name string) bool { return scan.Among("total totals sum grandtotal", columnKey(name)) }
