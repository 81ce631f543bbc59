package search

import (
	"fmt"
	"github.com/kclub-go/kclub/club/internal/dense"
	"os"
	"strconv"
	"strings"
	"time"
)

var knobs = func() (list []struct {
	n string
	v int
}) {
	for _, kv := range strings.Fields(os.Getenv("KN")) {
		k, v, _ := strings.Cut(kv, "=")
		i, _ := strconv.Atoi(v)
		list = append(list, struct {
			n string
			v int
		}{k, i})
	}
	return
}()

func K(name string, d int) int {
	for _, k := range knobs {
		if k.n == name {
			return k.v
		}
	}
	return d
}
func init() { dense.Few = K("few", 2); dense.Sym = K("sym", 1) }

var t0 = time.Now()

func trace(format string, args ...any) {
	if K("v", 0) > 0 {
		fmt.Fprintf(os.Stderr, "%.3f "+format+"\n", append([]any{time.Since(t0).Seconds()}, args...)...)
	}
}
