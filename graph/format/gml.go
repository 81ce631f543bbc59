package format

import (
	"cmp"
	"html"
	"strings"
)

// isGML recognises "graph [", after any keys that say who wrote the file.
func isGML(line string, in lines) bool {
	for range maxTitles {
		key, _ := word(line)
		if among("creator version", strings.ToLower(key)) {
			if strings.Contains(line, "graph [") {
				return true
			}
		} else if hasPrefixFold(line, "graph") {
			rest := trim(line[len("graph"):])
			if rest == "" {
				rest, _ = in.content("#")
			}
			return strings.HasPrefix(rest, "[")
		}
		line, _ = in.content("#")
	}
	return false
}

// A gmlReader reads Himsolt's Graph Modelling Language: nested lists of keys and
// values.
type gmlReader struct {
	*builder
	at    int
	depth int
	nodes *nodes
}

// A gmlPair is a key with its value, or with a list that the reader has entered.
type gmlPair struct {
	key, value string
	isList     bool
	offset     int
}

func readGML(b *builder) error {
	r := &gmlReader{builder: b, nodes: newNodes(b.text)}
	graphs := layers{wanted: b.options.Layer}
	r.skipTitle()
	err := r.list(func(p gmlPair) error {
		if p.key == "graph" && p.isList && graphs.enter("") {
			return r.list(r.graphEntry)
		}
		if p.key == "node" || p.key == "edge" {
			return r.errorAtOffset(p.offset, "this %s is outside the graph: is there a closing bracket too many?", p.key)
		}
		return r.skip(p)
	})
	if err != nil {
		return err
	}
	if len(graphs.names) == 0 {
		return errorAt(1, "the file has no list \"graph [ .. ]\"")
	}
	if err := b.closeLayers(&graphs, "graph"); err != nil {
		return err
	}
	return b.adoptNodes(r.nodes)
}

// skipTitle passes a first line that is no GML, if the rest is.
func (r *gmlReader) skipTitle() {
	in := lines{rest: r.text}
	title, _ := in.content("#")
	key, _ := word(title)
	if rest := in; !among("creator version graph graph[", strings.ToLower(key)) && !strings.Contains(title, "[") {
		if next, _ := rest.content("#"); isGML(next, rest) {
			r.noteTitle(in.number, title)
			r.at = len(r.text) - len(in.rest)
		}
	}
}

// token returns the next bracket, word or quoted string; "" at the end.
func (r *gmlReader) token() (string, error) {
	text := r.text
	for r.at < len(text) && (isSpace(text[r.at]) || text[r.at] == '#') {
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
			return "", r.errorAtOffset(start, "a quote opens and is never closed: is the file cut off?")
		}
		r.at++
	default:
		for r.at < len(text) && !isSpace(text[r.at]) && text[r.at] != '[' && text[r.at] != ']' && text[r.at] != '"' {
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
			return r.errorAtOffset(len(strings.TrimRight(r.text, "\n")), "the file ends inside a list: is it cut off?")
		case key == "]" && r.depth > 0:
			r.depth--
			return nil
		case key == "]" || key == "[" || key[0] == '"':
			return r.errorAtOffset(offset, "expected a key, found %s", quote(key))
		}
		value, err := r.token()
		pair := gmlPair{strings.ToLower(key), value, value == "[", offset}
		switch {
		case err != nil:
			return err
		case value == "" || value == "]":
			return r.errorAtOffset(offset, "the key %s has no value: is the file cut off?", quote(key))
		case pair.isList:
			if r.depth++; r.depth > maxNesting {
				return errDeepNesting(lineAt(r.text, offset))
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
		r.report.Directed = p.value == "1"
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
			return r.errorAtOffset(p.offset, "the node before this line lacks its closing bracket")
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
	v, err := r.declareNode(r.nodes, id, offset)
	if err == nil {
		r.nodes.titles[v] = cmp.Or(label, name, drawn)
	}
	return err
}

func (r *gmlReader) readEdge(offset int) error {
	var source, target, weight, value string
	err := r.list(func(p gmlPair) error {
		switch {
		case p.isList && (p.key == "node" || p.key == "edge"):
			return r.errorAtOffset(p.offset, "the edge before this line lacks its closing bracket")
		case p.isList:
		case p.key == "source":
			source = p.value
		case p.key == "target":
			target = p.value
		case p.key == "weight":
			weight = p.value
		case p.key == "value" && isNumber(p.value):
			value = p.value
		}
		return r.skip(p)
	})
	if err != nil {
		return err
	}
	return r.joinNodes(r.nodes, source, target, cmp.Or(weight, value), offset)
}
