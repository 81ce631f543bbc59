//go:build !linux && !darwin

package readertest

import "testing"

func highs(t testing.TB, _ string) Reading {
	t.Skip("the tests call HiGHS's reader only on Linux and macOS")
	return Reading{}
}
