package formulation

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"

	"github.com/kclub-go/kclub/internal/invalid"
)

// ErrFaulty is wrapped by the error for a user's formulation that is wrong: it
// misuses the builder, its command fails, or the verifier or the search
// contradicts its model.
var ErrFaulty = errors.New("fault of the model")

// fail stops the builder with a fault of the formulation, unless it has stopped.
func (b *Builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = invalid.Errorf("%w %s: %w", ErrFaulty, b.name, fmt.Errorf(format, args...))
	}
}

// misuse is fail with the place in the user's source. It returns false.
func (b *Builder) misuse(format string, args ...any) bool {
	if b.err == nil {
		b.fail("%s%s", callersPlace(), fmt.Sprintf(format, args...))
	}
	return false
}

// guard runs a formulation or a separator, and returns what stopped the builder.
func (b *Builder) guard(code func()) (err error) {
	if b.own {
		defer func() {
			if cause := recover(); cause != nil {
				b.misuse("panic: %v", cause)
				err = b.err
			}
		}()
	}
	if code(); !b.Stopped() && b.drafts.open > 0 {
		b.fail("a row was started, but not ended by AtMost, AtLeast or Equals")
	}
	return b.err
}

// callersPlace returns the innermost line on the stack that is neither this
// package's nor the runtime's, as in "mine.go:12: ".
func callersPlace() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)])
	ours := reflect.TypeFor[Builder]().PkgPath() + "."
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.Function, ours) && !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "internal/") {
			return fmt.Sprintf("%s:%d: ", filepath.Base(frame.File), frame.Line)
		}
	}
	return ""
}
