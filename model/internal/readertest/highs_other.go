//go:build !linux && !darwin

package readertest

import "testing"

// HiGHS skips the test.
func HiGHS(t testing.TB, _ string) float64 {
	t.Skip("the tests call HiGHS's reader only on Linux and macOS")
	return 0
}
