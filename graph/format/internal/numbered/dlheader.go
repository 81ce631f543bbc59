package numbered

import (
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// IsDL recognises the word DL followed by the header of a DL file.
func IsDL(text string) bool {
	after := scan.Lines{Rest: text}
	first, _ := after.Content("#%")
	if !scan.HasPrefixFold(first, "dl") || len(first) > 2 && !strings.ContainsAny(first[2:3], " \t,") {
		return false
	}
	if rest := strings.Trim(first[2:], " \t,"); rest != "" {
		first = rest
	} else {
		first, _ = after.Content("")
	}
	in := dlScanner{rest: first}
	keyword, _ := in.next()
	return scan.Among("n nr nc nm format", strings.ToLower(keyword)) && (strings.Contains(first, "=") || len(in.rest) > 0 && scan.IsNumber(scan.Trim(in.rest)))
}

// A dlScanner splits a DL file into words, at spaces and commas.
type dlScanner struct {
	rest       string
	line       int  // of the last word, from 0
	inData     bool // "=" and ":" are then ordinary characters
	keepCommas bool // they are decimal marks
	quoted     bool // the last word was
}

func (s *dlScanner) separates(c byte) bool {
	return scan.IsSpace(c) || c == ',' && !s.keepCommas || !s.inData && (c == '=' || c == ':')
}

func (s *dlScanner) next() (string, bool) {
	start, line := 0, s.line
	for ; start < len(s.rest) && s.separates(s.rest[start]); start++ {
		if s.rest[start] == '\n' {
			line++
		}
	}
	text := s.rest[start:]
	if text == "" {
		s.rest = ""
		return "", false
	}
	s.line = line
	if s.quoted = text[0] == '"' || text[0] == '\''; s.quoted {
		if length := strings.IndexAny(text[1:], text[:1]+"\n"); length >= 0 && text[1+length] != '\n' {
			s.rest = text[length+2:]
			return text[1 : length+1], true
		}
		s.quoted = false
	}
	end := 0
	for end < len(text) && !s.separates(text[end]) {
		end++
	}
	s.rest = text[end:]
	return text[:end], true
}

// skip passes the next word if it is the given keyword.
func (s *dlScanner) skip(keyword string) bool {
	ahead := *s
	if next, _ := ahead.next(); !strings.EqualFold(next, keyword) {
		return false
	}
	*s = ahead
	return true
}

// A dlHeader is everything up to "DATA:".
type dlHeader struct {
	rows, columns int
	twoMode       bool
	matrices      int
	format        string // as dlFormat returns it
	noDiagonal    bool

	rowLabels, columnLabels, layerLabels []string
	rowsEmbedded, columnsEmbedded        bool
}

func readDLHeader(in *dlScanner) (*dlHeader, error) {
	h := &dlHeader{matrices: 1, format: "fullmatrix"}
	if !in.skip("dl") {
		return nil, message.ErrorAt(1, "expected the word DL at the start")
	}
	for {
		word, ok := in.next()
		keyword := strings.ToLower(word)
		var err error
		switch {
		case !ok:
			return nil, message.ErrorAt(in.line+1, "the file ends before \"DATA:\": is it cut off?")
		case keyword == "data":
			in.rest, in.inData = strings.TrimPrefix(strings.TrimLeft(in.rest, " \t"), ":"), true
			return h, h.check(in.line + 1)
		case scan.Among("n nr nc nm", keyword):
			err = h.readCount(in, keyword)
		case keyword == "format":
			word, _ = in.next()
			if h.format = dlFormat(word); h.format == "" {
				err = message.ErrorAt(in.line+1, "the DL format %s is not read: use fullmatrix, upperhalf, lowerhalf, edgelist or nodelist", message.Quote(word))
			}
		case keyword == "diagonal":
			h.noDiagonal = in.skip("absent") || in.skip("no")
			_ = in.skip("present") || in.skip("yes")
		case keyword == "embedded":
			h.rowsEmbedded, h.columnsEmbedded = true, true
		case scan.Among("label labels", keyword), scan.Among("row col column level matrix", keyword) && (in.skip("labels") || in.skip("label")):
			h.readLabels(in, keyword)
		default:
			err = message.ErrorAt(in.line+1, "unknown keyword %s in the header", message.Quote(word))
		}
		if err != nil {
			return nil, err
		}
	}
}

// dlFormat returns the full name of a format, or "".
func dlFormat(name string) string {
	name = strings.ToLower(name)
	for pair := range strings.FieldsSeq("fullmatrix:fm upperhalf:uh lowerhalf:lh edgelist1:el1 edgelist2:el2 " +
		"nodelist1:nl1 nodelist2:nl2 edgelist1:edgelist nodelist1:nodelist fullmatrix:full") {
		if full, short, _ := strings.Cut(pair, ":"); name == full || name == short {
			return full
		}
	}
	return ""
}

func (h *dlHeader) readCount(in *dlScanner, keyword string) error {
	word, _ := in.next()
	count, ok := scan.Natural(word)
	if !ok || count == 0 || count > scan.MaxVertices || keyword == "nm" && count > scan.MaxColumns {
		return message.ErrorAt(in.line+1, "expected a count from 1 to the limit of %d after %s, found %s", scan.MaxVertices, strings.ToUpper(keyword), message.Quote(word))
	}
	switch keyword {
	case "n":
		h.rows, h.columns = count, count
	case "nr":
		h.rows = count
	case "nc":
		h.columns = count
	default:
		h.matrices = count
	}
	return nil
}

func (h *dlHeader) readLabels(in *dlScanner, kind string) {
	forRows, forColumns := !strings.HasPrefix(kind, "col"), kind != "row"
	if in.skip("embedded") {
		if kind != "level" && kind != "matrix" {
			h.rowsEmbedded, h.columnsEmbedded = h.rowsEmbedded || forRows, h.columnsEmbedded || forColumns
		}
		return
	}
	expected, list := h.rows, &h.rowLabels
	if kind == "level" || kind == "matrix" {
		expected, list = h.matrices, &h.layerLabels
	} else if !forRows {
		expected, list = h.columns, &h.columnLabels
	}
	in.rest = strings.TrimPrefix(strings.TrimLeft(in.rest, " \t"), ":")
	start := *in
	for !startsDLSection(*in) {
		in.inData = true
		label, _ := in.next()
		in.inData = false
		*list = append(*list, label)
	}
	// Labels with spaces are often left unquoted, one to a line or between commas.
	block := start.rest[:len(start.rest)-len(in.rest)]
	for _, separators := range []string{"\n", ",\n"} {
		parts := strings.FieldsFunc(strings.TrimSpace(block), func(c rune) bool { return strings.ContainsRune(separators, c) })
		if len(*list) != expected && len(parts) == expected {
			for i, part := range parts {
				parts[i] = strings.Trim(part, " \t,\"")
			}
			*list = parts
		}
	}
}

// startsDLSection reports whether a list of labels has come to its end.
func startsDLSection(in dlScanner) bool {
	word, ok := in.next()
	keyword, after := strings.ToLower(word), strings.TrimLeft(in.rest, " \t")
	switch {
	case !ok:
		return true
	case in.quoted:
		return false
	case scan.Among("row col column level matrix", keyword):
		return in.skip("labels")
	case keyword == "labels":
		return true
	}
	return keyword == "data" && strings.HasPrefix(after, ":") || scan.Among("format diagonal n nr nc nm", keyword) && strings.HasPrefix(after, "=")
}

func (h *dlHeader) check(line int) error {
	if h.rows == 0 || h.columns == 0 {
		return message.ErrorAt(line, "the header gives neither N nor both NR and NC")
	}
	for _, list := range []struct {
		labels   []string
		expected int
	}{{h.rowLabels, h.rows}, {h.columnLabels, h.columns}, {h.layerLabels, h.matrices}} {
		if list.labels != nil && len(list.labels) != list.expected {
			return message.ErrorAt(line, "the header lists %d labels where it declares %d: quote the labels that contain spaces", len(list.labels), list.expected)
		}
	}
	h.twoMode = h.rows != h.columns || strings.HasSuffix(h.format, "2")
	if h.twoMode && strings.HasSuffix(h.format, "half") {
		return message.ErrorAt(line, "half a matrix must be square")
	}
	return nil
}
