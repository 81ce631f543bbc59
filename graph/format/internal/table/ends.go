package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// A pair is two columns that may hold the ends of the edges.
type pair struct {
	a, b     *column // from left to right
	columns  []*column
	sharing  float64 // the share of cells with a value of the other column, in the column that has less
	loops    int
	chance   float64 // the loops that unrelated columns with these values would have
	evidence float64 // from endSigns
	score    float64 // with placeSigns too
}

// endSigns say whether a pair of columns holds the ends of the edges. Values count
// for more than headings.
func endSigns() []sign[*pair] {
	return []sign[*pair]{
		{"share values", 6, func(p *pair) float64 { return math.Sqrt(p.sharing) }},
		{"share names", 3, when((*pair).shareNames)},
		{"have the same range or form", 2, (*pair).likeness},
		{"have fewer loops than chance", 3, (*pair).avoidance},
		{"always have the lesser first", 3, when((*pair).areOrdered)},
		{"form a star", 7, when((*pair).formStar)},

		{"are headed source and target", 7, when((*pair).headedAsEnds)},
		{"have twin headings", 3, when((*pair).headedAsTwins)},
		{"are a key and a pointer to it", 8, when((*pair).pointsAtKey)},
		{"are headed as vertices", 2, eachEnd(func(c *column) bool { return mentions(c.heading, actorNames, eventNames) })},
		{"are headed as something else", -8, eachEnd(isHeadedOtherwise)},

		{"are mostly equal", -12, when(func(p *pair) bool { return 2*p.loops > len(p.a.cells) })},
		{"have loops by chance", -3, when((*pair).loopByChance)},
		{"are words and figures", -2, when(func(p *pair) bool { return p.a.isWords() != p.b.isWords() })},
		{"describe two other columns", -7, when((*pair).describeOthers)},
		{"are a thing and its attribute", -6, when(func(p *pair) bool { return p.a.hasAttribute(p.b) || p.b.hasAttribute(p.a) })},
		{"number the rows", -5, when(func(p *pair) bool { return p.a.countsRows || p.b.countsRows })},
		{"span an interval", -8, when((*pair).spanInterval)},
		{"rise like a time", -3, when((*pair).riseApart)},
		{"are dates", -18, eachEnd((*column).isDates)},
		{"are in the range of times", -7, eachEnd((*column).isStamps)},
		{"are measures", -12, eachEnd((*column).isMeasure)},
		{"have few values", -6, eachEnd(func(c *column) bool { return c.few })},
		{"never change", -6, eachEnd(func(c *column) bool { return len(c.uses) == 1 && len(c.cells) > 2 })},
		{"have blanks", -12, func(p *pair) float64 { return 1 - ratio(p.a.filled+p.b.filled, 2*len(p.a.cells)) }},
	}
}

// placeSigns rest on custom alone, so isNear also compares pairs without them.
func placeSigns() []sign[*pair] {
	return []sign[*pair]{
		{"come first", 2.5, when((*pair).comeFirst)},
		{"are followed by a weight", 7, when((*pair).precedeWeight)},
		{"stand together", 1, when((*pair).standTogether)},
	}
}

// eachEnd makes a sign that is half as strong when only one end shows it.
func eachEnd(test func(*column) bool) func(*pair) float64 {
	return func(p *pair) float64 { return ratio(scan.Count([]*column{p.a, p.b}, test), 2) }
}

func newPair(columns []*column, a, b *column) *pair {
	p := &pair{a: a, b: b, columns: columns, loops: a.agrees(b)}
	var inA, inB, meetings int
	for value, uses := range a.uses {
		if others := b.uses[value]; others > 0 {
			inA, inB, meetings = inA+uses, inB+others, meetings+uses*others
		}
	}
	p.sharing, p.chance = min(ratio(inA, a.filled), ratio(inB, b.filled)), ratio(meetings, len(a.cells))
	return p
}

// rankPairs scores every pair of columns that are in use, the best first.
func rankPairs(columns []*column) []*pair {
	var pairs []*pair
	signs, places := endSigns(), placeSigns()
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			p := newPair(columns, a, b)
			p.evidence = score(signs, p)
			p.score, pairs = p.evidence+score(places, p), append(pairs, p)
		}
	}
	slices.SortStableFunc(pairs, func(p, q *pair) int { return cmp.Compare(q.score, p.score) })
	return pairs
}

// shareNames is stronger than sharing figures, which small numbers do by chance.
func (p *pair) shareNames() bool {
	return p.sharing > 0 && p.a.isWords() && p.b.isWords() && !p.a.few && !p.b.few && !p.a.isDates()
}

// likeness is all there is to go by in a survey of a large, sparse graph.
func (p *pair) likeness() float64 {
	if a, b := p.a, p.b; a.isFigures() && b.isFigures() {
		return max(min(a.high, b.high)-max(a.low, b.low)+1, 0) / (max(a.high, b.high) - min(a.low, b.low) + 1)
	}
	alike := 0
	for form, count := range p.a.forms {
		alike += min(count, p.b.forms[form])
	}
	return ratio(alike, max(p.a.filled, p.b.filled))
}

func (p *pair) avoidance() float64 {
	const telling = 3 // loops
	if 5*float64(p.loops) > p.chance {
		return 0
	}
	return min(p.chance/telling, 1)
}

// gaps returns the least and the mean of the differences of two columns of figures.
func (p *pair) gaps() (least, mean float64) {
	const fewestRows = 8
	if p.a.figures < max(len(p.a.cells), fewestRows) || p.b.figures < len(p.b.cells) {
		return math.NaN(), math.NaN()
	}
	least = math.Inf(1)
	for i, value := range p.a.values {
		least, mean = min(least, p.b.values[i]-value), mean+(p.b.values[i]-value)/float64(len(p.a.values))
	}
	return least, mean
}

// areOrdered recognises the usual way to list an edge once, in either order of columns.
func (p *pair) areOrdered() bool {
	least, _ := p.gaps()
	reversed, _ := (&pair{a: p.b, b: p.a}).gaps()
	return p.sharing > 0 && p.likeness() > 0.3 && (least > 0 || reversed > 0)
}

// spanInterval recognises a start and its end: close together, in a range with gaps.
func (p *pair) spanInterval() bool {
	least, mean := p.gaps()
	span := p.b.high - p.a.low
	return least >= 0 && 10*mean < span && span > 5*float64(len(p.a.uses)+len(p.b.uses))
}

func (p *pair) formStar() bool {
	return len(p.a.uses) == 1 && p.b.isKey() && p.sharing == 0 && len(p.a.cells) > 2 && p.a.isWords() == p.b.isWords() && p.comeFirst()
}

func (p *pair) loopByChance() bool { return p.loops > 1 && 2*float64(p.loops) > p.chance }

func (p *pair) headedAsEnds() bool { return namesEnds([]string{p.a.key, p.b.key}, endNames) }

func (p *pair) headedAsTwins() bool {
	return !p.headedAsEnds() && (namesEnds([]string{p.a.key, p.b.key}, vagueEndNames) ||
		!isPlaceholder(p.a.heading) && (areTwins(p.a.key, p.b.key) || areTwins(p.b.key, p.a.key)))
}

// pointsAtKey recognises a table with a row for each employee, and a column for the manager.
func (p *pair) pointsAtKey() bool {
	return p.a.isKey() && mentions(p.b.heading, pointerNames) && p.b.covered(p.a) > 0.5 && p.avoidance() > 0
}

func isHeadedOtherwise(c *column) bool {
	return mentions(c.heading, weightNames, measureNames, timeNames, relationNames, classNames) && len(c.key) > 1 || c.key == "w" || c.key == "t"
}

// comeFirst looks past the row numbers that R and pandas put in front.
func (p *pair) comeFirst() bool {
	first := p.columns
	if len(first) > 2 && first[0].countsRows && first[0].heading == "" && first[1].heading != "" {
		first = first[1:]
	}
	return p.a == first[0] && (p.b == first[1] || p.standTogether())
}

// precedeWeight recognises "source target weight" in a star, a tree or two modes, whose
// ends share less than one of them may with small weights.
func (p *pair) precedeWeight() bool {
	const telling = 50 // rows, in which a like range is no accident
	a, b := p.a, p.b
	switch {
	case len(p.columns) != 3 || b != p.columns[1] || !p.columns[2].isFigures(), a.isMeasure() || b.isMeasure():
		return false
	case a.isTime() || b.isTime() || a.rises && a.high > 2*b.high && b.isFigures():
		return false // a time
	case len(a.uses) == 1 && !p.formStar(), a.countsRows && !b.countsRows, a.key == "" && b.key != "", isHeadedOtherwise(a):
		return false // a layer or an index
	}
	outer, last := newPair(p.columns, p.a, p.columns[2]), newPair(p.columns, p.b, p.columns[2])
	rivals := func(q *pair) bool {
		return q.looksLikeEdges() || q.headedAsEnds() || q.headedAsTwins() || q.areOrdered() && !p.areOrdered() ||
			len(p.a.cells) >= telling && q.likeness() > 0.8 && !q.loopByChance()
	}
	return !rivals(outer) && !rivals(last) && !p.loopByChance()
}

// standTogether allows a relation or an arrow between the two.
func (p *pair) standTogether() bool {
	at := slices.Index(p.columns, p.a)
	between := p.columns[at+1]
	return between == p.b || p.columns[at+2] == p.b && between.isWords() && between.covered(p.a, p.b) == 0 &&
		len(between.uses) <= min(len(p.a.uses), len(p.b.uses)) && p.a.isWords() == p.b.isWords() && (p.sharing > 0 || isArrow(between.cells[0]))
}

func isArrow(field string) bool { return field != "" && strings.Trim(field, "<->=→") == "" }

// riseApart tells a time from a sorted source, which is among the targets too.
func (p *pair) riseApart() bool {
	return (p.a.rises || p.b.rises) && p.sharing < 0.25 && p.likeness() < 0.5 && !p.formStar()
}

// describeOthers recognises the classes or countries of two other columns.
func (p *pair) describeOthers() bool {
	if p.sharing == 0 {
		return false
	}
	for _, c := range p.a.finer(p.columns) {
		for _, d := range p.b.finer(p.columns) {
			if c != p.b && d != p.a && d != c && len(c.uses)+len(d.uses) > len(p.a.uses)+len(p.b.uses) && 2*c.agrees(d) < len(c.cells) {
				if ours, theirs, both := p.vertices(c, d); 4*theirs > 5*ours && both == theirs && theirs < len(c.uses)+len(d.uses) {
					return true
				}
			}
		}
	}
	return false
}

// hasAttribute reports whether each value of c, however often it recurs, has the same
// value of other beside it, as a person has one age. A vertex has several neighbours.
func (c *column) hasAttribute(other *column) bool {
	const fewestRepeats = 8
	return 2*len(c.uses) <= c.filled && c.filled-len(c.uses) >= fewestRepeats && len(other.uses) > 1 && c.determines(other)
}

// finer returns the first few columns that repeat their values, and with them those of c.
func (c *column) finer(columns []*column) []*column {
	const most = 4
	if c.determiners == nil {
		c.determiners = []*column{}
		for _, other := range columns {
			if len(c.determiners) < most && other != c && !other.isKey() && len(other.uses) >= len(c.uses) && other.determines(c) {
				c.determiners = append(c.determiners, other)
			}
		}
	}
	return c.determiners
}

// determines reports whether equal cells of c have equal cells of other beside them.
func (c *column) determines(other *column) bool {
	beside := map[string]string{}
	for i, cell := range c.cells {
		if known, seen := beside[cell]; seen && cell != "" && known != other.cells[i] {
			return false
		}
		beside[cell] = other.cells[i]
	}
	return true
}

// vertices counts the names in the pair, those in two other columns, and the
// combinations of the two that occur.
func (p *pair) vertices(c, d *column) (ours, theirs, both int) {
	here, there, together := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, side := range [][2]*column{{p.a, c}, {p.b, d}} {
		for i, name := range side[0].cells {
			if other := side[1].cells[i]; name != "" && other != "" {
				here[name], there[other], together[[2]string{name, other}] = true, true, true
			}
		}
	}
	return len(here), len(there), len(together)
}

// isNear reports whether a rival has too much for it to be dismissed.
func (p *pair) isNear(rival *pair) bool {
	const margin, evidenceMargin, fewestRows, fewestValues = 2.5, 1, 6, 8
	lead := p.score - rival.score
	switch {
	case len(p.a.cells) < fewestRows && p.comeFirst():
		return false
	case lead < margin, rival.sharing > 0 && p.evidence-rival.evidence < evidenceMargin && (!p.precedeWeight() || p.sharing == 0 && !p.formStar()):
		return true
	case rival.comeFirst() && lead < 3*margin && p.a.isFigures() && p.likeness() < 0.5 && !p.looksLikeEdges() && !p.headedAsEnds():
		return true // small numbers are shared by chance
	}
	// A column with so few values may pass any test by chance.
	thin := min(len(p.a.uses), len(p.b.uses))
	return thin < fewestValues && 3*thin <= len(p.a.cells) && lead < 3*margin && rival.sharing > 0 && rival.loops == 0 && !p.comeFirst() && !p.headedAsEnds() && !p.headedAsTwins()
}

// renames reports whether another pair has all but the same graph under other names,
// as a table does that gives both ids and symbols.
func (p *pair) renames(q *pair) bool {
	same := func(c, d *column) bool {
		ours, theirs, both := p.vertices(c, d)
		return 20*both <= 21*min(ours, theirs)
	}
	return p.sharing > 0 && (same(q.a, q.b) || same(q.b, q.a))
}

// preferIdentifiers puts first, of the pairs that rename the best, the one furthest to
// the left that loses nothing. Ids stand before names, and two vertices never share one.
func preferIdentifiers(pairs []*pair) {
	best := pairs[0]
	for i, p := range pairs {
		if p.a.index < pairs[0].a.index && p.b != best.b && p.headedAsTwins() && !best.headedAsEnds() &&
			p.a.filled+p.b.filled >= best.a.filled+best.b.filled && len(p.a.uses)+len(p.b.uses) >= len(best.a.uses)+len(best.b.uses) && best.renames(p) {
			p.score, p.evidence = best.score, best.evidence
			pairs[0], pairs[i] = p, pairs[0]
		}
	}
}

// sourceFirst returns the columns in the order that their headings give them.
func (p *pair) sourceFirst() (source, target *column) {
	if scan.Among(endNames+" "+vagueEndNames, p.b.key+":"+p.a.key) || areTwins(p.b.key, p.a.key) {
		return p.b, p.a
	}
	return p.a, p.b
}
