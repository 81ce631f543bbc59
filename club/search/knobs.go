package search

import (
	"os"
	"strconv"
	"strings"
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
