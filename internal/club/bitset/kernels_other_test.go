//go:build !amd64 || purego

package bitset

func eachKernel(yield func(name string) bool) { yield("portable") }
