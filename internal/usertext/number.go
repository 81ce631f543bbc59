package usertext

import (
	"math"
	"strconv"
)

// Number writes x with all its digits, and with an exponent only where JSON has one.
func Number(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
