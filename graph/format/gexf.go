package format

import (
	"cmp"
	"strings"
)

type gexfReader struct {
	*xmlReader
	nodes     *nodes
	directed  bool
	weightKey string // the id of the edge attribute that holds weights
}

// readGEXF reads Gephi's exchange format. A dynamic graph gives every vertex and
// edge that it has at any time.
func readGEXF(b *builder) error {
	r := &gexfReader{xmlReader: newXMLReader(b), nodes: newNodes(b.text), weightKey: "weight"}
	graphs := layers{wanted: b.options.Layer}
	err := r.document("gexf", func(e element) error {
		if e.name != "graph" || !graphs.enter(e.attribute("name")) {
			return nil
		}
		r.directed = strings.EqualFold(e.attribute("defaultedgetype"), "directed")
		if strings.EqualFold(e.attribute("mode"), "dynamic") {
			b.note("the graph changes over time, and all times are merged")
		}
		return r.children(r.readSection)
	})
	if err != nil {
		return err
	}
	if err := b.closeLayers(&graphs, "graph"); err != nil {
		return err
	}
	return b.adoptNodes(r.nodes)
}

func (r *gexfReader) readSection(section element) error {
	if !among("nodes edges attributes", section.name) {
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
	v, err := r.declareNode(r.nodes, e.attribute("id"), e.offset)
	if err != nil {
		return err
	}
	r.nodes.titles[v] = e.attribute("label")
	return r.children(r.readSection)
}

func (r *gexfReader) readEdge(edge element) error {
	kind := strings.ToLower(edge.attribute("type"))
	r.report.Directed = r.report.Directed || kind == "directed" || kind == "" && r.directed
	// A weight that changes over time counts at its largest.
	var largest string
	_, err := r.content(func(e element) error {
		if e.name == "attvalue" && cmp.Or(e.attribute("for"), e.attribute("id")) == r.weightKey {
			value, _ := number(e.attribute("value"))
			if before, ok := number(largest); !ok || value > before {
				largest = e.attribute("value")
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.joinNodes(r.nodes, edge.attribute("source"), edge.attribute("target"), cmp.Or(largest, edge.attribute("weight")), edge.offset)
}
