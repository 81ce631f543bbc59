package modelfile

// A relation is <=, = or >=. Negation swaps its sides.
type relation int

const (
	atMost relation = iota - 1
	equal
	atLeast
)

func opposite(a, b relation) bool { return a != equal && a == -b }

// A limit is "terms REL value".
type limit struct {
	relation relation
	value    float64
}

var free = []limit{{atLeast, -inf}, {atMost, inf}}

func (l limit) setsLower() bool { return l.relation != atMost }
func (l limit) setsUpper() bool { return l.relation != atLeast }

// apply sets the sides of a range that the limit speaks of.
func (l limit) apply(lower, upper *float64) {
	if l.setsLower() {
		*lower = l.value
	}
	if l.setsUpper() {
		*upper = l.value
	}
}

func newRow(terms []term, limits []limit) row {
	r := row{terms, -inf, inf}
	for _, l := range limits {
		l.apply(&r.lower, &r.upper)
	}
	return r
}

func (c *column) bound(l limit) {
	l.apply(&c.lower, &c.upper)
	c.hasLower, c.hasUpper = c.hasLower || l.setsLower(), c.hasUpper || l.setsUpper()
}

// replaceBounds sets bounds, whatever the file said before.
func (d *draft) replaceBounds(c *column, limits ...limit) {
	for _, l := range limits {
		if l.setsLower() && c.hasLower && l.value != c.lower || l.setsUpper() && c.hasUpper && l.value != c.upper {
			d.note("%.40q is bounded twice on one side, and the later bound holds", c.name)
		}
		c.bound(l)
	}
}

// tightenBounds sets bounds, unless the file gave tighter ones before.
func (d *draft) tightenBounds(c *column, limits ...limit) {
	for _, l := range limits {
		before := *c
		c.bound(l)
		if before.hasLower && before.lower > c.lower || before.hasUpper && before.upper < c.upper {
			d.note("%.40q is bounded twice on one side, and the tighter bound holds", c.name)
		}
		if before.hasLower {
			c.lower = max(c.lower, before.lower)
		}
		if before.hasUpper {
			c.upper = min(c.upper, before.upper)
		}
	}
}

// makeBinary keeps a variable within both its bounds and 0 to 1.
func (d *draft) makeBinary(c *column) {
	if c.lower < 0 || c.hasUpper && c.upper > 1 {
		d.note("%.40q is binary, though its bounds are wider", c.name)
	}
	c.integer, c.lower, c.upper = true, max(c.lower, 0), min(c.upper, 1)
}
