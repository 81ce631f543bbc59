package format

import (
	"io"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/table"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// ReadWeights reads a table of labels and weights, and returns the weight of each
// vertex of g. Each vertex needs one row, with a finite weight that is not negative.
//
// The table may be packed, encoded and laid out like a table of edges. Of the
// options, Name, Encoding, Separator, Header and Layer apply, and Columns gives the
// column of labels and that of weights.
func ReadWeights(r io.Reader, g *graph.Graph, options Options) ([]float64, []Remark, error) {
	weightsOf := map[*ties.Builder][]float64{}
	if strings.EqualFold(options.Layer, ties.AllLayers) {
		options.Layer = ""
	}
	b, err := open(r, options, func(text, _ string, settings ties.Options) (b *ties.Builder, err error) {
		b = &ties.Builder{Text: text, Options: settings}
		if err = scan.CheckLines(text); err == nil {
			weightsOf[b], err = table.ReadWeights(b, g)
		}
		return b, err
	})
	if err != nil {
		return nil, nil, locate(options.Name, err)
	}
	return weightsOf[b], remarksOf(b), nil
}
