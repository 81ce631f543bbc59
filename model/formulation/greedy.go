package formulation

// A spare tracks what each vertex can still carry, during one greedy flow.
type spare struct {
	used    []float64
	touched []int32
}

// flowsGreedily reports whether the amount can be sent over the paths of three and
// four edges without any rerouting. That settles most pairs in a few steps, long
// before their network would be laid.
func (f *cutFinder) flowsGreedily(amount float64) bool {
	for _, v := range f.touched {
		f.used[v] = 0
	}
	f.touched = f.touched[:0]
	f.markJ()
	for steps := int32(2); steps < f.k; steps++ {
		for _, q := range f.neighbours(f.j) {
			if f.onlyNextToJ(q) && f.aroundI.distance[q] <= steps {
				if amount -= f.pull(q, steps, amount); amount <= 0 {
					return true
				}
			}
		}
	}
	return false
}

// pull sends up to the amount from i through v, which comes after so many steps,
// and returns how much it has sent.
func (f *cutFinder) pull(v, steps int32, amount float64) (sent float64) {
	if amount = min(amount, f.capacity(v)-f.used[v]); amount <= negligible {
		return 0
	}
	if steps == 1 {
		sent = amount
	} else {
		for _, u := range f.neighbours(v) {
			if f.aroundI.distance[u] == steps-1 && u != f.j && f.nextToJ[u] != f.j+1 {
				if sent += f.pull(u, steps-1, amount-sent); sent >= amount {
					break
				}
			}
		}
	}
	f.touched = append(f.touched, v)
	if f.used[v] += sent; sent < amount && f.nextToJ[v] != f.j+1 {
		f.used[v] = f.capacity(v) // a dead end, which is not worth a second visit
	}
	return sent
}
