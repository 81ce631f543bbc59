package format

import (
	"bytes"
	"testing"

	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func BenchmarkRead(b *testing.B) {
	g := clubtest.Random(5000, 20, 1)
	for _, f := range Writable() {
		var file bytes.Buffer
		if err := Write(&file, g, f, ""); err != nil {
			b.Fatal(err)
		}
		b.Run(string(f), func(b *testing.B) {
			b.SetBytes(int64(file.Len()))
			for b.Loop() {
				if _, _, err := Read(bytes.NewReader(file.Bytes()), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
