package dense

import (
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
)

// A Budget is memory that goroutines share.
type Budget struct {
	whole     int64
	left      atomic.Int64
	allocated atomic.Uint64 // by the process, when it was last tidied
}

// NewBudget returns a budget of that many bytes, or of the default for 0.
func NewBudget(bytes int64) *Budget {
	if bytes == 0 {
		bytes = club.DefaultMaxMemory
	}
	b := Budget{whole: bytes}
	b.left.Store(bytes)
	return &b
}

// Take reports whether that many bytes were left, and if so uses them up.
func (b *Budget) Take(bytes int64) bool {
	if b.left.Add(-bytes) < 0 {
		b.Give(bytes)
		return false
	}
	return true
}

// Give returns bytes to the budget.
func (b *Budget) Give(bytes int64) { b.left.Add(bytes) }

// Left returns the bytes that are not in use.
func (b *Budget) Left() int64 { return b.left.Load() }

// Spare grants scratch space up to half of what is left. That is not taken from the
// budget, or the number of threads would steer the search.
func (b *Budget) Spare(wanted int64) int64 {
	left := b.Left()
	granted := min(wanted, left/2)
	b.tidy(left - granted)
	return granted
}

// Tidy collects the garbage of the process if it may take a budget that is well
// used over its limit. Left alone, the runtime lets it grow as large as what is live.
func (b *Budget) Tidy() { b.tidy(b.Left()) }

func (b *Budget) tidy(left int64) {
	const leastGarbage = 4 << 20
	if left > b.whole*2/3 {
		return
	}
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	last, now := b.allocated.Load(), sample[0].Value.Uint64()
	if int64(now-last) > max(left/2, leastGarbage) && b.allocated.CompareAndSwap(last, now) {
		debug.FreeOSMemory()
	}
}
