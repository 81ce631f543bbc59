package nested

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// IsJSON tells an object or an array from a table whose names start with a bracket.
func IsJSON(text string) bool {
	start := strings.Join(strings.Fields(text[:min(len(text), 1<<10)]), "")
	rest := strings.TrimLeft(start, "[")
	return strings.HasPrefix(rest, `{"`) || start == "{}" || start == "[]" || len(start)-len(rest) > 1 && strings.Contains(rest, ",")
}

// A jsonReader collects nodes and edges from the layouts of networkx, D3, Cytoscape,
// vis.js, graphology and JSON Graph Format, which differ in little but their keys.
type jsonReader struct {
	*ties.Builder
	decoder  *json.Decoder
	nodes    []jsonNode
	edges    []jsonEdge
	hasEdges bool // there is a list of edges, even if it is empty
}

type jsonNode struct {
	id, title string
	offset    int
}

type jsonEdge struct {
	source, target, weight string
	offset                 int
}

// ReadJSON reads lists of nodes and edges.
func ReadJSON(b *ties.Builder) error {
	text, err := standardJSON(b.Text)
	if err != nil {
		return err
	}
	r := &jsonReader{Builder: b, decoder: json.NewDecoder(bytes.NewReader(text))}
	r.decoder.UseNumber()
	if err := r.value("elements"); err != nil {
		return r.explain(err, text)
	}
	if offset := r.offset(); offset < len(text) {
		return b.ErrorAtOffset(offset, "more follows the end of the JSON document")
	}
	if !r.hasEdges {
		return message.ErrorAt(1, `the JSON has no list "links" or "edges": save the graph as node-link or Cytoscape JSON`)
	}
	return r.build()
}

// standardJSON checks the nesting, and replaces the NaN and Infinity of Python with values
// of the same length.
func standardJSON(text string) ([]byte, error) {
	data, depth, quoted := []byte(text), 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '{' || c == '[':
			if depth++; depth > scan.MaxNesting {
				return nil, scan.ErrDeepNesting(scan.LineAt(text, i))
			}
		case c == '}' || c == ']':
			depth--
		case c == 'N' && strings.HasPrefix(text[i:], "NaN"):
			copy(data[i:], `"?"`)
		case c == 'I' && strings.HasPrefix(text[i:], "Infinity"):
			copy(data[i:], "1e300   ")
		}
	}
	return data, nil
}

// offset returns the place of the next value.
func (r *jsonReader) offset() int {
	return len(r.Text) - len(strings.TrimLeft(r.Text[r.decoder.InputOffset():], ",: \t\n"))
}

func (r *jsonReader) explain(err error, text []byte) error {
	if _, ours := errors.AsType[*message.Error](err); ours {
		return err
	}
	// The decoder's own offsets are not from the start of the text.
	syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(struct{})))
	if !ok || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return r.ErrorAtOffset(len(strings.TrimRight(r.Text, "\n")), "the file ends inside the JSON document: is it cut off?")
	}
	return r.ErrorAtOffset(max(int(syntax.Offset)-1, 0), "malformed JSON: %+q", syntax.Error())
}

// value reads the value of a key.
func (r *jsonReader) value(key string) error {
	isList := scan.Among("nodes vertices links edges elements", key)
	if !isList && !scan.Among("graph graphs data network", key) {
		var skipped json.RawMessage
		err := r.decoder.Decode(&skipped)
		r.Directed = r.Directed || key == "directed" && string(skipped) == "true"
		return err
	}
	opening, err := r.decoder.Token()
	if _, nests := opening.(json.Delim); err != nil || !nests {
		return err
	}
	if key == "links" || key == "edges" {
		if r.hasEdges && len(r.edges) > 0 && r.decoder.More() {
			return r.ErrorAtOffset(r.offset(), "a second list of edges starts here: save one graph in each file")
		}
		r.hasEdges = true
	}
	for r.decoder.More() {
		var name json.Token
		if opening == json.Delim('{') {
			if name, err = r.decoder.Token(); err != nil {
				return err
			}
		}
		switch name, named := name.(string); {
		case named && (!isList || key == "elements"):
			err = r.value(strings.ToLower(name))
		case isList:
			err = r.item(key, name)
		default:
			err = r.value("graph")
		}
		if err != nil {
			return err
		}
	}
	_, err = r.decoder.Token()
	return err
}

// item reads one node or edge of a list, or of an object in which it has a name.
func (r *jsonReader) item(list, name string) error {
	offset := r.offset()
	var item any
	if err := r.decoder.Decode(&item); err != nil {
		return err
	}
	source, target := jsonField(item, "source", "from"), jsonField(item, "target", "to")
	weight := jsonField(item, "weight")
	if value := jsonField(item, "value"); weight == "" && scan.IsNumber(value) {
		weight = value
	}
	isNode := list == "nodes" || list == "vertices"
	if pair, ok := item.([]any); ok && !isNode {
		if len(pair) < 2 || len(pair) > 3 {
			return r.ErrorAtOffset(offset, "expected two vertices and at most a weight, found a list of %d", len(pair))
		}
		if source, target = jsonText(pair[0]), jsonText(pair[1]); len(pair) == 3 {
			if weight = jsonField(pair[2], "weight"); scan.IsNumber(jsonText(pair[2])) {
				weight = jsonText(pair[2])
			}
		}
	}
	if !isNode && (list != "elements" || source != "" && target != "" || jsonField(item, "group") == "edges") {
		r.edges, r.hasEdges = append(r.edges, jsonEdge{source, target, weight, offset}), true
		return nil
	}
	node := jsonNode{cmp.Or(name, jsonField(item, "id", "key")), jsonField(item, "label", "name"), offset}
	if _, isObject := item.(map[string]any); !isObject && name == "" {
		node.id = jsonText(item)
	}
	r.nodes = append(r.nodes, node)
	return nil
}

// jsonField returns the first of the keys that an object or its attributes have, in
// any case.
func jsonField(item any, keys ...string) string {
	object, _ := item.(map[string]any)
	for _, key := range keys {
		for _, holder := range []any{object, object["data"], object["attributes"], object["metadata"]} {
			fields, _ := holder.(map[string]any)
			for _, spelling := range []string{key, strings.ToUpper(key[:1]) + key[1:], strings.ToUpper(key)} {
				if text := jsonText(fields[spelling]); text != "" {
					return text
				}
			}
		}
	}
	return ""
}

// jsonText writes a value as a name. A list is one of networkx's tuples, and an object
// is the node that D3 has put in the place of its id.
func jsonText(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return scan.Trim(value)
	case map[string]any:
		return jsonField(value, "id", "key", "name", "label", "index")
	case []any:
		parts := make([]string, len(value))
		for i, part := range value {
			parts[i] = jsonText(part)
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return strings.TrimSuffix(fmt.Sprint(value), ".0")
}

// identifiers returns what the edges call the nodes by: their ids, their positions
// from 0, as in D3, or their names. If none fits, the ids give the error.
func (r *jsonReader) identifiers() []string {
	var ids, positions, titles []string
	for i, node := range r.nodes {
		ids, positions, titles = append(ids, node.id), append(positions, strconv.Itoa(i)), append(titles, node.title)
	}
	for _, names := range [][]string{ids, positions, titles} {
		known := map[string]bool{}
		for _, name := range names {
			known[name] = true
		}
		// Among ids that are numbers, a stray one is a fault and no position.
		mistakable := len(names) > 0 && &names[0] == &positions[0] && slices.ContainsFunc(ids, scan.IsNumber)
		if !known[""] && !mistakable && !slices.ContainsFunc(r.edges, func(e jsonEdge) bool { return !known[e.source] || !known[e.target] }) {
			return names
		}
	}
	switch {
	case slices.ContainsFunc(ids, func(id string) bool { return id != "" }):
		return ids
	case len(r.edges) > 0 && scan.IsNumber(r.edges[0].source):
		return positions
	}
	return titles
}

func (r *jsonReader) build() error {
	nodes := ties.NewNodes(r.Text)
	for i, id := range r.identifiers() {
		v, err := r.DeclareNode(nodes, id, r.nodes[i].offset)
		if err != nil {
			return err
		}
		nodes.Titles[v] = cmp.Or(r.nodes[i].title, r.nodes[i].id)
	}
	for _, e := range r.edges {
		if err := r.JoinNodes(nodes, e.source, e.target, e.weight, e.offset); err != nil {
			return err
		}
	}
	return r.AdoptNodes(nodes)
}
