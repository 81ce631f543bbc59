// Package invalid marks the errors that the caller's input caused, and that
// only another input can mend.
package invalid

import (
	"errors"
	"fmt"
)

// Err matches every marked error. Users know it as solve.ErrInvalid.
var Err = errors.New("invalid request")

type marked struct{ error }

func (marked) Is(target error) bool { return target == Err }
func (e marked) Unwrap() error      { return e.error }

// Mark returns an error with the message of err that also matches [Err], or nil for nil.
func Mark(err error) error {
	if err == nil {
		return nil
	}
	return marked{err}
}

// Errorf is like [fmt.Errorf], and marks the error.
func Errorf(format string, args ...any) error { return marked{fmt.Errorf(format, args...)} }
