package formulation

// recursive is F_R, (6) to (11). The rows with 1/n are multiplied by n, so that
// every coefficient is an integer and survives any file format.
func recursive(b *Builder) {
	v := newLinks(b)
	v.pairsNeedLinks()
	for l := range b.lengths {
		for i, j := range b.Pairs {
			if l == 2 {
				common := v.twoStepsNeedCommonNeighbour(i, j)
				v.commonNeighbourForcesLink(i, j, common)
			} else {
				shorter := v.linkNeedsFirstStep(l, i, j, nil)
				v.firstStepForcesLink(l, i, j, shorter)
			}
		}
	}
}

// links are the variables v<l>_<i>_<j>, which say that a walk of l edges joins i
// and j in the club. There is one for both orders of i and j, and none for i = j.
type links struct {
	*Builder
	list []int32
}

func newLinks(b *Builder) *links {
	for l := range b.lengths {
		for i, j := range b.Pairs {
			b.Binary("v", l, i+1, j+1)
		}
	}
	return &links{Builder: b}
}

func (v *links) at(l, i, j int32) int32 {
	n, low, high := int64(v.n), int64(min(i, j)), int64(max(i, j))
	return int32(n + int64(l-2)*n*(n-1)/2 + low*(2*n-low-1)/2 + high - low - 1)
}

// pairsNeedLinks is (6).
func (v *links) pairsNeedLinks() {
	for i, j := range v.Pairs {
		if v.Adjacent(i, j) {
			continue
		}
		v.list = v.list[:0]
		for l := range v.lengths {
			v.list = append(v.list, v.at(l, i, j))
		}
		pairNeedsOneOf(v.Builder, i, j, v.list)
	}
}

// twoStepsNeedCommonNeighbour is (7). It returns the common neighbours.
func (v *links) twoStepsNeedCommonNeighbour(i, j int32) []int32 {
	link, common := v.at(2, i, j), v.Common(i, j)
	v.CapBy(link, i)
	v.CapBy(link, j)
	v.CapBy(link, common...)
	return common
}

// commonNeighbourForcesLink is (8).
func (v *links) commonNeighbourForcesLink(i, j int32, common []int32) {
	n := float64(v.n)
	v.Times(-n, v.at(2, i, j)).Times(n, i, j).Plus(common...).AtMost(2 * n)
}

// linkNeedsFirstStep is (9): a link from i needs i, and a shorter link from one
// of its neighbours, of those that useful accepts if it is not nil. It returns
// these shorter links.
func (v *links) linkNeedsFirstStep(l, i, j int32, useful func(p int32) bool) []int32 {
	v.list = v.list[:0]
	for _, p := range v.neighbours(i) {
		if p != j && (useful == nil || useful(p)) {
			v.list = append(v.list, v.at(l-1, p, j))
		}
	}
	link := v.at(l, i, j)
	v.CapBy(link, i)
	v.CapBy(link, v.list...)
	return v.list
}

// firstStepForcesLink is (10).
func (v *links) firstStepForcesLink(l, i, j int32, shorter []int32) {
	n := float64(v.n)
	v.Times(-n, v.at(l, i, j)).Times(n, i).Plus(shorter...).AtMost(n)
}
