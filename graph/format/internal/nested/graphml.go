package nested

import (
	"cmp"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

type graphMLReader struct {
	*xmlReader
	nodes *ties.Nodes
	// Keys map the id of each <key> to its name in lower case.
	nodeKeys, edgeKeys map[string]string
	defaultWeight      string
	nodeCount          int
	edgeCount          int
}

// ReadGraphML reads GraphML. Nested graphs are flattened.
func ReadGraphML(b *ties.Builder) error {
	r := &graphMLReader{xmlReader: newXMLReader(b), nodes: ties.NewNodes(b.Text), nodeKeys: map[string]string{}, edgeKeys: map[string]string{}}
	graphs := ties.Layers{Wanted: b.Options.Layer}
	err := r.document("graphml", func(e element) error {
		switch {
		case e.name == "key":
			return r.readKey(e)
		case e.name == "graph" && graphs.Enter(e.attribute("id")):
			return r.readGraph(e)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := b.CloseLayers(&graphs, "graph"); err != nil {
		return err
	}
	return b.AdoptNodes(r.nodes)
}

func (r *graphMLReader) readKey(e element) error {
	id, owner := e.attribute("id"), strings.ToLower(e.attribute("for"))
	name := strings.ToLower(cmp.Or(e.attribute("attr.name"), id))
	if owner != "edge" {
		r.nodeKeys[id] = name
	}
	if owner == "node" || owner == "graph" {
		return nil
	}
	r.edgeKeys[id] = name
	return r.children(func(e element) (err error) {
		if e.name == "default" && name == "weight" {
			r.defaultWeight, err = r.content(nil)
		}
		return err
	})
}

func (r *graphMLReader) readGraph(graph element) error {
	directed := strings.EqualFold(graph.attribute("edgedefault"), "directed")
	nodes, edges := r.nodeCount, r.edgeCount
	err := r.children(func(e element) error {
		switch e.name {
		case "node":
			return r.readNode(e)
		case "edge":
			own := e.attribute("directed")
			r.Directed = r.Directed || own == "true" || directed && own != "false"
			return r.readEdge(e)
		case "hyperedge":
			return r.ErrorAtOffset(e.offset, "a hyperedge has no place in a simple graph")
		}
		return nil
	})
	return cmp.Or(err, r.checkCount(graph, "parse.nodes", r.nodeCount-nodes, "nodes"), r.checkCount(graph, "parse.edges", r.edgeCount-edges, "edges"))
}

func (r *graphMLReader) readNode(node element) error {
	v, err := r.DeclareNode(r.nodes, node.attribute("id"), node.offset)
	if err != nil {
		return err
	}
	r.nodeCount++
	var label, name, drawn string
	// yEd and yFiles keep the label among the drawing's details.
	findDrawn := func(e element) (err error) {
		if drawn == "" && (e.name == "nodelabel" || e.name == "label.text") {
			drawn, err = r.content(nil)
		} else if drawn == "" && e.name == "label" {
			drawn = e.attribute("text")
		}
		return err
	}
	err = r.children(func(e element) error {
		if e.name == "graph" {
			r.Note("nested graphs are flattened, and each group is a vertex too")
			return r.readGraph(e)
		}
		text, err := r.content(findDrawn)
		switch key := e.attribute("key"); cmp.Or(r.nodeKeys[key], key) {
		case "label":
			label = text
		case "name":
			name = text
		}
		return err
	})
	r.nodes.Titles[v] = cmp.Or(label, name, drawn)
	return err
}

func (r *graphMLReader) readEdge(edge element) error {
	r.edgeCount++
	var weight, value string
	err := r.children(func(e element) error {
		text, err := r.content(nil)
		switch key := e.attribute("key"); cmp.Or(r.edgeKeys[key], key) {
		case "weight", "edge weight":
			weight = text
		case "value":
			if scan.IsNumber(text) {
				value = text
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	return r.JoinNodes(r.nodes, edge.attribute("source"), edge.attribute("target"), cmp.Or(weight, r.defaultWeight, value), edge.offset)
}
