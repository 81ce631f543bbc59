package formulation

// weightedCutSet is F_S-gamma, (12) and (24): the rows of nodeCutSet, in which
// each vertex of the cover counts once for each of its bridges.
func weightedCutSet(b *Builder) { pairsNeedEachCut(b, true) }

// weigh prepares weight for the current pair.
func (c *cutter) weigh() {
	if !c.weighted {
		return
	}
	for _, e := range c.bridgeList { // those of the pair before
		c.bridgesAt[e.P], c.bridgesAt[e.Q] = 0, 0
	}
	for _, e := range c.bridges() {
		c.bridgesAt[e.P]++
		c.bridgesAt[e.Q]++
	}
}

// weight returns the coefficient of a vertex in a cut. Common neighbours are on
// no bridge, and count once.
func (c *cutter) weight(v int32) float64 { return float64(max(c.bridgesAt[v], 1)) }
