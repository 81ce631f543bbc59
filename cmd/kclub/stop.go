package main

import (
	"context"
	"time"
)

// readingGrace is how far the reading of a file may overrun the time limit.
const readingGrace = 500 * time.Millisecond

// unlessStopped returns nil, and leaves the work behind, if ctx ends first. It is
// for work that may take long and cannot be cancelled, such as reading a pipe.
func unlessStopped[T any](ctx context.Context, work func(result *T) error) (*T, error) {
	var result T
	done := make(chan error, 1)
	go func() { done <- work(&result) }()
	select {
	case err := <-done:
		return &result, err
	case <-ctx.Done():
		return nil, nil
	}
}
