package spec

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A section is a TOML table whose keys are read one by one. It keeps the first
// fault, and finds the keys that nothing has read.
type section struct {
	values map[string]any
	known  []string
	err    error
}

func (s *section) fail(format string, values ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, values...)
	}
}

func (s *section) check(err error) {
	if err != nil {
		s.fail("%w", err)
	}
}

// one reads a value into target and reports whether the key is there. Kind
// describes a proper value, for the error.
func one[T any](s *section, key, kind string, target *T) bool {
	s.known = append(s.known, key)
	value, found := s.values[key]
	if !found {
		return false
	}
	// JSON has the same kinds of values as TOML, and checks them against T.
	var converted T
	text, err := json.Marshal(value)
	if err != nil || json.Unmarshal(text, &converted) != nil {
		s.fail("%s must be %s, not %#v", key, kind, shown{value})
	}
	*target = converted
	return true
}

// many is like one for a list, and takes a lone value as a list of one.
func many[T any](s *section, key, kind string, target *[]T) bool {
	value, found := s.values[key]
	if _, isList := value.([]any); found && !isList {
		s.values[key] = []any{value}
	}
	return one(s, key, kind+" or a list of them", target)
}

// shown prints a value about as it was written.
type shown struct{ value any }

func (s shown) GoString() string {
	if text, err := json.Marshal(s.value); err == nil {
		return string(text)
	}
	return fmt.Sprint(s.value)
}

// finish returns the fault. An unknown key comes first, since a misspelling
// explains why another key is missing.
func (s *section) finish() error {
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if !slices.Contains(s.known, key) {
			return fmt.Errorf("unknown key %q: the keys here are %s", key, strings.Join(s.known, ", "))
		}
	}
	return s.err
}
