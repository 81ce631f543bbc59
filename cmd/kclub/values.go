package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A limitValue is a flag for a duration, in which a bare number means seconds.
type limitValue time.Duration

func (v *limitValue) Type() string { return "time" }

func (v *limitValue) String() string {
	if *v == 0 {
		return ""
	}
	return time.Duration(*v).String()
}

func (v *limitValue) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("give a time such as 30s, 5m or 1.5h")
	}
	*v = limitValue(limit)
	return nil
}

// A bytesValue is a flag for an amount of memory.
type bytesValue int64

func (v *bytesValue) Type() string   { return "size" }
func (v *bytesValue) String() string { return strconv.FormatInt(int64(*v)>>20, 10) + "MiB" }

func (v *bytesValue) Set(text string) error {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	unit := 1.0
	for i, prefix := range []string{"K", "M", "G", "T"} {
		if rest, found := strings.CutSuffix(number, prefix); found {
			number, unit = rest, math.Pow(1024, float64(i+1))
			break
		}
	}
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := amount * unit; err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		*v = bytesValue(bytes)
		return nil
	}
	return errors.New("give an amount such as 500MB or 8GB")
}

// A countValue is a flag for a positive number, or "all".
type countValue int

const countAll = math.MaxInt

func (v *countValue) Type() string   { return "count" }
func (v *countValue) String() string { return strconv.Itoa(int(*v)) }

func (v *countValue) Set(text string) error {
	count, err := strconv.Atoi(text)
	if strings.EqualFold(text, "all") {
		count, err = countAll, nil
	}
	if err != nil || count < 1 {
		return errors.New(`give a number from 1 on, or "all"`)
	}
	*v = countValue(count)
	return nil
}

// A decimalValue is a flag for a whole number. Unlike the usual one, it does not
// take the 010 of a script's padded counter for the octal 8.
type decimalValue[T int | int64 | uint64] struct{ target *T }

func (v decimalValue[T]) Type() string   { return "number" }
func (v decimalValue[T]) String() string { return fmt.Sprint(*v.target) }

func (v decimalValue[T]) Set(text string) error {
	number, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), 10, 64)
	if err != nil || T(number) < 0 || uint64(T(number)) != number {
		return errors.New("give a whole number from 0 on, in digits")
	}
	*v.target = T(number)
	return nil
}

// A positiveValue is like a decimalValue, from 1 on.
type positiveValue int

func (v *positiveValue) Type() string   { return "number" }
func (v *positiveValue) String() string { return strconv.Itoa(int(*v)) }

func (v *positiveValue) Set(text string) error {
	if err := (decimalValue[int]{(*int)(v)}).Set(text); err != nil || *v < 1 {
		return errors.New("give a whole number from 1 on, in digits")
	}
	return nil
}
