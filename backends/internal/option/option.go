// Package option words the errors about a solver's options, so that all backends
// say the same. Each is marked as the input's fault.
package option

import (
	"errors"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
)

// ErrUnknown is wrapped by the error for a name that a solver does not have.
var ErrUnknown = errors.New("has no option")

// Unknown returns the error for a name that is not among the known ones.
func Unknown(solver, name string, known []string) error {
	hint := ""
	if near := usertext.Nearest(name, slices.Values(known)); len(near) > 0 {
		hint = "; did you mean " + usertext.Or(near) + "?"
	} else if len(known) < 10 {
		hint = "; it has " + usertext.Or(known)
	}
	return invalid.Errorf("%s %w %q%s", solver, ErrUnknown, name, hint)
}

// BadValue returns the error for a value that the solver does not take.
func BadValue(solver, name, value string) error {
	return invalid.Errorf("the %s option %s cannot be %q", solver, name, value)
}

// A Reason says why an option is refused.
type Reason string

// The reasons that several solvers share.
const (
	Ours     Reason = "kclub sets it, from its own settings for time, threads and the log"
	File     Reason = "it reads or writes a file" // which a colleague's study spec must not do
	Unsound  Reason = "the solver's answer would no longer be a proof about the model"
	Loosened Reason = "a tolerance may be tightened, but a looser one would void the proofs"
)

// Refuse returns the error for an option that the solver has, and kclub does not pass on.
func Refuse(solver, name string, reason Reason) error {
	return invalid.Errorf("the %s option %s is refused: %s", solver, name, reason)
}

// A Ban refuses the options whose names match.
type Ban struct {
	Names  *regexp.Regexp
	Reason Reason
}

// Check returns the error of the first ban that matches the name, or nil.
func Check(solver, name string, bans []Ban) error {
	for _, ban := range bans {
		if ban.Names.MatchString(name) {
			return Refuse(solver, name, ban.Reason)
		}
	}
	return nil
}

// Number reads the value of an option that is a real number.
func Number(value string) (float64, error) {
	number, err := strconv.ParseFloat(value, 64)
	if err == nil && (math.IsNaN(number) || strings.Contains(value, "_")) {
		err = strconv.ErrSyntax
	}
	return number, err
}

// Merge returns the earlier options with the later ones set over them.
func Merge(earlier, later map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, earlier)
	maps.Copy(all, later)
	return all
}
