package highs

import (
	"io"
	"unsafe"

	"github.com/kclub-go/kclub/backends/internal/dynlib"
)

// The kinds of callback that we ask for.
const (
	callbackLog              = 0
	callbackSimplexInterrupt = 1
	callbackIPMInterrupt     = 2
	callbackImproving        = 4
	callbackMIPInterrupt     = 6
)

var instances dynlib.Handles[instance]

// onCallback is called by HiGHS. The layout of out differs between versions, so
// it is read by name; interrupt is the first field of the input in all of them.
func onCallback(kind int32, message *byte, out uintptr, interrupt *int32, handle uintptr) uintptr {
	in := instances.Get(handle)
	switch kind {
	case callbackLog:
		_, _ = io.WriteString(in.log, dynlib.String(message)) // a broken log is no reason to stop
		return 0
	case callbackImproving:
		*interrupt = 0 // it is not allowed here, and may be left over
		if point := in.c.callbackItem(out, "mip_solution\x00"); point != nil {
			in.hints.Solution(unsafe.Slice((*float64)(point), in.variables))
		}
		return 0
	case callbackMIPInterrupt:
		bound, nodes := in.c.callbackItem(out, "mip_dual_bound\x00"), in.c.callbackItem(out, "mip_node_count\x00")
		if bound != nil && nodes != nil {
			in.hints.Bound(*(*float64)(bound), *(*int64)(nodes))
		}
	}
	select {
	case <-in.done:
		*interrupt = 1
	default:
		*interrupt = 0 // the flag outlives a run
	}
	return 0
}
