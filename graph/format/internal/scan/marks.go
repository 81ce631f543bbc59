package scan

import "strings"

// Marks collects what the figures of one column show of its decimal mark.
type Marks struct{ point, comma bool }

// Note learns from a figure whose marks can be read in only one way.
func (m *Marks) Note(figure string) {
	last := strings.LastIndexAny(figure, ".,")
	if last < 0 || hasDoubtfulMark(figure) {
		return
	}
	// A mark that comes twice separates thousands.
	if once := strings.IndexByte(figure, figure[last]) == last; once == (figure[last] == '.') {
		m.point = true
	} else {
		m.comma = true
	}
}

// Settle returns a figure such as 25,000 without its mark, if that is not the
// column's decimal mark. It reports false if the column leaves that open.
func (m Marks) Settle(figure string) (string, bool) {
	if m.point == m.comma || !hasDoubtfulMark(figure) {
		return figure, m.point != m.comma
	}
	if m.point {
		return strings.Replace(figure, ",", "", 1), true
	}
	return strings.Replace(figure, ".", "", 1), true
}

func hasDoubtfulMark(figure string) bool { return MayMarkThousands(figure, true) }
