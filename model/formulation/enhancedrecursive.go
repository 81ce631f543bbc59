package formulation

// enhancedRecursive is F_ER: (6), (7), and the two forms of (9'), which step from both
// ends and never to a common neighbour. It corrects the paper twice. The rows
// (8), (10) and (10') are left out, because they force a link up over steps that
// (9') may not use, and so cut off clubs. And (9') sums links to j, not to i.
func enhancedRecursive(b *Builder) {
	v := newLinks(b)
	v.pairsNeedLinks()
	for l := range b.lengths {
		for i, j := range b.Pairs {
			if l == 2 {
				v.twoStepsNeedCommonNeighbour(i, j)
			} else {
				v.linkNeedsStepFromBothEnds(l, i, j)
			}
		}
	}
}

func (v *links) linkNeedsStepFromBothEnds(l, i, j int32) {
	v.moveTo(i, j)
	v.markJ()
	v.linkNeedsFirstStep(l, i, j, v.onlyNextToI)
	v.linkNeedsFirstStep(l, j, i, v.onlyNextToJ)
}
