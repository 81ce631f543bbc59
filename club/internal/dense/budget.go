package dense

import (
	"sync/atomic"

	"github.com/kclub-go/kclub/club"
)

// A Budget is memory that goroutines share.
type Budget struct{ left atomic.Int64 }

// NewBudget returns a budget of that many bytes, or of the default for 0.
func NewBudget(bytes int64) *Budget {
	if bytes == 0 {
		bytes = club.DefaultMaxMemory
	}
	var b Budget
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
