package text

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// An Unpacker opens the wrappings of one input, within one limit on all that comes out.
type Unpacker struct{ spent int64 }

// An Archive holds several files, or the sheets of a workbook.
type Archive struct {
	IsWorkbook bool
	Members    []Member
}

// A Member is a file of an archive, or a sheet as rows of cells between tabs.
type Member struct {
	Name string
	Open func() ([]byte, error)
}

// IsOverLimit reports whether an error says that too much was unpacked.
func IsOverLimit(err error) bool { return errors.Is(err, errTooLarge) }

// decompressor returns the reader for compressed data, or nil for any other.
func decompressor(data []byte) func(io.Reader) (io.Reader, error) {
	switch {
	case magic{0, "\x1f\x8b"}.in(data):
		return func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }
	case magic{0, "BZh"}.in(data) && magic{4, "1AY&SY"}.in(data):
		return func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }
	case magic{0, "\xfd7zXZ\x00"}.in(data):
		return func(r io.Reader) (io.Reader, error) {
			// The library takes some streams that end early for whole ones.
			if !bytes.HasSuffix(bytes.TrimRight(data, "\x00"), []byte("YZ")) {
				return nil, io.ErrUnexpectedEOF
			}
			return xz.NewReader(r)
		}
	case magic{0, "\x28\xb5\x2f\xfd"}.in(data), magic{0, "\x50\x2a\x4d\x18"}.in(data):
		// With one thread, the decoder holds nothing that needs closing.
		return func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) }
	}
	return nil
}

// Unpack undoes compression, and returns either the plain data or the archive that
// they are. It takes and returns the number of wrappings that have been opened.
func (u *Unpacker) Unpack(data []byte, depth int) (plain []byte, archive *Archive, deeper int, err error) {
	for ; err == nil && archive == nil; depth++ {
		if depth > scan.MaxPacking {
			return nil, nil, 0, fmt.Errorf("the file is packed more than the limit of %d times", scan.MaxPacking)
		}
		switch decompress := decompressor(data); {
		case decompress != nil:
			packed := data
			data, err = u.inflate(func() (io.Reader, error) { return decompress(bytes.NewReader(packed)) }, int64(len(packed)))
		case magic{0, "PK\x03\x04"}.in(data), magic{0, "PK\x05\x06"}.in(data):
			archive, err = u.openZip(data)
		case magic{257, "ustar\x00"}.in(data), magic{257, "ustar  \x00"}.in(data):
			archive, err = u.openTar(data)
		default:
			return data, nil, depth, nil
		}
	}
	return nil, archive, depth, err
}

func (u *Unpacker) inflate(open func() (io.Reader, error), packedSize int64) ([]byte, error) {
	data, err := inflate(open, 8*packedSize+1<<20, scan.MaxText-u.spent)
	u.spent += int64(len(data))
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, errors.New("the file is packed by a method other than Deflate: unpack it first")
	case errors.Is(err, zstd.ErrWindowSizeExceeded):
		return nil, errors.New("the file is damaged, or packed with a zstd window above the limit of 512 MiB: unpack it first")
	case err != nil && !IsOverLimit(err):
		return nil, message.ErrorAt(1+bytes.Count(data, []byte("\n")), "the compressed file is cut off or damaged (%v)", err)
	}
	return data, err
}

func (u *Unpacker) openZip(data []byte) (*Archive, error) {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return nil, fmt.Errorf("the zip archive or workbook is cut off or damaged (%w)", err)
	}
	if err := refuseForeignZip(r); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(r.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" }) {
		return u.openWorkbook(data, r)
	}
	archive := &Archive{}
	for _, file := range r.File {
		archive.add(file.Name, file.Mode().IsRegular(), func() ([]byte, error) {
			const encrypted = 1
			if file.Flags&encrypted != 0 {
				return nil, errors.New("the file is encrypted: unpack it first")
			}
			if file.UncompressedSize64 > uint64(scan.MaxText-u.spent) {
				return nil, errTooLarge
			}
			return u.inflate(func() (io.Reader, error) { return file.Open() }, int64(len(data)))
		})
	}
	return archive, nil
}

func (u *Unpacker) openTar(data []byte) (*Archive, error) {
	archive, in := &Archive{}, bytes.NewReader(data)
	for r := tar.NewReader(in); ; {
		header, err := r.Next()
		if errors.Is(err, io.EOF) {
			return archive, nil
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return nil, fmt.Errorf("the tar archive is cut off or damaged (%w)", err)
		}
		rest := data[len(data)-in.Len():]
		archive.add(header.Name, header.Typeflag == tar.TypeReg && header.Size <= int64(len(rest)), func() ([]byte, error) {
			return bytes.Clone(rest[:header.Size]), nil
		})
	}
}

// add leaves out folders, links and the hidden files that macOS adds.
func (a *Archive) add(name string, regular bool, open func() ([]byte, error)) {
	if regular && !strings.HasPrefix(path.Base(name), ".") && !strings.HasPrefix(name, "__MACOSX/") {
		a.Members = append(a.Members, Member{name, open})
	}
}

// Kind returns what a member is called.
func (a *Archive) Kind() string {
	if a.IsWorkbook {
		return "sheet"
	}
	return "file"
}
