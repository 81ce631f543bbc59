//go:build !purego

package bitset

// eachKernel switches to each set of kernels that this processor can run.
func eachKernel(yield func(name string) bool) {
	hasAVX2, hasAVX512 := useAVX2, useAVX512
	defer func() { useAVX2, useAVX512 = hasAVX2, hasAVX512 }()
	if useAVX2, useAVX512 = false, false; !yield("portable") {
		return
	}
	if useAVX2 = hasAVX2; !useAVX2 || !yield("AVX2") {
		return
	}
	if useAVX512 = hasAVX512; useAVX512 {
		yield("AVX-512")
	}
}
