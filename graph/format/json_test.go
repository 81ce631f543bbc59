package format

import (
	"strings"
	"testing"
)

var jsonReadings = []reading{
	{name: "networkx", text: `{"directed": false, "graph": {"name": "g", "edges": 2}, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],
"links": [{"source": "a", "target": "b", "key": 0}, {"source": "b", "target": "c", "key": 0}]}`, graph: pathABC + "|d"},
	{name: "edges before nodes", text: `{"edges": [{"source": 1, "target": 2.0}], "nodes": [{"id": 2, "label": "b"}, {"id": 1, "label": "a"}]}`, graph: "a-b"},
	{name: "directed", text: `{"directed": true, "links": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]}`, graph: "1-2", says: "dropped directions"},
	{name: "tuples", text: `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}`, graph: "(0, 0)-(0, 1)"},
	{name: "long numbers", text: `{"links": [{"source": 9007199254740993, "target": 9007199254740992}]}`, graph: "9007199254740992-9007199254740993"},
	{name: "escapes", text: `{"links": [{"source": "Zo\u00eb", "target": "\"NaN\" [{"}]}`, graph: `"NaN" [{-Zoë`},
	{name: "an attribute called data", text: `{"nodes": [{"id": "a", "data": {"id": 7}}, {"id": "b", "data": {"id": 7}}],
"links": [{"source": "a", "target": "b", "data": {"source": "a survey"}}]}`, graph: "a-b"},
	{name: "Python's NaN and Infinity", text: `{"links": [{"source": 1, "target": 2, "weight": Infinity}, {"source": 2, "target": 3, "weight": NaN}]}`,
		graph: "1-2|3", says: "1 tie of weight 0 or NA"},
	{name: "D3 by position", text: `{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 1, "target": 0, "value": 3}, {"source": 2, "target": 1, "value": 1}]}`,
		options: Options{MinWeight: new(2.0)}, graph: "a-b|c", says: "1 tie below"},
	{name: "D3 by position, with ids", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}`, graph: "a-b"},
	{name: "D3 by name", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b", "value": "friend"}]}`, graph: "a-b"},
	{name: "D3 after a simulation", text: `{"nodes": [{"id": "a", "x": 1}, {"id": "b"}], "links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}}]}`, graph: "a-b"},
	{name: "ids that are also positions", text: `{"nodes": [{"id": 1, "name": "a"}, {"id": 2, "name": "b"}, {"id": 0, "name": "c"}], "links": [{"source": 1, "target": 2}]}`, graph: "a-b|c"},
	{name: "Cytoscape", text: `{"data": {"name": "net"}, "elements": {"nodes": [{"data": {"id": "71", "name": "a"}, "position": {"x": 0}}, {"data": {"id": "72", "name": "b"}}],
"edges": [{"data": {"id": "90", "source": "71", "target": "72", "name": "a (pp) b"}}]}}`, graph: "a-b"},
	{name: "Cytoscape's flat list", text: `[{"data": {"id": "a"}}, {"data": {"id": "ab", "source": "a", "target": "b"}}, {"group": "nodes", "data": {"id": "b"}}]`, graph: "a-b"},
	{name: "Cytoscape without edges", text: `{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": []}}`, graph: "a"},
	{name: "vis.js", text: `{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2}]}`, graph: "a-b"},
	{name: "graphology", text: `{"nodes": [{"key": "1", "attributes": {"label": "a"}}, {"key": "2"}], "edges": [{"key": "e", "source": "1", "target": "2"}]}`, graph: "2-a"},
	{name: "JSON Graph Format", text: `{"graphs": [{"nodes": {"1": {"label": "a"}, "2": {"label": "b"}}, "edges": [{"source": "1", "target": "2"}]}]}`, graph: "a-b"},
	{name: "records", text: "[\n{\"Source\": \"a\", \"Target\": \"b\"},\n{\"Source\": \"b\", \"Target\": \"c\"}\n]\n", graph: pathABC},
	{name: "pairs", text: `[[1, 2, {"weight": 2}], [2, 3, 0.5], [3, 4, 0]]`, graph: path123 + "|4", says: "1 tie of weight 0"},
	{name: "a list of names", text: `{"vertices": ["a", "b", "c"], "edges": [["a", "b"]]}`, graph: "a-b|c"},

	{name: "no edges", text: `{"a": ["b"], "b": ["c"]}`, fails: `no list "links" or "edges"`},
	{name: "adjacency data", text: `{"nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}], [{"id": 0}]]}`, fails: `no list "links" or "edges"`},
	{name: "a stray id", text: "{\"nodes\": [{\"id\": 1}, {\"id\": 2}],\n\"links\": [{\"source\": 0, \"target\": 1}]}", fails: `line 2: the edge ends at "0"`},
	{name: "a stray position", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 2}]}`, fails: `the edge ends at "2"`},
	{name: "an id twice", text: "{\"nodes\": [{\"id\": 1},\n{\"id\": 1}], \"links\": []}", fails: `line 2: two nodes have the id "1"`},
	{name: "one end", text: "{\"links\": [\n{\"source\": 1}]}", fails: "line 2: the edge lacks"},
	{name: "a matrix", text: `[[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]]`, fails: "a list of 4"},
	{name: "a word as a weight", text: `{"links": [{"source": 1, "target": 2, "weight": "heavy"}]}`, fails: `expected a weight, found "heavy"`},
	{name: "two graphs", text: `{"graphs": [{"edges": [[1, 2]]}, {"edges": [[3, 4]]}]}`, fails: "a second list of edges"},
	{name: "two documents", text: "{\"links\": [[1, 2]]}\n{\"links\": [[3, 4]]}", fails: "line 2: more follows"},
	{name: "a last comma", text: "{\"links\": [[1, 2],\n]}", fails: "line 2: malformed JSON"},
	{name: "a fault inside an edge", text: "{\"links\": [[1, 2],\n[2, 3],\n{source: 1}]}", fails: "line 3: malformed JSON"},
	{name: "nesting", text: `{"a": ` + strings.Repeat("[", 1000), fails: "nesting"},
}

func TestJSON(t *testing.T) { check(t, jsonReadings) }

// checkCutOff fails if any beginning of a file passes for a graph.
func checkCutOff(t *testing.T, text string, options Options) {
	t.Helper()
	for end := range len(text) {
		if g, report, err := Read(strings.NewReader(text[:end]), options); err == nil {
			t.Errorf("%d of %d bytes give %s (%v)", end, len(text), spell(g), report)
		}
	}
}

func TestCutOffJSON(t *testing.T) { checkCutOff(t, jsonReadings[0].text, Options{Name: "a.json"}) }

func FuzzJSON(f *testing.F) { fuzz(f, JSON, jsonReadings) }
