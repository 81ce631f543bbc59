package numbered

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A dlReader reads the data of a DL file.
type dlReader struct {
	*ties.Builder
	*dlHeader
	in     dlScanner
	layers ties.Layers
	sides  [2]*dlSide // rows and columns; the same unless there are two modes
}

// A dlSide holds the vertices of one mode.
type dlSide struct {
	first, size int
	labels      []string
	index       map[string]int // by label in lower case, since UCINET ignores case
}

func newDLSide(first, size int, labels []string) *dlSide {
	side := &dlSide{first: first, size: size, labels: labels, index: map[string]int{}}
	for v, label := range labels {
		side.index[strings.ToLower(label)] = v
	}
	return side
}

// ReadDL reads UCINET's data language.
func ReadDL(b *ties.Builder) error {
	start := scan.Lines{Rest: b.Text}
	for before := start; ; before = start {
		if line, ok := start.Next(); !ok || !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "%") {
			start = before
			break
		}
	}
	d := &dlReader{Builder: b, in: dlScanner{rest: start.Rest, line: start.Number}, layers: ties.Layers{Wanted: b.Options.Layer}}
	var err error
	if d.dlHeader, err = readDLHeader(&d.in); err != nil {
		return err
	}
	if err := d.layOutSides(); err != nil {
		return err
	}
	if strings.Contains(d.format, "list") {
		err = d.readLists()
	} else {
		err = d.readMatrices()
	}
	if err != nil {
		return err
	}
	if labels := d.sides[0].labels; d.twoMode {
		b.LabelTwoModes(d.rows, labels, d.sides[1].labels)
	} else if labels != nil {
		b.Display(append(labels, make([]string, d.rows-len(labels))...), scan.Ordinal)
	}
	b.FoldMirrors()
	return b.CloseLayers(&d.layers, "matrix")
}

func (d *dlReader) layOutSides() error {
	if d.rowLabels == nil && !d.twoMode {
		d.rowLabels = d.columnLabels
	}
	rows := newDLSide(0, d.rows, d.rowLabels)
	d.sides = [2]*dlSide{rows, rows}
	// A square matrix has two modes if its rows and columns share no label.
	if d.columnLabels != nil && scan.Count(d.columnLabels, func(label string) bool { _, ok := rows.index[strings.ToLower(label)]; return ok }) == 0 {
		d.twoMode = d.twoMode || d.format == "fullmatrix" && scan.Count(d.columnLabels, scan.IsNumber) == 0
	}
	d.twoMode = d.twoMode || d.Options.TwoMode && d.format == "fullmatrix"
	if !d.twoMode {
		return d.Declare(d.in.line+1, d.rows)
	}
	d.sides[1] = newDLSide(d.rows, d.columns, d.columnLabels)
	return d.Declare(d.in.line+1, d.rows+d.columns)
}

// named returns the vertex with a label, and gives a new label the next free one.
func (s *dlSide) named(line int, label string) (int32, error) {
	key := strings.ToLower(label)
	v, ok := s.index[key]
	if !ok {
		if v = len(s.labels); v == s.size {
			return 0, message.ErrorAt(line, "%s is one more label than the %d that the header declares", message.Quote(label), s.size)
		}
		s.index[key], s.labels = v, append(s.labels, label)
	}
	return int32(s.first + v), nil
}

// end returns the vertex that a word of a list stands for.
func (d *dlReader) end(side int, word string) (int32, error) {
	s, line := d.sides[side], d.in.line+1
	v, numbered := scan.Natural(word)
	if embedded := side == 0 && d.rowsEmbedded || side == 1 && d.columnsEmbedded; embedded || !numbered && len(s.labels) == s.size {
		return s.named(line, word)
	}
	if !numbered || v < 1 || v > s.size {
		return 0, message.ErrorAt(line, "expected a vertex from 1 to %d, found %s", s.size, message.Quote(word))
	}
	return int32(s.first + v - 1), nil
}

// readLists reads edge lists or node lists, a line at a time. A line "!" starts
// the next matrix.
func (d *dlReader) readLists() error {
	wanted := d.layers.Enter(scan.CellAt(d.layerLabels, 0))
	in := scan.Lines{Rest: d.in.rest, Number: d.in.line}
	var words []string
	for line, ok := in.Content(""); ok; line, ok = in.Content("") {
		if line == "!" {
			if strings.TrimSpace(in.Rest) != "" || len(d.layers.Names) < d.matrices {
				wanted = d.layers.Enter(scan.CellAt(d.layerLabels, len(d.layers.Names)))
			}
			continue
		}
		d.in, words = dlScanner{rest: line, line: in.Number - 1, inData: true}, words[:0]
		for word, ok := d.in.next(); ok; word, ok = d.in.next() {
			words = append(words, word)
		}
		if len(words) == 1 && d.format[0] == 'e' && in.Rest == "" && !strings.HasSuffix(d.Text, "\n") {
			return message.ErrorAt(in.Number, "expected two vertices, found %s: is the file cut off?", message.Quote(line))
		}
		if err := d.readList(words, wanted); err != nil {
			return err
		}
	}
	if len(d.layers.Names) != d.matrices {
		return message.ErrorAt(in.Number, "the file has %d matrices, but the header declares %d", len(d.layers.Names), d.matrices)
	}
	return nil
}

func (d *dlReader) readList(words []string, wanted bool) error {
	if len(words) == 0 {
		return nil
	}
	u, err := d.end(0, words[0])
	if err != nil {
		return err
	}
	targets, value := words[1:], ""
	if strings.HasPrefix(d.format, "edge") && len(targets) > 1 {
		// The scanner has split a decimal comma.
		if targets, value = targets[:1], strings.Join(words[2:], ","); len(words) > 4 || !scan.IsWeight(value) {
			return message.ErrorAt(d.in.line+1, "expected two vertices and a value, found %s", message.Quote(strings.Join(words, " ")))
		}
	}
	for _, word := range targets {
		v, err := d.end(1, word)
		switch {
		case err != nil:
			return err
		case !wanted:
		case value == "":
			d.Link(u, v)
		default:
			return d.TieAt(d.in.line+1, u, v, value)
		}
	}
	return nil
}

func (d *dlReader) readMatrices() error {
	// With spaces between the cells, a comma is a decimal mark.
	d.in.keepCommas = !strings.Contains(d.in.rest, ", ") && !strings.Contains(d.in.rest, ",\n") && strings.Contains(strings.TrimSpace(d.in.rest), " ") &&
		!d.rowsEmbedded && !d.columnsEmbedded
	for i := range d.matrices {
		if err := d.readMatrix(d.layers.Enter(scan.CellAt(d.layerLabels, i))); err != nil {
			return err
		}
		d.in.skip("!")
	}
	if word, ok := d.in.next(); ok {
		return message.ErrorAt(d.in.line+1, "%s is one more value than the header declares", message.Quote(word))
	}
	return nil
}

func (d *dlReader) word() (string, error) {
	word, ok := d.in.next()
	if !ok {
		return "", message.ErrorAt(d.in.line+1, "the file ends inside matrix %d: is it cut off?", len(d.layers.Names))
	}
	return word, nil
}

// heading returns the vertex of a row or column, by its label if that is embedded.
func (d *dlReader) heading(side, position int, embedded bool) (int32, error) {
	if !embedded {
		return int32(d.sides[side].first + position), nil
	}
	label, err := d.word()
	if err != nil {
		return 0, err
	}
	return d.sides[side].named(d.in.line+1, label)
}

func (d *dlReader) readMatrix(wanted bool) error {
	var targets []int32
	for column := range d.columns {
		v, err := d.heading(1, column, d.columnsEmbedded)
		if err != nil {
			return err
		}
		if !d.twoMode && !d.columnsEmbedded && column < len(d.columnLabels) && !strings.EqualFold(d.columnLabels[column], d.rowLabels[column]) {
			if row, ok := d.sides[0].index[strings.ToLower(d.columnLabels[column])]; ok {
				v = int32(row)
			}
		}
		targets = append(targets, v)
	}
	for row := range d.rows {
		u, err := d.heading(0, row, d.rowsEmbedded)
		if err != nil {
			return err
		}
		first, end := 0, d.columns
		switch d.format {
		case "upperhalf":
			first = row
		case "lowerhalf":
			end = row + 1
		}
		for column := first; column < end; column++ {
			if column == row && d.noDiagonal && !d.twoMode {
				continue
			}
			word, err := d.word()
			if err == nil && wanted {
				err = d.Cell(d.in.line+1, u, targets[column], word)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
