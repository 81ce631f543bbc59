package numbered

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// metisHeader is the line "vertices edges [fmt [ncon]]" of the METIS manual.
type metisHeader struct {
	line     int
	vertices int
	edges    int
	skip     int  // sizes and weights of a vertex, before its neighbours
	weighted bool // a weight follows each neighbour
}

// METISCounts returns the counts that a text declares, if it starts like METIS, and
// whether it has few enough lines for them.
func METISCounts(text string) (vertices, edges int, fits, ok bool) {
	in := scan.Lines{Rest: text}
	h, err := readMETISHeader(&ties.Builder{Text: text}, &in)
	return h.vertices, h.edges, err == nil && countContent(in, 2*h.vertices+1) <= 2*h.vertices, err == nil
}

// ReadMETIS reads a header and then a line of neighbours for each vertex.
func ReadMETIS(b *ties.Builder) error {
	in := scan.Lines{Rest: b.Text}
	header, err := readMETISHeader(b, &in)
	if err != nil {
		return err
	}
	b.Expect(header.edges)
	// A blank line is a vertex, unless there are enough lines without them.
	skipBlanks := countContent(in, b.Vertices+1) == b.Vertices
	var forward, backward, loops int
	var balance uint64 // zero when each edge is listed from both ends
	body, u := in, int32(0)
	for line, ok := nextMETISLine(&in, skipBlanks); ok; line, ok = nextMETISLine(&in, skipBlanks) {
		if int(u) == b.Vertices {
			if line == "" {
				continue
			}
			return message.ErrorAt(in.Number, "more lines than the %d vertices that line %d declares", b.Vertices, header.line)
		}
		err := header.neighbours(b, in.Number, line, func(v int32, weight float64) {
			switch {
			case v < u:
				backward++
				balance -= ties.Scramble(v, u)
				return
			case v > u:
				forward++
				balance += ties.Scramble(u, v)
			default:
				loops++
			}
			b.Add(u, v, weight)
		})
		if err != nil {
			return err
		}
		u++
	}
	b.Weighted = header.weighted
	agrees := header.edges >= forward && header.edges <= forward+loops
	switch {
	case int(u) < b.Vertices && (balance != 0 || !agrees || u == 0 && b.Vertices > 1):
		return message.ErrorAt(in.Number, "the file ends after %d of the %d vertices that line %d declares: is it cut off?", u, b.Vertices, header.line)
	case balance != 0 || forward != backward:
		return header.findOneWay(b, body, skipBlanks)
	case !agrees:
		return message.ErrorAt(header.line, "the header declares %d edges, but the file has %d", header.edges, forward)
	case int(u) < b.Vertices:
		b.Note("the file ends at line %d, so the last %d of the declared vertices have no neighbours", in.Number, b.Vertices-int(u))
	}
	return nil
}

func readMETISHeader(b *ties.Builder, in *scan.Lines) (metisHeader, error) {
	line, _ := in.Content("%#")
	if after := *in; line != "" && !scan.IsDigit(line[0]) {
		if next, _ := after.Content("%#"); len(scan.Naturals(next, 4)) >= 2 {
			b.NoteTitle(in.Number, line)
			*in, line = after, next
		}
	}
	values := scan.Naturals(line, 4)
	if len(values) < 2 {
		return metisHeader{}, message.ErrorAt(in.Number, "expected the METIS header \"vertices edges\", found %s", message.Quote(line))
	}
	values = append(values, 0, 0)
	code, weights := values[2], max(values[3], 1)
	if code > 111 || code%10 > 1 || code/10%10 > 1 || weights > scan.MaxColumns {
		return metisHeader{}, message.ErrorAt(in.Number, "the METIS header %s should end in a code of up to three digits 0 or 1", message.Quote(line))
	}
	header := metisHeader{line: in.Number, vertices: values[0], edges: values[1], skip: code/100 + code/10%10*weights, weighted: code%10 == 1}
	return header, b.Declare(in.Number, values[0])
}

// countContent counts the lines that are not blank or comments, up to a limit.
func countContent(in scan.Lines, limit int) int {
	count := 0
	for _, ok := in.Content("%#"); ok && count < limit; _, ok = in.Content("%#") {
		count++
	}
	return count
}

func nextMETISLine(in *scan.Lines, skipBlanks bool) (string, bool) {
	if skipBlanks {
		return in.Content("%#")
	}
	for {
		line, ok := in.Next()
		if line = strings.TrimSpace(line); line == "" || line[0] != '%' && line[0] != '#' {
			return line, ok
		}
	}
}

// neighbours visits the neighbours on one line.
func (h metisHeader) neighbours(b *ties.Builder, number int, line string, visit func(v int32, weight float64)) error {
	field, rest := scan.Word(line)
	for i := 0; i < h.skip && line != ""; i++ {
		if _, ok := scan.Weight(field); !ok || field == "" {
			return message.ErrorAt(number, "expected the weight of the vertex, found %s", message.Quote(field))
		}
		field, rest = scan.Word(rest)
	}
	for ; field != ""; field, rest = scan.Word(rest) {
		v, err := b.Vertex(number, field)
		if err != nil {
			return err
		}
		weight := 1.0
		if h.weighted {
			if field, rest = scan.Word(rest); field == "" {
				return message.ErrorAt(number, "neighbour %d has no weight, though line %d declares weights", v+1, h.line)
			}
			if weight, err = scan.WeightAt(number, field); err != nil {
				return err
			}
		}
		visit(v, weight)
	}
	return nil
}

// findOneWay names an edge that its two ends do not list equally often.
func (h metisHeader) findOneWay(b *ties.Builder, body scan.Lines, skipBlanks bool) error {
	balance := make([]uint64, b.Vertices)
	lineOf := make([]int, b.Vertices)
	each := func(visit func(u, v int32)) {
		in := body
		for u := range int32(b.Vertices) {
			line, _ := nextMETISLine(&in, skipBlanks)
			lineOf[u] = in.Number
			// The first pass has found every line well formed.
			_ = h.neighbours(b, in.Number, line, func(v int32, _ float64) { visit(u, v) })
		}
	}
	each(func(u, v int32) {
		balance[u] += ties.Scramble(0, v)
		balance[v] -= ties.Scramble(0, u)
	})
	var culprit int32
	for int(culprit) < b.Vertices-1 && balance[culprit] == 0 {
		culprit++
	}
	surplus := map[int32]int{}
	each(func(u, v int32) {
		if u == culprit {
			surplus[v]++
		}
		if v == culprit {
			surplus[u]--
		}
	})
	var other int32
	for int(other) < b.Vertices-1 && surplus[other] == 0 {
		other++
	}
	if surplus[other] < 0 {
		culprit, other = other, culprit
	}
	return message.ErrorAt(lineOf[culprit], "vertex %d lists %d, but line %d does not list it back, as METIS requires", culprit+1, other+1, lineOf[other])
}
