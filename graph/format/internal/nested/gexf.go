package nested

import (
	"cmp"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

type gexfReader struct {
	*xmlReader
	nodes     *ties.Nodes
	directed  bool
	weightKey string // the id of the edge attribute that holds weights
}

// ReadGEXF reads Gephi's exchange format. A dynamic graph gives every vertex and
// edge that it has at any time.
func ReadGEXF(b *ties.Builder) error {
	r := &gexfReader{xmlReader: newXMLReader(b), nodes: ties.NewNodes(b.Text), weightKey: "weight"}
	graphs := ties.Layers{Wanted: b.Options.Layer}
	err := r.document("gexf", func(e element) error {
		if e.name != "graph" || !graphs.Enter(e.attribute("name")) {
			return nil
		}
		r.directed = strings.EqualFold(e.attribute("defaultedgetype"), "directed")
		if strings.EqualFold(e.attribute("mode"), "dynamic") {
			b.Note("the graph changes over time, and all times are merged")
		}
		return r.children(r.readSection)
	})
	if err != nil {
		return err
	}
	if err := b.CloseLayers(&graphs, "graph"); err != nil {
		return err
	}
	return b.AdoptNodes(r.nodes)
}

func (r *gexfReader) readSection(section element) error {
	if !scan.Among("nodes edges attributes", section.name) {
		return nil
	}
	count := 0
	err := r.children(func(e element) error {
		switch e.name {
		case "attribute":
			if section.attribute("class") == "edge" && strings.EqualFold(e.attribute("title"), "weight") {
				r.weightKey = e.attribute("id")
			}
		case "node":
			count++
			return r.readNode(e)
		case "edge":
			count++
			return r.readEdge(e)
		}
		return nil
	})
	return cmp.Or(err, r.checkCount(section, "count", count, section.name))
}

func (r *gexfReader) readNode(e element) error {
	v, err := r.DeclareNode(r.nodes, e.attribute("id"), e.offset)
	if err != nil {
		return err
	}
	r.nodes.Titles[v] = e.attribute("label")
	return r.children(r.readSection)
}

func (r *gexfReader) readEdge(edge element) error {
	kind := strings.ToLower(edge.attribute("type"))
	r.Directed = r.Directed || kind == "directed" || kind == "" && r.directed
	// A weight that changes over time counts at its largest.
	var largest string
	_, err := r.content(func(e element) error {
		if e.name == "attvalue" && cmp.Or(e.attribute("for"), e.attribute("id")) == r.weightKey {
			value, _ := scan.Number(e.attribute("value"))
			if before, ok := scan.Number(largest); !ok || value > before {
				largest = e.attribute("value")
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.JoinNodes(r.nodes, edge.attribute("source"), edge.attribute("target"), cmp.Or(largest, edge.attribute("weight")), edge.offset)
}
