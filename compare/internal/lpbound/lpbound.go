// Package lpbound orders LP bounds, for a comparison and a report alike.
package lpbound

import "math"

// Stronger reports whether the LP bound a is below b by more than a solver's
// tolerances can explain.
func Stronger(a, b float64) bool { return a < b-1e-6*max(1, math.Abs(b)) }
