//go:build amd64 || arm64

package dynlib

import "golang.org/x/sys/windows"

func open(path string) (uintptr, error) {
	// These flags keep the working directory out of the search for dependencies.
	handle, err := windows.LoadLibraryEx(path, 0,
		windows.LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR|windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
	return uintptr(handle), err
}

func symbol(handle uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(handle), name)
}
