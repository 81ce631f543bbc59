package text

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

var errTooLarge = errors.New("the text is larger than the limit of 2 GiB")

// ReadAll reads r, in one allocation if it is a file.
func ReadAll(r io.Reader) ([]byte, error) {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return readSized(r, info.Size())
		}
	}
	// An endless device is refused at its first block, not at the limit.
	head, err := io.ReadAll(io.LimitReader(r, 1<<12))
	if err != nil || len(head) < 1<<12 || isZeros(head) {
		return head, err
	}
	data, err := io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(head), r), scan.MaxText+1))
	if len(data) > scan.MaxText {
		return nil, errTooLarge
	}
	return data, err
}

func isZeros(data []byte) bool { return bytes.Count(data, []byte{0}) == len(data) }

func readSized(r io.Reader, size int64) ([]byte, error) {
	if size > scan.MaxText {
		return nil, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(r, scan.MaxText))
	return buffer.Bytes(), err
}

// inflate reads a compressed stream. One that outgrows the usual size is measured
// first, so that a small file that unpacks beyond the limit takes no memory.
func inflate(open func() (io.Reader, error), usual, limit int64) ([]byte, error) {
	r, err := open()
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(r, min(usual, limit)))
	if err != nil || isZeros(text) {
		return text, err
	}
	more, err := io.Copy(io.Discard, io.LimitReader(r, limit+1-int64(len(text))))
	size := int64(len(text)) + more
	if size > limit {
		return nil, errTooLarge
	}
	if more == 0 {
		return text, err
	}
	if r, err = open(); err != nil {
		return nil, err
	}
	return readSized(r, size)
}
