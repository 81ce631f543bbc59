package formulation

// nodeCutSet is F_S, (12) and (16): x_i + x_j <= 1 + x(common neighbours) + x(S)
// for each minimal vertex cover S of the bridges. Such a cover and the common
// neighbours make a minimal cut of the paths of at most three edges, so these are
// the rows of cutLike.
func nodeCutSet(b *Builder) { cutLike(b) }
