package numbered

import (
	"math"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A marketHeader is the banner and the size line of a Matrix Market file.
type marketHeader struct {
	line           int
	rows, columns  int
	entries        int
	array, twoMode bool
	values         int // the numbers that make up one value: 0, 1, or 2 if complex
	symmetry       string
}

// IsMatrixMarket recognises the banner.
func IsMatrixMarket(text string) bool {
	return scan.HasPrefixFold(strings.TrimLeft(strings.TrimSpace(text), "% "), "MatrixMarket")
}

// ReadMatrixMarket reads NIST's exchange format for matrices.
func ReadMatrixMarket(b *ties.Builder) error {
	in := scan.Lines{Rest: b.Text}
	h, err := readMarketHeader(b, &in)
	if err != nil {
		return err
	}
	count, row, column := 0, h.firstRow(0), 0
	for line, ok := in.Content("%#"); ok; line, ok = in.Content("%#") {
		if count++; count > h.entries {
			return message.ErrorAt(in.Number, "more entries than the %d that line %d declares", h.entries, h.line)
		}
		u, v := int32(row), int32(column)
		if h.array {
			if row++; row == h.rows {
				column++
				row = h.firstRow(column)
			}
		} else if u, v, line, err = ends(b, in.Number, line); err != nil {
			return err
		}
		if int(u) >= h.rows || int(v) >= h.columns {
			return message.ErrorAt(in.Number, "entry %d, %d is outside the %d by %d matrix", u+1, v+1, h.rows, h.columns)
		}
		if h.twoMode {
			v += int32(h.rows)
		}
		if err := h.addEntry(b, in.Number, u, v, line); err != nil {
			return err
		}
	}
	if count < h.entries {
		return message.ErrorAt(in.Number, "the file ends after %d of the %d entries that line %d declares: is it cut off?", count, h.entries, h.line)
	}
	if h.twoMode {
		b.LabelTwoModes(h.rows, nil, nil)
	} else if h.symmetry == "general" {
		b.FoldMirrors()
	}
	return nil
}

func readMarketHeader(b *ties.Builder, in *scan.Lines) (marketHeader, error) {
	h := marketHeader{symmetry: "general", values: -1}
	after := *in
	banner, _ := after.Content("")
	if banner = strings.ToLower(strings.TrimLeft(banner, "% ")); strings.HasPrefix(banner, "matrixmarket") {
		*in = after
		words := append(strings.Fields(banner[:min(len(banner), 200)]), "", "", "", "")
		if !scan.Among("coordinate array", words[2]) || !scan.Among("pattern real double integer complex", words[3]) {
			return h, message.ErrorAt(in.Number, "expected a banner such as \"%%%%MatrixMarket matrix coordinate real general\", found %s", message.Quote(banner))
		}
		h.array, h.values = words[2] == "array", 1
		if words[3] == "pattern" && !h.array {
			h.values = 0
		} else if words[3] == "complex" {
			h.values = 2
		}
		if words[4] != "" {
			h.symmetry = words[4]
		}
	}
	line, _ := in.Content("%#")
	size := scan.Naturals(line, 3)
	if h.array && len(size) != 2 || !h.array && len(size) != 3 {
		return h, message.ErrorAt(in.Number, "expected the size of the matrix, found %s", message.Quote(line))
	}
	h.line, h.rows, h.columns, h.entries = in.Number, size[0], size[1], size[len(size)-1]
	vertices := h.rows
	if h.twoMode = h.rows != h.columns || b.Options.TwoMode; h.twoMode {
		if vertices += h.columns; h.symmetry != "general" {
			return h, message.ErrorAt(in.Number, "a %d by %d matrix with two modes cannot be %s", h.rows, h.columns, message.Quote(h.symmetry))
		}
	}
	if err := b.Declare(in.Number, vertices); err != nil {
		return h, err
	}
	if !h.array {
		b.Expect(h.entries)
	} else if h.entries = h.rows * h.columns; h.symmetry != "general" {
		h.entries = h.rows*(h.rows+1)/2 - h.rows*h.firstRow(0)
	}
	return h, nil
}

// firstRow returns the row at which an array starts to list a column.
func (h marketHeader) firstRow(column int) int {
	switch h.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

func (h marketHeader) addEntry(b *ties.Builder, line int, u, v int32, text string) error {
	value, rest := scan.Word(text)
	second, _ := scan.Word(rest)
	switch {
	case h.values == 0 || h.values < 0 && value == "":
		b.Link(u, v)
		return nil
	case value == "" || h.values == 2 && second == "":
		return message.ErrorAt(line, "the entry lacks its value: is the file cut off?")
	case h.values == 2:
		re, err := scan.WeightAt(line, value)
		if err != nil {
			return err
		}
		im, err := scan.WeightAt(line, second)
		b.Tie(u, v, math.Hypot(re, im))
		return err
	case h.array:
		return b.Cell(line, u, v, value)
	}
	return b.TieAt(line, u, v, value)
}
