package format

import "strings"

// The limits on input, which docs/formats.md states.
const (
	maxVertices = 100_000_000
	maxEdges    = 500_000_000
	maxText     = 2<<30 - 1 // bytes, after unpacking
	maxLine     = 64 << 20  // bytes; XML and GML have no lines to speak of
	maxColumns  = 1 << 20
	maxNesting  = 200
	// A header may declare this many more vertices than its file has bytes, so
	// that a few bytes cannot claim gigabytes of memory.
	maxUnlisted = 2_000_000
)

// checkLines refuses a text with too long a line, and looks at little of one without.
func checkLines(text string) error {
	for start := 0; len(text)-start > maxLine; {
		end := strings.LastIndexByte(text[start:start+maxLine+1], '\n')
		if end < 0 {
			return errorAt(lineAt(text, start), "the line is longer than the limit of %d MiB", maxLine>>20)
		}
		start += end + 1
	}
	return nil
}

func errDeepNesting(line int) error {
	return errorAt(line, "the nesting is deeper than the limit of %d levels", maxNesting)
}
