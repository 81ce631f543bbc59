package formulation

// A pathLister finds the short simple paths from a vertex back to its target.
type pathLister struct {
	b      *Builder
	target int32
	around ball // the target
	detour ball
	path   []int32
	onPath []bool
	steps  []int32 // a stack of the vertices to try next
}

func newPathLister(b *Builder) *pathLister {
	return &pathLister{b: b, target: -1, around: newBall(int(b.n)), detour: newBall(int(b.n)), onPath: make([]bool, b.n)}
}

// list visits each path from j to i, until visit returns false.
func (l *pathLister) list(i, j int32, visit func(path []int32) bool) {
	if i != l.target {
		l.target = i
		l.around.grow(l.b.g, i, l.b.k, nil)
	}
	if l.around.distance[j] <= l.b.k {
		l.extend(j, visit)
	}
}

// extend adds v to the path, visits each way to finish it, and reports whether to go on.
func (l *pathLister) extend(v int32, visit func(path []int32) bool) (more bool) {
	l.path = append(l.path, v)
	l.onPath[v] = true
	if v == l.target {
		more = visit(l.path)
	} else if more = !l.b.Stopped(); more {
		from := len(l.steps)
		l.pushSteps(v)
		for _, w := range l.steps[from:] {
			more = more && l.extend(w, visit)
		}
		l.steps = l.steps[:from]
	}
	l.onPath[v] = false
	l.path = l.path[:len(l.path)-1]
	return more
}

// pushSteps stacks the neighbours of the path's end v from which the target is in reach.
func (l *pathLister) pushSteps(v int32) {
	left := l.b.k - int32(len(l.path)) // edges, after this step
	if left == 0 {
		l.steps = append(l.steps, l.target)
		return
	}
	distance := l.around.distance
	if left > 4 {
		// The path itself may block the way back, and dead ends this deep could
		// take exponential time without ever reaching the size limit.
		l.detour.grow(l.b.g, l.target, left, func(w, _ int32) bool { return !l.onPath[w] })
		distance = l.detour.distance
	}
	for _, w := range l.b.neighbours(v) {
		if distance[w] <= left && !l.onPath[w] {
			l.steps = append(l.steps, w)
		}
	}
}
