// Package nested reads the formats that declare nodes and edges inside brackets or
// elements: GML, GraphML, GEXF, JSON and DOT.
package nested

import (
	"cmp"
	"html"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// IsGML recognises "graph [", after any keys that say who wrote the file.
func IsGML(text string) bool {
	in := scan.Lines{Rest: text}
	first, _ := in.Content("#%")
	return isGML(first, in)
}

func isGML(line string, in scan.Lines) bool {
	for range scan.MaxTitles {
		key, _ := scan.Word(line)
		if scan.Among("creator version", strings.ToLower(key)) {
			if strings.Contains(line, "graph [") {
				return true
			}
		} else if scan.HasPrefixFold(line, "graph") {
			rest := scan.Trim(line[len("graph"):])
			if rest == "" {
				rest, _ = in.Content("#")
			}
			return strings.HasPrefix(rest, "[")
		}
		line, _ = in.Content("#")
	}
	return false
}

// A gmlReader reads Himsolt's Graph Modelling Language: nested lists of keys and
// values.
type gmlReader struct {
	*ties.Builder
	at    int
	depth int
	nodes *ties.Nodes
}

// A gmlPair is a key with its value, or with a list that the reader has entered.
type gmlPair struct {
	key, value string
	isList     bool
	offset     int
}

// ReadGML reads one graph of a GML file.
func ReadGML(b *ties.Builder) error {
	r := &gmlReader{Builder: b, nodes: ties.NewNodes(b.Text)}
	graphs := ties.Layers{Wanted: b.Options.Layer}
	r.skipTitle()
	err := r.list(func(p gmlPair) error {
		if p.key == "graph" && p.isList && graphs.Enter("") {
			return r.list(r.graphEntry)
		}
		if p.key == "node" || p.key == "edge" {
			return r.ErrorAtOffset(p.offset, "this %s is outside the graph: is there a closing bracket too many?", p.key)
		}
		return r.skip(p)
	})
	if err != nil {
		return err
	}
	if len(graphs.Names) == 0 {
		return message.ErrorAt(1, "the file has no list \"graph [ .. ]\"")
	}
	if err := b.CloseLayers(&graphs, "graph"); err != nil {
		return err
	}
	return b.AdoptNodes(r.nodes)
}

// skipTitle passes a first line that is no GML, if the rest is.
func (r *gmlReader) skipTitle() {
	in := scan.Lines{Rest: r.Text}
	title, _ := in.Content("#")
	key, _ := scan.Word(title)
	if rest := in; !scan.Among("creator version graph graph[", strings.ToLower(key)) && !strings.Contains(title, "[") {
		if next, _ := rest.Content("#"); isGML(next, rest) {
			r.NoteTitle(in.Number, title)
			r.at = len(r.Text) - len(in.Rest)
		}
	}
}

// token returns the next bracket, word or quoted string; "" at the end.
func (r *gmlReader) token() (string, error) {
	text := r.Text
	for r.at < len(text) && (scan.IsSpace(text[r.at]) || text[r.at] == '#') {
		if text[r.at] == '#' {
			for r.at < len(text) && text[r.at] != '\n' {
				r.at++
			}
		} else {
			r.at++
		}
	}
	start := r.at
	switch {
	case start == len(text):
	case text[start] == '[' || text[start] == ']':
		r.at++
	case text[start] == '"':
		for r.at++; r.at < len(text) && (text[r.at] != '"' || isEscapedQuote(text, r.at)); {
			r.at++
		}
		if r.at == len(text) {
			return "", r.ErrorAtOffset(start, "a quote opens and is never closed: is the file cut off?")
		}
		r.at++
	default:
		for r.at < len(text) && !scan.IsSpace(text[r.at]) && text[r.at] != '[' && text[r.at] != ']' && text[r.at] != '"' {
			r.at++
		}
	}
	return text[start:r.at], nil
}

// isEscapedQuote recognises the \" that some writers use, though GML has no such
// escape and a string may end in a backslash.
func isEscapedQuote(text string, at int) bool {
	if text[at-1] != '\\' {
		return false
	}
	next := strings.IndexAny(text[at+1:], "\"\n")
	return next >= 0 && text[at+1+next] == '"' && !strings.ContainsAny(text[at+1:at+1+next], "[]")
}

// list visits the pairs up to the end of the current list. The visitor must read
// or skip each list that it is given.
func (r *gmlReader) list(visit func(gmlPair) error) error {
	for {
		key, err := r.token()
		offset := r.at - len(key)
		switch {
		case err != nil:
			return err
		case key == "" && r.depth == 0:
			return nil
		case key == "":
			return r.ErrorAtOffset(len(strings.TrimRight(r.Text, "\n")), "the file ends inside a list: is it cut off?")
		case key == "]" && r.depth > 0:
			r.depth--
			return nil
		case key == "]" || key == "[" || key[0] == '"':
			return r.ErrorAtOffset(offset, "expected a key, found %s", message.Quote(key))
		}
		value, err := r.token()
		pair := gmlPair{strings.ToLower(key), value, value == "[", offset}
		switch {
		case err != nil:
			return err
		case value == "" || value == "]":
			return r.ErrorAtOffset(offset, "the key %s has no value: is the file cut off?", message.Quote(key))
		case pair.isList:
			if r.depth++; r.depth > scan.MaxNesting {
				return scan.ErrDeepNesting(scan.LineAt(r.Text, offset))
			}
		case value[0] == '"':
			pair.value = unescapeGML(value[1 : len(value)-1])
		}
		if err := visit(pair); err != nil {
			return err
		}
	}
}

// unescapeGML replaces the entities that end in a semicolon. HTML's rules alone
// would also change a name such as "cut&copy".
func unescapeGML(text string) string {
	text = strings.ReplaceAll(text, `\"`, `"`)
	if strings.Contains(text, ";") {
		return html.UnescapeString(text)
	}
	return text
}

func (r *gmlReader) skip(p gmlPair) error {
	if !p.isList {
		return nil
	}
	return r.list(r.skip)
}

func (r *gmlReader) graphEntry(p gmlPair) error {
	switch {
	case p.key == "node" && p.isList:
		return r.readNode(p.offset)
	case p.key == "edge" && p.isList:
		return r.readEdge(p.offset)
	case p.key == "directed":
		r.Directed = p.value == "1"
	}
	return r.skip(p)
}

func (r *gmlReader) readNode(offset int) error {
	var id, label, name, drawn string
	err := r.list(func(p gmlPair) error {
		switch {
		case p.isList && p.key == "labelgraphics": // yEd
			return r.list(func(p gmlPair) error {
				if p.key == "text" && !p.isList {
					drawn = p.value
				}
				return r.skip(p)
			})
		case p.isList && (p.key == "node" || p.key == "edge"):
			return r.ErrorAtOffset(p.offset, "the node before this line lacks its closing bracket")
		case p.isList:
		case p.key == "id":
			id = p.value
		case p.key == "label":
			label = p.value
		case p.key == "name":
			name = p.value
		}
		return r.skip(p)
	})
	if err != nil {
		return err
	}
	v, err := r.DeclareNode(r.nodes, id, offset)
	if err == nil {
		r.nodes.Titles[v] = cmp.Or(label, name, drawn)
	}
	return err
}

func (r *gmlReader) readEdge(offset int) error {
	var source, target, weight, value string
	err := r.list(func(p gmlPair) error {
		switch {
		case p.isList && (p.key == "node" || p.key == "edge"):
			return r.ErrorAtOffset(p.offset, "the edge before this line lacks its closing bracket")
		case p.isList:
		case p.key == "source":
			source = p.value
		case p.key == "target":
			target = p.value
		case p.key == "weight":
			weight = p.value
		case p.key == "value" && scan.IsNumber(p.value):
			value = p.value
		}
		return r.skip(p)
	})
	if err != nil {
		return err
	}
	return r.JoinNodes(r.nodes, source, target, cmp.Or(weight, value), offset)
}
