package format

// nodes numbers the vertices of the formats that declare them by identifier. An
// edge may come before the vertices that it joins.
type nodes struct {
	*names
	titles   []string
	declared []bool
	mention  []int // the offset in the text at which each was first met
}

func newNodes(text string) *nodes { return &nodes{names: newNames(text)} }

func (n *nodes) refer(id string, offset int) int32 {
	v := n.vertex(id)
	if int(v) == len(n.titles) {
		n.titles, n.declared, n.mention = append(n.titles, ""), append(n.declared, false), append(n.mention, offset)
	}
	return v
}

// declareNode adds a vertex, which must be new.
func (b *builder) declareNode(n *nodes, id string, offset int) (int32, error) {
	if id == "" {
		return 0, b.errorAtOffset(offset, "the node has no id")
	}
	v := n.refer(id, offset)
	if n.declared[v] {
		return 0, b.errorAtOffset(offset, "two nodes have the id %s", quote(id))
	}
	n.declared[v] = true
	return v, nil
}

// joinNodes adds an edge. Its weight is empty if it has none.
func (b *builder) joinNodes(n *nodes, source, target, value string, offset int) error {
	if source == "" || target == "" {
		return b.errorAtOffset(offset, "the edge lacks its source or its target")
	}
	u, v := n.refer(source, offset), n.refer(target, offset)
	if value = trim(value); value == "" {
		b.link(u, v)
		return nil
	}
	weight, ok := weight(value)
	if !ok {
		return b.errorAtOffset(offset, "expected a weight, found %s", quote(value))
	}
	b.tie(u, v, weight)
	return nil
}

// adoptNodes makes the nodes the graph's vertices. A file may declare none of them,
// but not just some.
func (b *builder) adoptNodes(n *nodes) error {
	if declared := countFunc(n.declared, func(declared bool) bool { return declared }); declared > 0 {
		for v, ok := range n.declared {
			if !ok {
				return b.errorAtOffset(n.mention[v], "the edge ends at %s, which is the id of no node", quote(n.list[v]))
			}
		}
	}
	b.display(n.titles, func(v int) string { return n.list[v] })
	return nil
}

func (b *builder) errorAtOffset(offset int, format string, args ...any) error {
	return errorAt(lineAt(b.text, offset), format, args...)
}
