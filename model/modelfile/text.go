package modelfile

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/internal/usertext"
)

// otherPackings names, by their first bytes, those that are not undone.
var otherPackings = map[string]string{"\xfd7zX": "xz", "\x28\xb5\x2f\xfd": "zstd", "PK\x03\x04": "zip", "7z\xbc\xaf": "7-Zip"}

func unpack(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(10) // a read error comes again later
	switch magic := string(start); {
	case strings.HasPrefix(magic, "\x1f\x8b"):
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("cannot decompress: %w", err)
		}
		return unzipped, nil
	case strings.HasPrefix(magic, "BZh") && strings.HasSuffix(magic, "1AY&SY"):
		return bzip2.NewReader(buffered), nil
	}
	if packing := otherPackings[string(start[:min(len(start), 4)])]; packing != "" {
		return nil, fmt.Errorf("the file is packed with %s: unpack it first", packing)
	}
	return buffered, nil
}

// readText undoes compression, a byte-order mark, foreign line ends, a terminal's
// colour codes and the Ctrl-Z with which DOS ends a file.
func readText(r io.Reader, maxBytes int64) (string, error) {
	r, err := unpack(r)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	size, err := io.Copy(&text, io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), min(maxBytes, math.MaxInt64-1)+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return "", errors.New("the compressed file is cut off")
	case err != nil:
		return "", err
	case size > maxBytes:
		return "", fmt.Errorf("the model is larger than the limit of %s", showSize(maxBytes))
	}
	plain := strings.TrimRight(text.String(), "\x1a")
	if strings.Count(plain[:min(len(plain), 8)], "\x00") >= 4 {
		return "", errors.New("the file is binary, or in UTF-32, or in UTF-16 without a byte-order mark: save it as UTF-8")
	}
	if strings.Contains(plain, "\x1b[") {
		plain = regexp.MustCompile("\x1b\\[[0-9;]*[mK]").ReplaceAllLiteralString(plain, "")
	}
	return strings.ReplaceAll(strings.ReplaceAll(plain, "\r\n", "\n"), "\r", "\n"), nil
}

func showSize(bytes int64) string {
	for i, unit := range []string{"GiB", "MiB"} {
		if size := int64(1) << (30 - 10*i); bytes%size == 0 {
			return fmt.Sprint(bytes/size, " ", unit)
		}
	}
	return usertext.Count(bytes, "byte")
}
