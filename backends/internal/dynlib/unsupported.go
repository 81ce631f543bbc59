//go:build !((linux || darwin || windows) && (amd64 || arm64))

package dynlib

import (
	"fmt"
	"runtime"
)

var errPlatform = fmt.Errorf("solvers cannot be loaded on %s/%s", runtime.GOOS, runtime.GOARCH)

func open(string) (uintptr, error) { return 0, errPlatform }

// Bind fails: this platform loads no library.
func (Library) Bind(Functions) error { return errPlatform }

// Callback returns a null pointer: this platform loads no library.
func Callback(any) uintptr { return 0 }
