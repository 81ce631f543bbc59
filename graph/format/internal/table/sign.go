package table

// A sign is one piece of evidence for a reading, or against it if its points are
// negative. Its strength is from 0 to 1.
type sign[T any] struct {
	name     string
	points   float64
	strength func(T) float64
}

func score[T any](signs []sign[T], subject T) float64 {
	total := 0.0
	for _, s := range signs {
		total += s.points * s.strength(subject)
	}
	return total
}

// when makes a strength of a test.
func when[T any](test func(T) bool) func(T) float64 {
	return func(subject T) float64 {
		if test(subject) {
			return 1
		}
		return 0
	}
}

func ratio(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }
