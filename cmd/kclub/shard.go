package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A shardFlag is the value I/N, or 0 and 0 if the flag is not given.
type shardFlag struct{ index, count int }

func (f *shardFlag) Type() string { return "shard" }

func (f *shardFlag) String() string {
	if f.count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", f.index, f.count)
}

func (f *shardFlag) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	var indexErr, countErr error
	f.index, indexErr = strconv.Atoi(index)
	f.count, countErr = strconv.Atoi(count)
	if cmp.Or(indexErr, countErr) != nil || f.count < 1 {
		return errors.New("it must be as in 2/4")
	}
	return nil
}
