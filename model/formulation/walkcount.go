package formulation

// walkCount is the integer model of Veremyev and Boginski (2012, sections 3.2 and
// 4.1), (26) to (34): w<l>_<i>_<j> counts the walks of l edges from i to j in the
// club, for every order of i and j and for i = j.
//
// The paper's big-M of n^(l-1) defeats the tolerances of solvers. Here it is the
// count in the whole graph, and 0 in (27) and (31). A count that this fixes at 0
// has no variable. One that could pass R is capped at R, and so loses the rows
// (28) and (32) that push it up, which never matter to the optimum.
func walkCount(b *Builder) {
	w := walks{Builder: b, byStart: make([][]int32, b.n)}
	w.longer, w.shorter = newWalkLevel(b.n), newWalkLevel(b.n)
	for j := int32(0); j < b.n && !b.Stopped(); j++ {
		w.beginAt(j)
		for l := range b.lengths {
			if w.lengthen(l, j); len(w.longer.starts) == 0 {
				break
			}
		}
		for i := range j {
			w.pairNeedsWalks(i, j)
		}
	}
}

// walks are the variables for the walks that end at one vertex.
type walks struct {
	*Builder
	shorter, longer walkLevel
	byStart         [][]int32 // the variables of every length
	list            []int32
}

// A walkLevel describes the walks of one length, by their first vertex.
type walkLevel struct {
	most     []float64 // in the whole graph, counted up to R + 1
	variable []int32
	starts   []int32 // where most is not 0
}

func newWalkLevel(n int32) walkLevel {
	return walkLevel{most: make([]float64, n), variable: make([]int32, n)}
}

func (level *walkLevel) reset() {
	for _, v := range level.starts {
		level.most[v] = 0
	}
	level.starts = level.starts[:0]
}

// beginAt sets up the walks of one edge, for which x stands in.
func (w *walks) beginAt(j int32) {
	for i := range w.byStart {
		w.byStart[i] = w.byStart[i][:0]
	}
	w.longer.reset()
	w.longer.starts = append(w.longer.starts, w.neighbours(j)...)
	for _, p := range w.longer.starts {
		w.longer.most[p], w.longer.variable[p] = 1, p
	}
}

// lengthen adds the variables and rows for the walks of l edges.
func (w *walks) lengthen(l, j int32) {
	w.shorter, w.longer = w.longer, w.shorter
	w.longer.reset()
	for _, p := range w.shorter.starts {
		for _, i := range w.neighbours(p) {
			if w.longer.most[i] == 0 {
				w.longer.starts = append(w.longer.starts, i)
			}
			w.longer.most[i] = min(w.longer.most[i]+w.shorter.most[p], w.r+1)
		}
	}
	for _, i := range w.longer.starts {
		most := w.longer.most[i]
		count := w.Integer(min(most, w.r), "w", l, i+1, j+1)
		w.longer.variable[i] = count
		w.byStart[i] = append(w.byStart[i], count)

		ends := []int32{i, j}
		if l > 2 || i == j {
			ends = ends[:1] // the shorter walks already need j
		}
		steps := w.firstSteps(i)
		w.walksNeedEndsAndSteps(count, min(most, w.r), ends, steps)
		if most <= w.r {
			w.stepsForceWalks(count, most, ends, steps)
		}
	}
}

// firstSteps lists the counts of the shorter walks from the neighbours of i.
func (w *walks) firstSteps(i int32) []int32 {
	w.list = w.list[:0]
	for _, p := range w.neighbours(i) {
		if w.shorter.most[p] > 0 {
			w.list = append(w.list, w.shorter.variable[p])
		}
	}
	return w.list
}

// walksNeedEndsAndSteps is (27), (29) and (30), or (31) and (33).
func (w *walks) walksNeedEndsAndSteps(count int32, bigM float64, ends, steps []int32) {
	w.CapBy(count, steps...)
	for _, v := range ends {
		w.capByTimes(count, bigM, v)
	}
}

// stepsForceWalks is (28) or (32).
func (w *walks) stepsForceWalks(count int32, bigM float64, ends, steps []int32) {
	w.Minus(count).Plus(steps...).Times(bigM, ends...).AtMost(bigM * float64(len(ends)))
}

// pairNeedsWalks is (26).
func (w *walks) pairNeedsWalks(i, j int32) {
	switch {
	case w.Adjacent(i, j):
		if w.r > 1 {
			w.Times(w.r, i, j).Minus(w.byStart[i]...).AtMost(w.r + 1)
		}
	case len(w.byStart[i]) == 0:
		w.Plus(i, j).AtMost(1)
	default:
		w.Times(w.r, i, j).Minus(w.byStart[i]...).AtMost(w.r)
	}
}
