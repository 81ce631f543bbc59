package formulation

// chain is F_C, (1) to (5): y<i>_<j>_<t> says that the t-th simple path of at
// most k edges between i and j lies in the club.
func chain(b *builder) {
	paths := pathLister{builder: b, onPath: make([]bool, b.n), detour: newBall(int(b.n))}
	var chains []int32
	for i, j := range b.nearPairs {
		chains = chains[:0]
		paths.extend(j, func(path []int32) {
			y := b.binary('y', i+1, j+1, int32(len(chains)+1))
			chainNeedsItsVertices(b, y, path)
			chains = append(chains, y)
		})
		pairNeedsOneOf(b, i, j, chains)
	}
}

// pairNeedsOneOf is (2), and (6) of the recursive models.
func pairNeedsOneOf(b *builder, i, j int32, links []int32) {
	b.plus(i, j).minus(links...).atMost(1)
}

// chainNeedsItsVertices is (3).
func chainNeedsItsVertices(b *builder, y int32, path []int32) {
	for _, v := range path {
		b.capBy(y, v)
	}
}

// A pathLister finds the short simple paths from the builder's j back to its i.
type pathLister struct {
	*builder
	path   []int32
	onPath []bool
	detour ball
	steps  []int32 // a stack of the vertices to try next
}

// extend adds v to the path, and visits each way to finish it.
func (l *pathLister) extend(v int32, visit func(path []int32)) {
	l.path = append(l.path, v)
	l.onPath[v] = true
	if v == l.i {
		visit(l.path)
	} else if !l.stopped() {
		from := len(l.steps)
		l.pushSteps(v)
		for _, w := range l.steps[from:] {
			l.extend(w, visit)
		}
		l.steps = l.steps[:from]
	}
	l.onPath[v] = false
	l.path = l.path[:len(l.path)-1]
}

// pushSteps stacks the neighbours of the path's end v from which i is in reach.
func (l *pathLister) pushSteps(v int32) {
	left := l.k - int32(len(l.path)) // edges, after this step
	if left == 0 {
		l.steps = append(l.steps, l.i)
		return
	}
	distance := l.aroundI.distance
	if left > 4 {
		// The path itself may block the way back, and dead ends this deep could
		// take exponential time without ever reaching the size limit.
		l.detour.grow(l.g, l.i, left, func(w, _ int32) bool { return !l.onPath[w] })
		distance = l.detour.distance
	}
	for _, w := range l.neighbours(v) {
		if distance[w] <= left && !l.onPath[w] {
			l.steps = append(l.steps, w)
		}
	}
}
