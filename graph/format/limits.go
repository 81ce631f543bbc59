package format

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

func errLongLine(line int) error {
	return errorAt(line, "the line is longer than the limit of %d MiB", maxLine>>20)
}

func errDeepNesting(line int) error {
	return errorAt(line, "the nesting is deeper than the limit of %d levels", maxNesting)
}
