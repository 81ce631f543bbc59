// Package linger gives the last work of a stopped run a moment to finish.
package linger

import (
	"context"
	"time"
)

// Past returns a context that ends grace after ctx does, or once it is released.
func Past(ctx context.Context, grace time.Duration) (_ context.Context, release func()) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	detach := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() { detach(); cancel() }
}
