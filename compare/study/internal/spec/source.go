package spec

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"strings"

	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/graph/generate"
)

// The families of random graphs.
const (
	TwoParameter    = "two-parameter"
	Uniform         = "uniform"
	PowerLaw        = "power-law"
	ChungLu         = "chung-lu"
	CliqueReduction = "clique-reduction"
)

// A Source is a graph file, or a family with its parameters.
type Source struct {
	Family  string  `json:"family,omitempty"`
	N       int     `json:"n,omitempty"`
	Density float64 `json:"density,omitempty"` // expected
	A       float64 `json:"a,omitempty"`
	B       float64 `json:"b,omitempty"`
	Beta    float64 `json:"beta,omitempty"`  // of a power law, or of one as dense as this family
	Edges   int     `json:"edges,omitempty"` // of chung-lu, in place of Density

	File    string   `json:"file,omitempty"` // as the spec names it, so that a study can move
	SHA256  string   `json:"sha256,omitempty"`
	Reading *Reading `json:"reading,omitempty"`
	path    string
}

// Reading is the part of [format.Options] that a spec can set.
type Reading struct {
	Format     format.Format `json:"format,omitempty"`
	Encoding   string        `json:"encoding,omitempty"`
	Separator  string        `json:"separator,omitempty"`
	Header     *bool         `json:"header,omitempty"`
	Columns    []string      `json:"columns,omitempty"`
	MinWeight  *float64      `json:"min_weight,omitempty"`
	Layer      string        `json:"layer,omitempty"`
	SumWeights bool          `json:"sum_weights,omitempty"`
	TwoMode    bool          `json:"two_mode,omitempty"`
	Project    format.Mode   `json:"project,omitempty"`
}

// Name gives the file, or the family and its parameters other than n.
func (s Source) Name() string {
	switch {
	case s.File != "" && s.Reading == nil:
		return s.File
	case s.File != "":
		name := []string{s.File}
		if s.Reading.Layer != "" {
			name = append(name, "layer "+s.Reading.Layer)
		}
		if s.Reading.Project != "" {
			name = append(name, "onto "+string(s.Reading.Project))
		} else if s.Reading.TwoMode {
			name = append(name, "with two modes")
		}
		if s.Reading.SumWeights {
			name = append(name, "summed")
		}
		if s.Reading.MinWeight != nil {
			name = append(name, fmt.Sprint("from weight ", *s.Reading.MinWeight))
		}
		return strings.Join(name, " ")
	case s.Family == TwoParameter:
		return fmt.Sprintf("%s [%v, %v]", s.Family, s.A, s.B)
	case s.Family == ChungLu:
		return fmt.Sprintf("%s beta %.6g m %d", s.Family, s.Beta, s.Edges)
	case s.Beta != 0:
		return fmt.Sprintf("%s beta %.6g", s.Family, s.Beta)
	}
	return fmt.Sprintf("%s p %.6g", s.Family, s.Density)
}

// Graph reads or draws the graph of the case.
func (c Case) Graph() (*graph.Graph, error) {
	switch c.Family {
	case "":
		g, _, err := c.read()
		return g, err
	case TwoParameter:
		return generate.TwoParameter(c.N, c.A, c.B, c.Seed)
	case PowerLaw:
		return generate.PowerLaw(c.N, c.Beta, c.Seed)
	case ChungLu:
		return generate.ChungLu(c.N, c.Edges, c.Beta, c.Seed)
	}
	g, err := generate.Uniform(c.N, c.Density, c.Seed)
	if err == nil && c.Family == CliqueReduction {
		return generate.CliqueReduction(g, c.K)
	}
	return g, err
}

// read notes the checksum of the file the first time, and insists on it later.
func (s *Source) read() (*graph.Graph, format.Report, error) {
	content, err := os.ReadFile(s.path)
	if err != nil {
		return nil, format.Report{}, err
	}
	sum := fmt.Sprintf("%x", sha256.Sum256(content))
	if s.SHA256 != "" && s.SHA256 != sum {
		return nil, format.Report{}, fmt.Errorf("the graph file %q changed while the study ran", s.File)
	}
	s.SHA256 = sum
	r := s.Reading
	options := format.Options{
		Name: s.path, Format: r.Format, Encoding: r.Encoding, Separator: r.Separator,
		Columns: r.Columns, MinWeight: r.MinWeight, Layer: r.Layer, SumWeights: r.SumWeights, TwoMode: r.TwoMode, Project: r.Project,
	}
	if r.Header != nil {
		options.Header = format.NoHeader
		if *r.Header {
			options.Header = format.WithHeader
		}
	}
	g, report, err := format.Read(bytes.NewReader(content), options)
	if err != nil {
		return nil, report, fmt.Errorf("%w%s", err, explain("", format.AdviceFor(err)))
	}
	for i, remark := range report.Remarks {
		if report.Notes[i] = explain(remark.Text, remark.Advice); remark.Warning {
			report.Notes[i] = "warning: " + report.Notes[i]
		}
	}
	return g, report, nil
}

// explain adds to a message the keys of a spec that settle it.
func explain(text string, advice []format.Advice) string {
	return format.Explain(text, advice, func(option, value string) string {
		key := strings.ReplaceAll(option, "-", "_")
		switch {
		case value == "":
			return "the key " + key
		case option == "header":
			return fmt.Sprintf("header = %t", value == "yes")
		case option == "columns":
			return `columns = ["` + strings.ReplaceAll(value, ",", `", "`) + `"]`
		case option == "min-weight":
			return key + " = " + value
		}
		return fmt.Sprintf("%s = %q", key, value)
	})
}
