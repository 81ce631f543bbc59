package text

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestInflateKeepsToItsLimit(t *testing.T) {
	text := strings.Repeat("1 2\n", 1000)
	open := func() (io.Reader, error) { return strings.NewReader(text), nil }
	if got, err := inflate(open, 100, 4000); err != nil || string(got) != text {
		t.Errorf("at the limit: %d bytes, %v", len(got), err)
	}
	if _, err := inflate(open, 100, 3999); !errors.Is(err, errTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
}
