package format

import (
	"math"
	"strings"
)

// A marketHeader is the banner and the size line of a Matrix Market file.
type marketHeader struct {
	line          int
	rows, columns int
	entries       int
	array         bool
	values        int // the numbers that make up one value: 0, 1, or 2 if complex
	symmetry      string
}

// readMatrixMarket reads NIST's exchange format for matrices.
func readMatrixMarket(b *builder) error {
	in := lines{rest: b.text}
	h, err := readMarketHeader(b, &in)
	if err != nil {
		return err
	}
	count, row, column := 0, h.firstRow(0), 0
	for line, ok := in.content("%#"); ok; line, ok = in.content("%#") {
		if count++; count > h.entries {
			return errorAt(in.number, "more entries than the %d that line %d declares", h.entries, h.line)
		}
		u, v := int32(row), int32(column)
		if h.array {
			if row++; row == h.rows {
				column++
				row = h.firstRow(column)
			}
		} else if u, v, line, err = b.ends(in.number, line); err != nil {
			return err
		}
		if int(u) >= h.rows || int(v) >= h.columns {
			return errorAt(in.number, "entry %d, %d is outside the %d by %d matrix", u+1, v+1, h.rows, h.columns)
		}
		if h.rows != h.columns {
			v += int32(h.rows)
		}
		if err := h.addEntry(b, in.number, u, v, line); err != nil {
			return err
		}
	}
	if count < h.entries {
		return errorAt(in.number, "the file ends after %d of the %d entries that line %d declares: is it cut off?", count, h.entries, h.line)
	}
	if h.rows != h.columns {
		b.labelTwoModes(h.rows, nil, nil)
	} else if h.symmetry == "general" {
		b.foldMirrors()
	}
	return nil
}

func readMarketHeader(b *builder, in *lines) (marketHeader, error) {
	h := marketHeader{symmetry: "general", values: -1}
	after := *in
	banner, _ := after.content("")
	if banner = strings.ToLower(strings.TrimLeft(banner, "% ")); strings.HasPrefix(banner, "matrixmarket") {
		*in = after
		words := append(strings.Fields(banner[:min(len(banner), 200)]), "", "", "", "")
		if !among("coordinate array", words[2]) || !among("pattern real double integer complex", words[3]) {
			return h, errorAt(in.number, "expected a banner such as \"%%%%MatrixMarket matrix coordinate real general\", found %s", quote(banner))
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
	line, _ := in.content("%#")
	size := naturals(line, 3)
	if h.array && len(size) != 2 || !h.array && len(size) != 3 {
		return h, errorAt(in.number, "expected the size of the matrix, found %s", quote(line))
	}
	h.line, h.rows, h.columns, h.entries = in.number, size[0], size[1], size[len(size)-1]
	vertices := h.rows
	if h.rows != h.columns {
		if vertices += h.columns; h.symmetry != "general" {
			return h, errorAt(in.number, "a %d by %d matrix cannot be %s", h.rows, h.columns, quote(h.symmetry))
		}
	}
	if err := b.declare(in.number, vertices); err != nil {
		return h, err
	}
	if !h.array {
		b.expect(h.entries)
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

func (h marketHeader) addEntry(b *builder, line int, u, v int32, text string) error {
	value, rest := word(text)
	second, _ := word(rest)
	switch {
	case h.values == 0 || h.values < 0 && value == "":
		b.link(u, v)
		return nil
	case value == "" || h.values == 2 && second == "":
		return errorAt(line, "the entry lacks its value: is the file cut off?")
	case h.values == 2:
		re, err := weightAt(line, value)
		if err != nil {
			return err
		}
		im, err := weightAt(line, second)
		b.tie(u, v, math.Hypot(re, im))
		return err
	case h.array:
		return b.cell(line, u, v, value)
	}
	return b.tieAt(line, u, v, value)
}

// labelTwoModes names the vertices of a matrix whose columns are other vertices
// than its rows, and come after them.
func (b *builder) labelTwoModes(rows int, rowLabels, columnLabels []string) {
	titles := make([]string, b.vertices)
	copy(titles[:rows], rowLabels)
	copy(titles[rows:], columnLabels)
	b.display(titles, func(v int) string {
		if v < rows {
			return "L" + ordinal(v)
		}
		return "R" + ordinal(v-rows)
	})
	b.note("the matrix has two modes, so its %d rows and %d columns are different vertices", rows, b.vertices-rows)
}
