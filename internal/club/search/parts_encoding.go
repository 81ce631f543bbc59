package search

import (
	"encoding/binary"
	"errors"
	"math"
)

// add appends a task as unsigned varints: its bound, how many vertices it keeps and
// how many it lists, and then those, or its root if it lists none. Users have stored this.
func (p *Part) add(t task) {
	p.Bound = max(p.Bound, t.bound)
	for _, number := range []int{t.bound, t.kept, len(t.vertices)} {
		p.Nodes = binary.AppendUvarint(p.Nodes, uint64(number))
	}
	if len(t.vertices) == 0 {
		t.vertices = []int32{t.root}
	}
	for _, v := range t.vertices {
		p.Nodes = binary.AppendUvarint(p.Nodes, uint64(v))
	}
}

// decode returns a tree with the tasks of some parts. Even after an error, those hold memory of the budget.
func (s *search) decode(record Record, parts ...Part) (_ *pool, err error) {
	var tasks []task
	var rest []byte
	for _, part := range parts {
		rest = append(rest, part.Nodes...)
	}
	n := s.core.NumVertices()
	next := func(most int) int {
		number, length := binary.Uvarint(rest)
		if length <= 0 || most < 0 || number > uint64(most) {
			err = errors.New("the part does not fit the cut")
			return 0
		}
		rest = rest[length:]
		return int(number)
	}
	for len(rest) > 0 && err == nil {
		t := task{bound: next(math.MaxInt), kept: next(n)}
		count := next(n)
		if count == 0 {
			t.root = int32(next(n - 1))
		} else if err == nil {
			t.vertices, err = s.allocate(count)
		}
		for i := range t.vertices {
			t.vertices[i] = int32(next(n - 1))
		}
		if t.kept > max(count, 1) {
			next(-1)
		}
		tasks = append(tasks, t)
	}
	return newPool(record, tasks), err
}
