package format

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// packed returns what fill writes through a packer.
func packed[W io.Closer](open func(io.Writer) W, fill func(W)) string {
	var file bytes.Buffer
	w := open(&file)
	fill(w)
	must(0, w.Close())
	return file.String()
}

// zipped takes a name and a content for each file, as does tarred.
func zipped(files ...string) string {
	return packed(zip.NewWriter, func(w *zip.Writer) {
		for file := range slices.Chunk(files, 2) {
			must(io.WriteString(must(w.Create(file[0])), file[1]))
		}
	})
}

func tarred(files ...string) string {
	return packed(tar.NewWriter, func(w *tar.Writer) {
		for file := range slices.Chunk(files, 2) {
			must(0, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
			must(io.WriteString(w, file[1]))
		}
	})
}

func xzPacked(text string) string {
	return packed(func(w io.Writer) *xz.Writer { return must(xz.NewWriter(w)) }, func(w *xz.Writer) { must(io.WriteString(w, text)) })
}

func zstdPacked(text string) string {
	return packed(func(w io.Writer) *zstd.Encoder { return must(zstd.NewWriter(w)) }, func(w *zstd.Encoder) { must(io.WriteString(w, text)) })
}

// zipOfSize declares a size for its one file, whatever that holds.
func zipOfSize(name string, size uint64) string { return rawZip(name, size, zip.Store) }

func rawZip(name string, size uint64, method uint16) string {
	return packed(zip.NewWriter, func(w *zip.Writer) {
		must(io.WriteString(must(w.CreateRaw(&zip.FileHeader{Name: name, Method: method, UncompressedSize64: size, CompressedSize64: 4})), "1 2\n"))
	})
}

func archiveReadings() []reading {
	const ab, bc, people = "from,to\na,b\n", "from,to\nb,c\n", "id,name,age\n1,Ann,31\n2,Bo,45\n3,Cy,27\n4,Di,52\n5,Ed,38\n"
	two := zipped("net/work.csv", ab, "net/play.csv", bc)
	return []reading{
		{name: "xz", text: xzPacked(ab), graph: "a-b"},
		{name: "two xz streams", text: xzPacked(ab) + xzPacked("b,c\n"), graph: pathABC},
		{name: "zstd", text: zstdPacked(ab), graph: "a-b"},
		{name: "two zstd frames", text: zstdPacked(ab) + zstdPacked("b,c\n"), graph: pathABC},
		{name: "extension under xz", text: xzPacked("a b c\n"), options: Options{Name: "g.adjlist.xz"}, graph: "a-b|a-c"},
		{name: "zip", text: zipped("g.csv", ab), graph: "a-b"},
		{name: "extension in a zip", text: zipped("g.adjlist", "a b c\n"), graph: "a-b|a-c"},
		{name: "zip with papers", text: zipped("net/", "", "README.txt", "x y\n", "__MACOSX/._g.csv", "\x00\x05", ".DS_Store", "\x00", "net/g.csv", ab), graph: "a-b"},
		{name: "zip with a table of vertices", text: zipped("nodes.csv", people, "edges.csv", ab), graph: "a-b", says: `; took file 2 of 2, "edges.csv"`},
		{name: "two graphs", text: two, graph: "a-b", says: `warning: took file 1 of 2, "net/work.csv" (--layer`},
		{name: "a file by name", text: two, options: Options{Layer: "play"}, graph: "b-c", says: "took file 2 of 2"},
		{name: "a file by number", text: two, options: Options{Layer: "2"}, graph: "b-c", says: "took file 2 of 2"},
		{name: "a file named like a paper", text: zipped("g.csv", ab, "meta.csv", bc), options: Options{Layer: "meta.csv"}, graph: "b-c", says: "meta.csv"},
		{name: "all files", text: two, options: Options{Layer: "all"}, graph: pathABC, says: "merged 2 of the 2 files"},
		{name: "a layer of the only file", text: zipped("g.dot", "graph x {a--b} graph y {b--c}"), options: Options{Layer: "2"}, graph: "b-c", says: "took graph 2 of 2"},
		{name: "a damaged graph beside a whole one", text: zipped("a.gml", "graph [ node [ id 1", "b.csv", ab), graph: "a-b", says: "warning: took file 2"},
		{name: "tar.gz", text: gzipped(tarred("net/README", "x y\n", "net/out.links", "% sym\n1 2\n2 3\n")), graph: path123},
		{name: "four wrappings", text: gzipped(zipped("a.tar", tarred("g.xz", xzPacked(ab)))), graph: "a-b"},

		{name: "five wrappings", text: gzipped(gzipped(zipped("a.tar", tarred("g.xz", xzPacked(ab))))), fails: "packed more than the limit of 4 times"},
		{name: "no such file", text: two, options: Options{Layer: "rest"}, fails: `there is no file "rest" (--layer chooses from`},
		{name: "merging a damaged file", text: zipped("a.gml", "graph [ node [ id 1", "b.csv", ab), options: Options{Layer: "all"}, fails: `file "a.gml": line 1`},
		{name: "a fault in a file", text: zipped("g.col", "p edge 2 1\ne 1 3\n"), fails: `file "g.col": line 2`},
		{name: "empty zip", text: zipped(), fails: "the archive is empty"},
		{name: "too large", text: zipOfSize("g.txt", 3<<30), fails: "limit of 2 GiB"},
		{name: "larger than it says", text: zipOfSize("g.txt", 2), fails: "damaged"},
		{name: "Deflate64", text: rawZip("g.txt", 4, 9), fails: "a method other than Deflate"},
		{name: "a zstd window of 1 GiB", text: "\x28\xb5\x2f\xfd\x00\xa0\x21\x00\x001 2\n", fails: "window above the limit"},
		{name: "a cut-off tar", text: tarred("a.csv", ab, "b.txt", chain(400))[:2000], fails: "cut off"},
	}
}

func TestArchives(t *testing.T) { check(t, archiveReadings()) }

func TestCutOffPackings(t *testing.T) {
	for name, pack := range map[string]func(string) string{
		"xz": xzPacked, "zstd": zstdPacked, "zip": func(text string) string { return zipped("g.txt", text) },
	} {
		t.Run(name, func(t *testing.T) { checkCutOff(t, pack(chain(12)), Options{}) })
	}
}

func TestDamagedPackings(t *testing.T) {
	text := chain(300)
	for name, file := range map[string]string{"xz": xzPacked(text), "zstd": zstdPacked(text), "zip": zipped("g.txt", text)} {
		damaged := []byte(file)
		damaged[len(damaged)/2] ^= 1
		if _, _, err := Read(bytes.NewReader(damaged), Options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzArchive(f *testing.F) {
	fuzz(f, "", slices.Concat(archiveReadings(), workbookReadings()[:2], foreignReadings))
}

// Frames of 8 MiB each add up to more than the limit, in a file of under 1 MB.
func TestUnpackedSizeHasALimit(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks 2 GiB")
	}
	frames := strings.Repeat(zstdPacked(strings.Repeat("1 2\n", 2<<20)), 257)
	check(t, []reading{{name: "beside a graph", text: zipped("a.zst", frames, "b.txt", "1 2\n"), fails: "limit of 2 GiB"}})
}
