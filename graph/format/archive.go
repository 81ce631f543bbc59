package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/text"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A textReader reads a text, whose file has a name. With an error it may return
// what it had read up to there.
type textReader func(text, name string, options ties.Options) (*ties.Builder, error)

// An opener finds the text to read inside compression, archives and workbooks.
type opener struct {
	unpacker text.Unpacker
	encoding string
	read     textReader
}

func open(r io.Reader, options Options, read textReader) (*ties.Builder, error) {
	settings, err := options.forReaders()
	if err != nil {
		return nil, err
	}
	data, err := text.ReadAll(r)
	if err != nil {
		return nil, err
	}
	o := &opener{encoding: options.Encoding, read: read}
	return o.file(data, options.Name, settings, 0)
}

func (o *opener) file(data []byte, name string, options ties.Options, depth int) (*ties.Builder, error) {
	data, archive, depth, err := o.unpacker.Unpack(data, depth)
	if err != nil {
		return nil, err
	}
	if archive != nil {
		return o.archive(archive, options, depth)
	}
	content, notes, err := text.Decode(data, o.encoding)
	if err != nil {
		return &ties.Builder{}, err
	}
	b, err := o.read(content, name, options)
	if err == nil {
		b.Remarks = append(notes, b.Remarks...)
	}
	return b, err
}

// member reads one file or sheet, and names it in an error.
func (o *opener) member(a *text.Archive, m text.Member, options ties.Options, depth int) (b *ties.Builder, err error) {
	data, err := m.Open()
	switch {
	case err != nil:
	case a.IsWorkbook:
		if o.encoding = ""; bytes.IndexByte(data, '\t') >= 0 {
			options.Separator = "tab"
		}
		b, err = o.file(data, "", options, depth)
	default:
		b, err = o.file(data, m.Name, options, depth)
	}
	if err != nil {
		err = fmt.Errorf("%s %s: %w", a.Kind(), message.Quote(m.Name), err)
	}
	return b, err
}

// archive reads the member that the layer names, or else looks for the graph.
func (o *opener) archive(a *text.Archive, options ties.Options, depth int) (*ties.Builder, error) {
	members := slices.DeleteFunc(slices.Clone(a.Members), func(m text.Member) bool {
		named := ties.Layers{Names: []string{m.Name}}
		return !a.IsWorkbook && isDocument(m.Name) && (scan.IsNumber(options.Layer) || !named.Find(options.Layer))
	})
	if len(members) == 0 {
		members = a.Members
	}
	if len(members) == 0 {
		return nil, errors.New("the archive is empty")
	}
	layers := &ties.Layers{Kind: a.Kind()}
	for _, m := range members {
		layers.Names = append(layers.Names, m.Name)
	}
	if layers.Find(options.Layer) && (len(members) > 1 || !scan.IsNumber(options.Layer)) {
		options.Layer = ""
		b, err := o.member(a, members[layers.Chosen-1], options, depth)
		if err == nil {
			b.NoteLayer(layers, false)
		}
		return b, err
	}
	if len(members) == 1 {
		return o.member(a, members[0], options, depth)
	}
	return o.search(a, members, layers, options, depth)
}

// search tries every member. It passes over those that are no graph at all, such as
// a table of vertices, but never in silence over one that is damaged.
func (o *opener) search(a *text.Archive, members []text.Member, layers *ties.Layers, options ties.Options, depth int) (*ties.Builder, error) {
	var (
		union          ties.Union
		best           *ties.Builder
		graphs         int
		first, damaged error
	)
	merge := strings.EqualFold(options.Layer, ties.AllLayers)
	for i, m := range members {
		b, err := o.member(a, m, options, depth)
		if first = cmp.Or(first, err); text.IsOverLimit(err) {
			return nil, err
		}
		switch {
		case err != nil && isDamaged(b):
			damaged = cmp.Or(damaged, err)
		case err != nil:
		case merge:
			union.Add(b)
		default:
			if graphs++; best == nil || best.Warned() && !b.Warned() {
				best, layers.Chosen = b, i+1
			}
		}
		if graphs > 1 && !best.Warned() {
			break
		}
	}
	switch {
	case union.Count > 0 && damaged == nil:
		union.Note("merged %d of the %d %ss", union.Count, len(members), layers.Kind)
		return union.Builder, nil
	case best != nil:
		best.NoteLayer(layers, graphs > 1 || damaged != nil)
		return best, nil
	case options.Layer != "" && !merge:
		return nil, layers.Missing()
	}
	return nil, cmp.Or(damaged, first)
}

// isDamaged reports whether a member that failed had begun as a graph, or could not
// even be unpacked.
func isDamaged(b *ties.Builder) bool {
	return b == nil || len(b.Edges) > 0 || Format(b.Format).dialect().announced != nil
}

// isDocument recognises by their names the files that come with a data set.
func isDocument(name string) bool {
	name = strings.ToLower(path.Base(name))
	stem, _, _ := strings.Cut(name, ".")
	return strings.Contains(stem, "readme") || scan.Among("license licence copying citation meta ent", stem) ||
		scan.Among("md pdf html htm doc docx bib png jpg jpeg svg py r", extensionOf(name))
}
