//go:build (linux || darwin || windows) && (amd64 || arm64)

package dynlib

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ebitengine/purego"
)

// Bind points each function variable at the C function of its name.
func (l Library) Bind(functions Functions) error {
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		address, err := symbol(l.handle, name)
		if err != nil {
			return fmt.Errorf("it has no function %s", name)
		}
		purego.RegisterFunc(functions[name], address)
	}
	return nil
}

// Callback returns a C pointer to a Go function. A process can make only a
// limited number, so each is made once and finds its solve through [Handles].
func Callback(function any) uintptr { return purego.NewCallback(function) }
