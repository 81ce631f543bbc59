package scan

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
)

// The limits on input, which docs/formats.md states.
const (
	MaxVertices = 100_000_000
	MaxEdges    = 500_000_000
	MaxText     = 2<<30 - 1 // bytes, after unpacking
	MaxLine     = 64 << 20  // bytes; XML and GML have no lines to speak of
	MaxColumns  = 1 << 20
	MaxNesting  = 200
	MaxPacking  = 4  // archives and compressions around one file
	MaxTitles   = 20 // lines above the data
	// A header may declare this many more vertices than its file has bytes, so
	// that a few bytes cannot claim gigabytes of memory.
	MaxUnlisted = 2_000_000
)

// CheckLines refuses a text with too long a line, and looks at little of one without.
func CheckLines(text string) error {
	for start := 0; len(text)-start > MaxLine; {
		end := strings.LastIndexByte(text[start:start+MaxLine+1], '\n')
		if end < 0 {
			return message.ErrorAt(LineAt(text, start), "the line is longer than the limit of %d MiB", MaxLine>>20)
		}
		start += end + 1
	}
	return nil
}

// ErrDeepNesting is the error for more than [MaxNesting] levels.
func ErrDeepNesting(line int) error {
	return message.ErrorAt(line, "the nesting is deeper than the limit of %d levels", MaxNesting)
}
