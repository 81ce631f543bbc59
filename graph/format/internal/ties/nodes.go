package ties

import (
	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// Nodes numbers the vertices of the formats that declare them by identifier. An
// edge may come before the vertices that it joins.
type Nodes struct {
	*Names
	Titles   []string
	declared []bool
	mention  []int // the offset in the text at which each was first met
}

// NewNodes returns an empty set of nodes, for the vertices of a text.
func NewNodes(text string) *Nodes { return &Nodes{Names: NewNames(text)} }

// Refer returns the vertex with an identifier, declared or not.
func (n *Nodes) Refer(id string, offset int) int32 {
	v := n.Vertex(id)
	if int(v) == len(n.Titles) {
		n.Titles, n.declared, n.mention = append(n.Titles, ""), append(n.declared, false), append(n.mention, offset)
	}
	return v
}

// DeclareNode adds a vertex, which must be new.
func (b *Builder) DeclareNode(n *Nodes, id string, offset int) (int32, error) {
	if id == "" {
		return 0, b.ErrorAtOffset(offset, "the node has no id")
	}
	v := n.Refer(id, offset)
	if n.declared[v] {
		return 0, b.ErrorAtOffset(offset, "two nodes have the id %s", message.Quote(id))
	}
	n.declared[v] = true
	return v, nil
}

// JoinNodes adds an edge. Its weight is empty if it has none.
func (b *Builder) JoinNodes(n *Nodes, source, target, value string, offset int) error {
	if source == "" || target == "" {
		return b.ErrorAtOffset(offset, "the edge lacks its source or its target")
	}
	u, v := n.Refer(source, offset), n.Refer(target, offset)
	if value = scan.Trim(value); value == "" {
		b.Link(u, v)
		return nil
	}
	weight, ok := scan.Weight(value)
	if !ok {
		return b.ErrorAtOffset(offset, "expected a weight, found %s", message.Quote(value))
	}
	b.Tie(u, v, weight)
	return nil
}

// AdoptNodes makes the nodes the graph's vertices. A file may declare none of them,
// but not just some.
func (b *Builder) AdoptNodes(n *Nodes) error {
	if declared := scan.Count(n.declared, func(declared bool) bool { return declared }); declared > 0 {
		for v, ok := range n.declared {
			if !ok {
				return b.ErrorAtOffset(n.mention[v], "the edge ends at %s, which is the id of no node", message.Quote(n.List[v]))
			}
		}
	}
	b.Display(n.Titles, func(v int) string { return n.List[v] })
	b.IDs = n.List
	detach(b.IDs)
	return nil
}

// ErrorAtOffset is an error at the line that holds a byte of the text.
func (b *Builder) ErrorAtOffset(offset int, format string, args ...any) error {
	return message.ErrorAt(scan.LineAt(b.Text, offset), format, args...)
}
