package format

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// fuzz checks that no input causes a panic, a report at odds with its graph, or a
// message that a terminal would act on. An empty format is detected.
func fuzz(f *testing.F, format Format, seeds []reading) {
	for _, seed := range seeds {
		f.Add(seed.text, byte(0))
	}
	f.Fuzz(func(t *testing.T, text string, flags byte) { checkSanity(t, format, text, flags) })
}

func checkSanity(t *testing.T, format Format, text string, flags byte) {
	options := Options{Format: format, Header: Header(flags % 3)}
	if flags&4 != 0 {
		options.Layer = "2"
	}
	if flags&8 != 0 {
		options.Columns = []string{"2", "to", "3"}
	}
	if options.TwoMode, options.SumWeights = flags&16 != 0, flags&32 != 0; flags&64 != 0 {
		options.Project = Rows
	}
	if flags&128 != 0 {
		options.Layer, options.MinWeight = "all", new(1.0)
	}
	g, report, err := Read(strings.NewReader(text), options)
	message := report.String()
	if err != nil {
		message = err.Error()
	} else if g.NumVertices() == 0 || report.Vertices != g.NumVertices() || report.Edges != g.NumEdges() || report.Repeats < 0 {
		t.Errorf("%d vertices and %d edges, with the report %+v", g.NumVertices(), g.NumEdges(), report)
	}
	if strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("the message %q has a control character", message)
	}
	// These come from package graph, when a reader has let a fault through.
	if err != nil && (strings.Contains(message, "does not fit a graph") || strings.Contains(message, "have the same label")) {
		t.Errorf("%v in %q", err, text)
	}
}

// TestScrambledTables damages the sample tables cell by cell, which reaches odd layouts
// much sooner than the fuzzer's bytes do.
func TestScrambledTables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	samples := slices.Concat(edgeListReadings, csvReadings, matrixReadings, guessReadings, twoModeReadings, sifReadings)
	pieces := regexp.MustCompile(`[^,;\t \n]+|(?s:.)`)
	extras := []string{"", "", ",", ",", "\n", "\n", "\t", " ", "0", "1", "x", "-", "Total", "a|b", "a (pp) b", "id", "to", `""`, "#"}
	for range 4000 {
		cells := pieces.FindAllString(samples[random.IntN(len(samples))].text, -1)
		for range 1 + random.IntN(5) {
			choices := [][]string{cells, extras}[random.IntN(2)]
			cells[random.IntN(len(cells))] = choices[random.IntN(len(choices))]
		}
		text := strings.Join(cells[:len(cells)-random.IntN(2)*random.IntN(len(cells))], "")
		checkSanity(t, []Format{"", "", "", Matrix, CSV, SIF}[random.IntN(6)], text, byte(random.IntN(2)*random.IntN(256)))
	}
}

func FuzzDetect(f *testing.F)        { fuzz(f, "", append(allReadings(), reading{text: gzipped("1 2\n")})) }
func FuzzEdgeList(f *testing.F)      { fuzz(f, EdgeList, edgeListReadings) }
func FuzzCSV(f *testing.F)           { fuzz(f, CSV, csvReadings) }
func FuzzMatrix(f *testing.F)        { fuzz(f, Matrix, matrixReadings) }
func FuzzAdjacencyList(f *testing.F) { fuzz(f, AdjacencyList, adjacencyListReadings) }
func FuzzSIF(f *testing.F)           { fuzz(f, SIF, sifReadings) }
func FuzzMETIS(f *testing.F)         { fuzz(f, METIS, metisReadings) }
func FuzzDIMACS(f *testing.F)        { fuzz(f, DIMACS, dimacsReadings) }
func FuzzMatrixMarket(f *testing.F)  { fuzz(f, MatrixMarket, marketReadings) }
func FuzzPajek(f *testing.F)         { fuzz(f, Pajek, pajekReadings) }
func FuzzDL(f *testing.F)            { fuzz(f, DL, dlReadings) }
func FuzzGML(f *testing.F)           { fuzz(f, GML, gmlReadings) }
func FuzzGraphML(f *testing.F)       { fuzz(f, GraphML, graphMLReadings) }
func FuzzGEXF(f *testing.F)          { fuzz(f, GEXF, gexfReadings) }
