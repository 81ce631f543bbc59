package format

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/nested"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// A foreignFormat is a graph format that is not read. Several would pass as a table,
// and give a wrong graph.
type foreignFormat struct {
	name       string
	extensions string
	signature  func(lines []string) bool // of the first lines that are not blank
}

func foreignFormats() []foreignFormat {
	return []foreignFormat{
		{"GDF", "gdf", startsWith("nodedef>")},
		{"LEDA", "gw lgr leda", startsWith("LEDA.GRAPH")},
		{"Tulip's TLP", "tlp", startsWith("(tlp ")},
		{"NetDraw's VNA", "vna", startsWith("*node data", "*tie data", "*node properties")},
		{"a Mermaid chart", "mmd", isMermaid},
		{"graph6 or sparse6", "g6 s6 d6 graph6 sparse6", isGraph6},
		{"Trivial Graph Format (TGF)", "tgf", isTGF},
		{"LGL", "lgl", isLGL},
		{"a multiline adjacency list", "", isMultilineList},
	}
}

// refuseForeign names the format of a text that is known and not read.
func refuseForeign(text, extension string) error {
	const (
		instead   = "save the graph as GraphML, GML or a table of edges"
		mostLines = 5000
	)
	if nested.IsXML(text) {
		root, line, err := nested.XMLRoot(text)
		if name := map[string]string{"graph": "XGMML", "gxl": "GXL", "dynamicnetwork": "DyNetML", "dynamicmetanetwork": "DyNetML"}[root]; name != "" {
			return message.ErrorAt(line, "this is %s, which is not read: %s", name, instead)
		}
		return cmp.Or[error](err, message.ErrorAt(line, "the document is %s, not GraphML or GEXF", message.Quote(root)))
	}
	var lines []string
	for in := (scan.Lines{Rest: text}); len(lines) < mostLines; {
		line, ok := in.Content("")
		if !ok {
			break
		}
		lines = append(lines, line)
	}
	for _, f := range foreignFormats() {
		if scan.Among(f.extensions, extension) || f.signature(lines) {
			return message.Errorf("this is %s, which is not read: %s", f.name, instead)
		}
	}
	return nil
}

func withoutComments(lines []string) []string {
	for len(lines) > 0 && lines[0][0] == '#' {
		lines = lines[1:]
	}
	return lines
}

func startsWith(prefixes ...string) func([]string) bool {
	return func(lines []string) bool {
		first := scan.CellAt(withoutComments(lines), 0)
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return scan.HasPrefixFold(first, prefix) })
	}
}

func isMermaid(lines []string) bool {
	kind, direction := scan.Word(lines[0])
	return scan.Among("graph flowchart", kind) && scan.Among("TD TB BT LR RL", strings.Trim(direction, " ;"))
}

// isGraph6 recognises the header, or a word as long as its first letter demands.
func isGraph6(lines []string) bool {
	const offset, large = 63, 63
	word := strings.TrimLeft(lines[0], ":&")
	if word == "" || strings.ContainsFunc(word, func(c rune) bool { return c < offset || c > '~' }) {
		return startsWith(">>graph6<<", ">>sparse6<<", ">>digraph6<<")(lines)
	}
	n := int(word[0] - offset)
	alone := !slices.ContainsFunc(lines, func(line string) bool { return strings.ContainsAny(line, " \t,;") })
	return alone && (word != lines[0] || n == large || n > 1 && len(word) == 1+(n*(n-1)/2+5)/6)
}

// isTGF recognises vertices, a line "#", and then edges between those vertices.
func isTGF(lines []string) bool {
	at := slices.Index(lines, "#")
	if at < 1 || at == len(lines)-1 {
		return false
	}
	ids := map[string]bool{}
	for _, line := range lines[:at] {
		id, _ := scan.Word(line)
		ids[id] = true
	}
	return len(ids) == at && !slices.ContainsFunc(lines[at+1:], func(line string) bool {
		source, rest := scan.Word(line)
		target, _ := scan.Word(rest)
		return !ids[source] || !ids[target]
	})
}

// isLGL recognises "# vertex" over its neighbours, one to a line with any weight.
func isLGL(lines []string) bool {
	if !strings.HasPrefix(lines[0], "# ") {
		return false
	}
	heads, neighbours := []string{}, map[string]bool{}
	for _, line := range lines {
		first, rest := scan.Word(line)
		second, rest := scan.Word(rest)
		switch {
		case rest != "" || first != "#" && second != "" && !scan.IsNumber(second):
			return false
		case first != "#":
			neighbours[first] = true
		case len(neighbours) > 0:
			heads = append(heads, second)
		}
	}
	// Edges between numbers, under comments of one word, have this form too.
	return slices.ContainsFunc(heads, func(name string) bool { return neighbours[name] }) ||
		len(heads) > 0 && !slices.ContainsFunc(slices.Collect(maps.Keys(neighbours)), scan.IsNumber)
}

// isMultilineList recognises networkx's "vertex count" over that many neighbours,
// each with a dictionary.
func isMultilineList(lines []string) bool {
	owed, neighbours := 0, 0
	for _, line := range withoutComments(lines) {
		name, rest := scan.Word(line)
		if owed > 0 {
			if name == "" || !strings.HasSuffix(rest, "}") {
				return false
			}
			owed, neighbours = owed-1, neighbours+1
			continue
		}
		var ok bool
		if owed, ok = scan.Natural(line[strings.LastIndexAny(line, " \t")+1:]); !ok {
			return false
		}
	}
	return neighbours > 0
}
