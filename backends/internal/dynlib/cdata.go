package dynlib

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

// Handles lends numbers to Go values, which C code may keep and hand back to a
// callback. The zero value is ready for use.
type Handles[T any] struct {
	last   atomic.Uintptr
	values sync.Map
}

// Add returns a new handle for value.
func (h *Handles[T]) Add(value *T) uintptr {
	handle := h.last.Add(1)
	h.values.Store(handle, value)
	return handle
}

// Get returns the value of a handle, or nil if there is none.
func (h *Handles[T]) Get(handle uintptr) *T {
	value, _ := h.values.Load(handle)
	pointer, _ := value.(*T)
	return pointer
}

// Remove forgets a handle.
func (h *Handles[T]) Remove(handle uintptr) { h.values.Delete(handle) }

// String copies a C string.
func String(text *byte) string {
	if text == nil {
		return ""
	}
	length := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(text), length)) != 0 {
		length++
	}
	return string(unsafe.Slice(text, length))
}
