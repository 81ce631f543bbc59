package formulation

// kClique only keeps far pairs apart. Every club is a k-clique (Bourjolly,
// Laporte and Pesant 2000, property 2), but the short paths of a k-clique may
// leave it.
func kClique(b *builder) {
	for range b.nearPairs {
		continue // near pairs get no row
	}
}
