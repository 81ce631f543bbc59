// Package fault marks the errors that the caller's input caused.
package fault

import "github.com/kclub-go/kclub/solve"

type invalid struct{ error }

func (e invalid) Unwrap() []error { return []error{e.error, solve.ErrInvalid} }

// Invalid returns an error with the message of err that matches [solve.ErrInvalid].
func Invalid(err error) error { return invalid{err} }
