package disjoint

import "slices"

// A ledger knows who holds each vertex, and can take changes back.
type ledger struct {
	parts []Club  // whose slices never change
	loss  []int64 // the weight that each alone holds
	used  int     // parts with members

	weight    []int64
	count     []int32   // of the parts that hold each vertex
	holder    []int32   // their exclusive or, which names the part if there is one
	owner     []int32   // the listed one among them, or none
	centredAt [][]int32 // the balls with each vertex in their centre
	open      []int32
	openAt    []int32
	cost      int64 // the weight of the open vertices

	journal []change
	work    int64
}

type change struct {
	part   int32
	before Club
}

func newLedger(n int, work int64) ledger {
	l := ledger{
		weight: slices.Repeat([]int64{1}, n), owner: slices.Repeat([]int32{none}, n), cost: int64(n), work: work,
		count: make([]int32, n), holder: make([]int32, n), centredAt: make([][]int32, n),
	}
	for v := range int32(n) {
		l.open, l.openAt = append(l.open, v), append(l.openAt, v)
	}
	l.addPart() // for trials
	return l
}

func (l *ledger) addPart() int32 {
	l.parts, l.loss = append(l.parts, Club{}), append(l.loss, 0)
	return int32(len(l.parts) - 1)
}

func (l *ledger) emptyPart() int32 {
	l.work += int64(len(l.parts))
	for part, c := range l.parts {
		if part != trial && len(c.Members) == 0 {
			return int32(part)
		}
	}
	return l.addPart()
}

// put replaces a part. A listed club must have no member that another owns.
func (l *ledger) put(part int32, c Club) {
	l.journal = append(l.journal, change{part, l.parts[part]})
	l.withdraw(part)
	l.enter(part, c)
}

// undo takes back what was put since the journal was emptied.
func (l *ledger) undo() {
	for _, c := range slices.Backward(l.journal) {
		l.withdraw(c.part)
		l.enter(c.part, c.before)
	}
	l.journal = l.journal[:0]
}

func (l *ledger) withdraw(part int32) {
	c := l.parts[part]
	for _, v := range c.Members {
		l.holder[v] ^= part
		if l.count[v]--; l.count[v] == 0 {
			l.openAt[v], l.open, l.cost = int32(len(l.open)), append(l.open, v), l.cost+l.weight[v]
		} else if l.count[v] == 1 {
			l.loss[l.holder[v]] += l.weight[v]
		}
	}
	for _, v := range c.listed() {
		l.owner[v] = none
	}
	for _, v := range c.Centre {
		l.centredAt[v] = slices.DeleteFunc(l.centredAt[v], func(other int32) bool { return other == part })
	}
	l.used -= min(len(c.Members), 1)
}

func (l *ledger) enter(part int32, c Club) {
	l.parts[part], l.loss[part] = c, 0
	for _, v := range c.Members {
		if l.count[v]++; l.count[v] == 1 {
			last := l.open[len(l.open)-1]
			l.open[l.openAt[v]], l.openAt[last] = last, l.openAt[v]
			l.open, l.cost = l.open[:len(l.open)-1], l.cost-l.weight[v]
			l.loss[part] += l.weight[v]
		} else if l.count[v] == 2 {
			l.loss[l.holder[v]] -= l.weight[v]
		}
		l.holder[v] ^= part
	}
	for _, v := range c.listed() {
		l.owner[v] = part
	}
	for _, v := range c.Centre {
		l.centredAt[v] = append(l.centredAt[v], part)
	}
	l.used += min(len(c.Members), 1)
	l.work += 16 + 4*int64(len(c.Members))
}

// age adds weight to the open vertices.
func (l *ledger) age() {
	for _, v := range l.open {
		l.weight[v]++
	}
	l.cost += int64(len(l.open))
	l.work += 1 + int64(len(l.open))
}
