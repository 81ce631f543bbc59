package format

import "strings"

// metisHeader is the line "vertices edges [fmt [ncon]]" of the METIS manual.
type metisHeader struct {
	line     int
	vertices int
	edges    int
	skip     int  // sizes and weights of a vertex, before its neighbours
	weighted bool // a weight follows each neighbour
}

// readMETIS reads a header and then a line of neighbours for each vertex.
func readMETIS(b *builder) error {
	in := lines{rest: b.text}
	header, err := readMETISHeader(b, &in)
	if err != nil {
		return err
	}
	b.expect(header.edges)
	// A blank line is a vertex, unless there are enough lines without them.
	skipBlanks := countContent(in, b.vertices+1) == b.vertices
	var forward, backward, loops int
	var balance uint64 // zero when each edge is listed from both ends
	body, u := in, int32(0)
	for line, ok := nextMETISLine(&in, skipBlanks); ok; line, ok = nextMETISLine(&in, skipBlanks) {
		if int(u) == b.vertices {
			if line == "" {
				continue
			}
			return errorAt(in.number, "more lines than the %d vertices that line %d declares", b.vertices, header.line)
		}
		err := header.neighbours(b, in.number, line, func(v int32, weight float64) {
			switch {
			case v < u:
				backward++
				balance -= scramble(v, u)
				return
			case v > u:
				forward++
				balance += scramble(u, v)
			default:
				loops++
			}
			b.add(u, v, weight)
		})
		if err != nil {
			return err
		}
		u++
	}
	b.weighted = header.weighted
	agrees := header.edges >= forward && header.edges <= forward+loops
	switch {
	case int(u) < b.vertices && (balance != 0 || !agrees || u == 0 && b.vertices > 1):
		return errorAt(in.number, "the file ends after %d of the %d vertices that line %d declares: is it cut off?", u, b.vertices, header.line)
	case balance != 0 || forward != backward:
		return header.findOneWay(b, body, skipBlanks)
	case !agrees:
		return errorAt(header.line, "the header declares %d edges, but the file has %d", header.edges, forward)
	case int(u) < b.vertices:
		b.note("the file ends at line %d, so the last %d of the declared vertices have no neighbours", in.number, b.vertices-int(u))
	}
	return nil
}

func readMETISHeader(b *builder, in *lines) (metisHeader, error) {
	line, _ := in.content("%#")
	if after := *in; line != "" && !isDigit(line[0]) {
		if next, _ := after.content("%#"); len(naturals(next, 4)) >= 2 {
			b.noteTitle(in.number, line)
			*in, line = after, next
		}
	}
	values := naturals(line, 4)
	if len(values) < 2 {
		return metisHeader{}, errorAt(in.number, "expected the METIS header \"vertices edges\", found %s", quote(line))
	}
	values = append(values, 0, 0)
	code, weights := values[2], max(values[3], 1)
	if code > 111 || code%10 > 1 || code/10%10 > 1 || weights > maxColumns {
		return metisHeader{}, errorAt(in.number, "the METIS header %s should end in a code of up to three digits 0 or 1", quote(line))
	}
	header := metisHeader{line: in.number, vertices: values[0], edges: values[1], skip: code/100 + code/10%10*weights, weighted: code%10 == 1}
	return header, b.declare(in.number, values[0])
}

// countContent counts the lines that are not blank or comments, up to a limit.
func countContent(in lines, limit int) int {
	count := 0
	for _, ok := in.content("%#"); ok && count < limit; _, ok = in.content("%#") {
		count++
	}
	return count
}

func nextMETISLine(in *lines, skipBlanks bool) (string, bool) {
	if skipBlanks {
		return in.content("%#")
	}
	for {
		line, ok := in.next()
		if line = strings.TrimSpace(line); line == "" || line[0] != '%' && line[0] != '#' {
			return line, ok
		}
	}
}

// neighbours visits the neighbours on one line.
func (h metisHeader) neighbours(b *builder, number int, line string, visit func(v int32, weight float64)) error {
	field, rest := word(line)
	for i := 0; i < h.skip && line != ""; i++ {
		if _, ok := weight(field); !ok || field == "" {
			return errorAt(number, "expected the weight of the vertex, found %s", quote(field))
		}
		field, rest = word(rest)
	}
	for ; field != ""; field, rest = word(rest) {
		v, err := b.vertex(number, field)
		if err != nil {
			return err
		}
		weight := 1.0
		if h.weighted {
			if field, rest = word(rest); field == "" {
				return errorAt(number, "neighbour %d has no weight, though line %d declares weights", v+1, h.line)
			}
			if weight, err = weightAt(number, field); err != nil {
				return err
			}
		}
		visit(v, weight)
	}
	return nil
}

// findOneWay names an edge that its two ends do not list equally often.
func (h metisHeader) findOneWay(b *builder, body lines, skipBlanks bool) error {
	balance := make([]uint64, b.vertices)
	lineOf := make([]int, b.vertices)
	each := func(visit func(u, v int32)) {
		in := body
		for u := range int32(b.vertices) {
			line, _ := nextMETISLine(&in, skipBlanks)
			lineOf[u] = in.number
			// The first pass has found every line well formed.
			_ = h.neighbours(b, in.number, line, func(v int32, _ float64) { visit(u, v) })
		}
	}
	each(func(u, v int32) {
		balance[u] += scramble(0, v)
		balance[v] -= scramble(0, u)
	})
	var culprit int32
	for int(culprit) < b.vertices-1 && balance[culprit] == 0 {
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
	for int(other) < b.vertices-1 && surplus[other] == 0 {
		other++
	}
	if surplus[other] < 0 {
		culprit, other = other, culprit
	}
	return errorAt(lineOf[culprit], "vertex %d lists %d, but line %d does not list it back, as METIS requires", culprit+1, other+1, lineOf[other])
}

// scramble hashes an ordered pair, with the finaliser of SplitMix64.
func scramble(u, v int32) uint64 {
	x := uint64(u)<<32 | uint64(v) + 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
