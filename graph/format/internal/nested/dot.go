package nested

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

// IsDOT recognises "graph NAME {", after any comments.
func IsDOT(text string) bool {
	text = strings.TrimSpace(text)
	for strings.HasPrefix(text, "/*") || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "#") {
		text = strings.TrimSpace(text[len(dotToken(text)):])
	}
	head, _, found := strings.Cut(strings.ToLower(text[:min(len(text), 1<<10)]), "{")
	head, _, _ = strings.Cut(head, `"`)
	words := strings.Fields(strings.TrimPrefix(head, "strict"))
	return found && len(words) > 0 && len(words) <= 2 && scan.Among("graph digraph", words[0])
}

type dotReader struct {
	*ties.Builder
	nodes     *ties.Nodes
	subgraphs map[string][]int32 // the vertices of each that has a name
}

// ReadDOT reads Graphviz's language.
func ReadDOT(b *ties.Builder) error {
	if err := checkNesting(b.Text); err != nil {
		return err
	}
	file, err := dot.ParseString(b.Text + "\n") // a comment must end in one
	if err != nil {
		return explainDOT(b.Text, err)
	}
	r := &dotReader{b, ties.NewNodes(b.Text), map[string][]int32{}}
	graphs := ties.Layers{Wanted: b.Options.Layer}
	for _, g := range file.Graphs {
		if graphs.Enter(dotText(g.ID)) {
			b.Directed = g.Directed
			if _, err := r.statements(g.Stmts, ""); err != nil {
				return err
			}
		}
	}
	return cmp.Or(b.CloseLayers(&graphs, "graph"), b.AdoptNodes(r.nodes))
}

// checkNesting limits the depth of braces and the length of a chain "a -- b -- c",
// before the library, which recurses on both, meets them.
func checkNesting(text string) error {
	const longestChain = 1_000_000
	links, joined := []int{0}, false // of the chain at each depth; whether the next token goes on with it
	for i := 0; i < len(text); {
		token := dotToken(text[i:])
		switch chain := &links[len(links)-1]; {
		case token[0] <= ' ' || token[0] == '#' || token[0] == '/':
		case token == "{":
			if links = append(links, 0); len(links)-1 > scan.MaxNesting {
				return scan.ErrDeepNesting(scan.LineAt(text, i))
			}
		case token == "}":
			links, joined = links[:max(len(links)-1, 1)], false
		case token == "--" || token == "->":
			if *chain, joined = *chain+1, true; *chain > longestChain {
				return message.ErrorAt(scan.LineAt(text, i), "one statement has more than the limit of %d edges", longestChain)
			}
		case token == ":" || token == "-" || strings.EqualFold(token, "subgraph"):
			joined = true
		case joined:
			joined = false
		default:
			*chain = 0
		}
		i += len(token)
	}
	return nil
}

// dotToken returns the comment, string, word or sign that a text starts with.
func dotToken(text string) string {
	through := func(start int, end string) string {
		_, rest, _ := strings.Cut(text[start:], end)
		return text[:len(text)-len(rest)]
	}
	isWord := func(c byte) bool {
		return c >= utf8.RuneSelf || c == '_' || c == '.' || unicode.In(rune(c), unicode.Letter, unicode.Digit)
	}
	end := 1
	switch first := text[0]; {
	case first == '#', strings.HasPrefix(text, "//"):
		return through(1, "\n")
	case strings.HasPrefix(text, "/*"):
		return through(2, "*/")
	case strings.HasPrefix(text, "--"), strings.HasPrefix(text, "->"):
		end++
	case first == '"':
		for ; end < len(text) && text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		end++
	case first == '<':
		for open := 1; open > 0 && end < len(text); end++ {
			open += strings.Count(text[end:end+1], "<") - strings.Count(text[end:end+1], ">")
		}
	case isWord(first):
		for end < len(text) && isWord(text[end]) {
			end++
		}
	}
	return text[:min(end, len(text))]
}

// explainDOT takes the place from the library's message, which is otherwise in the
// terms of its parser.
func explainDOT(text string, err error) error {
	cause := err.Error()
	if _, ends, found := strings.Cut(cause, "contains directed edge from "); found {
		return message.Errorf("an undirected graph has the arrow %s", message.Quote(strings.NewReplacer(`" to "`, " -> ", `"`, "").Replace(ends)))
	}
	place, _, _ := strings.Cut(cause, ":")
	line, placed := scan.Natural(place)
	_, token, _ := strings.Cut(cause, "; got: ")
	token = strings.TrimPrefix(token, "unknown/invalid token ")
	if unquoted, err := strconv.Unquote(token); err == nil {
		token = unquoted
	}
	last := scan.LineAt(text, len(strings.TrimRight(text, " \t\n")))
	switch {
	case !placed:
		return message.Errorf("malformed DOT: %s", message.Quote(cause))
	case token == "end-of-file":
		return message.ErrorAt(last, "the file ends inside the graph: is it cut off?")
	case token == ",":
		return message.ErrorAt(line, "a comma between nodes is not read: write them as {a b}")
	case token == "+":
		return message.ErrorAt(line, "strings joined by + are not read: write them as one")
	}
	return message.ErrorAt(min(line, last), "malformed DOT at %s", message.Quote(token))
}

// dotText removes the quotes from an identifier, and its line breaks.
func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	id = id[1 : len(id)-1]
	if strings.Contains(id, `\`) {
		id = strings.NewReplacer(`\"`, `"`, "\\\n", "", `\n`, " ", `\l`, " ", `\r`, " ", `\\`, `\`).Replace(id)
	}
	return scan.Trim(id)
}

func dotAttribute(attributes []*ast.Attr, key, otherwise string) string {
	for _, a := range attributes {
		if strings.EqualFold(dotText(a.Key), key) {
			otherwise = a.Val
		}
	}
	return otherwise
}

// statements reads a graph or a subgraph, whose edges have a default weight, and
// returns its vertices.
func (r *dotReader) statements(list []ast.Stmt, weight string) (members []int32, err error) {
	for _, statement := range list {
		var more []int32
		switch s := statement.(type) {
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				weight = dotAttribute(s.Attrs, "weight", weight)
			}
		case *ast.NodeStmt:
			more, err = r.end(s.Node, weight)
			label := dotAttribute(s.Attrs, "label", dotAttribute(s.Attrs, "name", ""))
			if label != "" && label[0] != '<' { // HTML is a drawing, not a name
				r.nodes.Titles[more[0]] = strings.ReplaceAll(dotText(label), `\N`, dotText(s.Node.ID))
			}
		case *ast.Subgraph:
			more, err = r.end(s, weight)
		case *ast.EdgeStmt:
			more, err = r.chain(s, weight)
		}
		if err != nil {
			return nil, err
		}
		members = append(members, more...)
	}
	slices.Sort(members)
	return slices.Compact(members), nil
}

// end returns the vertices that one end of an edge stands for.
func (r *dotReader) end(v ast.Vertex, weight string) ([]int32, error) {
	if node, ok := v.(*ast.Node); ok {
		return []int32{r.nodes.Refer(dotText(node.ID), 0)}, nil
	}
	subgraph := v.(*ast.Subgraph)
	members, err := r.statements(subgraph.Stmts, weight)
	if name := dotText(subgraph.ID); name != "" { // it goes on where the last of that name ended
		members = append(members, r.subgraphs[name]...)
		slices.Sort(members)
		members = slices.Compact(members)
		r.subgraphs[name] = members
	}
	return members, err
}

// chain reads "a -- b -- {c d}".
func (r *dotReader) chain(s *ast.EdgeStmt, inherited string) ([]int32, error) {
	field := dotText(dotAttribute(s.Attrs, "weight", inherited))
	weight, ok := scan.Weight(field)
	if !ok {
		return nil, r.badWeight(field)
	}
	sources, err := r.end(s.From, inherited)
	members := slices.Clone(sources)
	for link := s.To; link != nil && err == nil; link = link.To {
		var targets []int32
		if targets, err = r.end(link.Vertex, inherited); len(r.Edges)+len(sources)*len(targets) > scan.MaxEdges {
			return nil, fmt.Errorf("the subgraphs are joined by more than the limit of %d edges", scan.MaxEdges)
		}
		for _, u := range sources {
			for _, v := range targets {
				if field == "" {
					r.Link(u, v)
				} else {
					r.Tie(u, v, weight)
				}
			}
		}
		sources, members = targets, append(members, targets...)
	}
	return members, err
}

// badWeight looks for the line, which the library does not keep.
func (r *dotReader) badWeight(field string) error {
	line := 0
	for _, at := range regexp.MustCompile(`(?i)weight"?\s*=\s*"?`).FindAllStringIndex(r.Text, -1) {
		if strings.HasPrefix(r.Text[at[1]:], field) {
			line = scan.LineAt(r.Text, at[1])
			break
		}
	}
	return message.ErrorAt(line, "expected a weight, found %s", message.Quote(field))
}
