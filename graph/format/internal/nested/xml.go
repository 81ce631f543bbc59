package nested

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// IsXML tells markup from a table whose names are in angle brackets.
func IsXML(text string) bool {
	start := strings.TrimSpace(text)
	for _, prefix := range []string{"<?xml", "<!", "<graphml", "<gexf", "<html", "<svg", "<graph ", "<gxl"} {
		if scan.HasPrefixFold(start, prefix) {
			return true
		}
	}
	first, _, _ := strings.Cut(start[:min(len(start), 1<<10)], ">")
	return strings.HasPrefix(first, "<") && strings.Contains(first, "xmlns")
}

// XMLRoot returns the name of the root element, in lower case, and its line.
func XMLRoot(text string) (name string, line int, err error) {
	root, err := newXMLReader(&ties.Builder{Text: text}).root()
	return root.name, scan.LineAt(text, root.offset), err
}

// IsGraphML recognises the root element of GraphML.
func IsGraphML(text string) bool { return hasRoot(text, "graphml") }

// IsGEXF recognises the root element of GEXF.
func IsGEXF(text string) bool { return hasRoot(text, "gexf") }

func hasRoot(text, name string) bool {
	if !IsXML(text) {
		return false
	}
	root, _, _ := XMLRoot(text)
	return root == name
}

// An xmlReader walks down the elements of a document. It expands no entity that
// the document defines, and opens no other file.
type xmlReader struct {
	*ties.Builder
	decoder *xml.Decoder
	depth   int
}

// An element is a start tag, with its name in lower case and without a prefix.
type element struct {
	name       string
	attributes []xml.Attr
	offset     int
}

func (e element) attribute(name string) string {
	for _, a := range e.attributes {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

func newXMLReader(b *ties.Builder) *xmlReader {
	decoder := xml.NewDecoder(strings.NewReader(b.Text))
	decoder.Entity = xml.HTMLEntity
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &xmlReader{Builder: b, decoder: decoder}
}

// next returns the next child of the current element, or false at its end. It
// adds the text on the way to content, unless that is nil.
func (r *xmlReader) next(content *strings.Builder) (element, bool, error) {
	for {
		offset := int(r.decoder.InputOffset())
		token, err := r.decoder.Token()
		if err != nil {
			return element{}, false, r.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if r.depth++; r.depth > scan.MaxNesting {
				return element{}, false, scan.ErrDeepNesting(scan.LineAt(r.Text, offset))
			}
			return element{strings.ToLower(token.Name.Local), token.Attr, offset}, true, nil
		case xml.EndElement:
			r.depth--
			return element{}, false, nil
		case xml.CharData:
			if content != nil {
				content.Write(token)
			}
		}
	}
}

func (r *xmlReader) explain(err error) error {
	if errors.Is(err, io.EOF) && r.depth == 0 {
		return nil
	}
	offset, cause := int(r.decoder.InputOffset()), err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "EOF") {
		return r.ErrorAtOffset(len(strings.TrimRight(r.Text, "\n")), "the file ends inside an element: is it cut off?")
	}
	const longest = 200
	return r.ErrorAtOffset(offset, "malformed XML: %+q", cause[:min(len(cause), longest)])
}

func (r *xmlReader) root() (element, error) {
	root, ok, err := r.next(nil)
	if err == nil && !ok {
		err = message.ErrorAt(1, "the file has no XML element")
	}
	return root, err
}

// document visits the children of the root, which must have the given name.
func (r *xmlReader) document(name string, visit func(element) error) error {
	root, err := r.root()
	if err != nil {
		return err
	}
	if root.name != name {
		return r.ErrorAtOffset(root.offset, "expected the element %q, found %s", name, message.Quote(root.name))
	}
	if err := r.children(visit); err != nil {
		return err
	}
	extra, ok, err := r.next(nil)
	if ok {
		return r.ErrorAtOffset(extra.offset, "a second document starts here")
	}
	return err
}

// children visits each child of the current element, and then skips whatever the
// visitor has left of it.
func (r *xmlReader) children(visit func(element) error) error {
	for depth := r.depth; r.depth >= depth; {
		child, ok, err := r.next(nil)
		if ok && r.depth == depth+1 {
			err = visit(child)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// content returns the text directly inside the current element. It shows visit,
// unless that is nil, each element further down.
func (r *xmlReader) content(visit func(element) error) (string, error) {
	var text strings.Builder
	for depth := r.depth; r.depth >= depth; {
		into := &text
		if r.depth > depth {
			into = nil
		}
		inner, ok, err := r.next(into)
		if ok && visit != nil {
			err = visit(inner)
		}
		if err != nil {
			return "", err
		}
	}
	return strings.TrimSpace(text.String()), nil
}

// checkCount compares a number of elements with an attribute that declares it.
func (r *xmlReader) checkCount(e element, attribute string, count int, kind string) error {
	if declared, ok := scan.Natural(e.attribute(attribute)); ok && declared != count {
		return r.ErrorAtOffset(e.offset, "%d %s are declared, but the file has %d", declared, kind, count)
	}
	return nil
}
