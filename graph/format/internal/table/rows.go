package table

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/scan"
)

// spaces is the separator that stands for any run of spaces and tabs.
const spaces = ' '

// rows splits a text into rows of fields. Unlike encoding/csv it allocates
// nothing for a plain row, and forgives spaces around quotes.
type rows struct {
	lines     scan.Lines
	separator byte
	hashNames bool              // "#name" starts a row, not a comment
	comment   func(text string) // if set, it sees each comment

	fields []string // of the current row, without the empty ones at its end
	cells  int      // of the current row, with them
	line   int      // where the current row starts
	err    error
}

// next moves to the next row that is neither blank nor a comment.
func (r *rows) next() bool {
	for r.err == nil {
		before := r.lines.Rest
		line, ok := r.lines.Next()
		if !ok {
			return false
		}
		r.line = r.lines.Number
		if text := scan.Trim(line); r.isComment(text) {
			if r.comment != nil {
				r.comment(text)
			}
			continue
		}
		if r.separator == spaces {
			r.splitAtSpaces(line, before)
		} else {
			r.splitAtSeparator(line, before)
		}
		r.cells = len(r.fields)
		if r.cells > scan.MaxColumns {
			r.err = message.ErrorAt(r.line, "the row has more than the limit of %d columns", scan.MaxColumns)
		}
		for len(r.fields) > 0 && r.fields[len(r.fields)-1] == "" {
			r.fields = r.fields[:len(r.fields)-1]
		}
		if len(r.fields) > 0 {
			return r.err == nil
		}
	}
	return false
}

func (r *rows) isComment(text string) bool {
	if text == "" || text[0] != '#' && text[0] != '%' {
		return strings.HasPrefix(text, "// ") || strings.HasPrefix(text, "```") // or a Markdown fence
	}
	if end := strings.IndexByte(text, r.separator); end > 0 && scan.Among("#DIV/0! #N/A #REF! #VALUE! #NAME? #NUM! #NULL!", text[:end]) {
		return false // a spreadsheet's error
	}
	return !r.hashNames || !isHashName(text) || r.separator != spaces && strings.IndexByte(text, r.separator) < 0
}

// isHashName reports whether text starts like a hashtag.
func isHashName(text string) bool {
	if text == "" || text[0] != '#' && text[0] != '%' {
		return false
	}
	c, _ := utf8.DecodeRuneInString(text[1:])
	return unicode.IsLetter(c) || unicode.IsDigit(c)
}

// splitAtSpaces splits a line. Since a quoted field may go on past the line, it
// also takes the text from the start of the line on.
func (r *rows) splitAtSpaces(line, text string) {
	r.fields = r.fields[:0]
	for at := 0; len(r.fields) <= scan.MaxColumns; {
		for at < len(line) && scan.IsSpace(line[at]) {
			at++
		}
		if at >= len(line) || line[at] == '#' && len(r.fields) >= 2 && !r.hashNames {
			return
		}
		if c := line[at]; c == '"' || c == '\'' {
			if field, end, ok := r.quoted(&line, text, at); ok {
				r.fields, at = append(r.fields, field), end
				continue
			}
		}
		end := at + groupLength(line[at:])
		for end < len(line) && !scan.IsSpace(line[end]) {
			end++
		}
		if field := scan.Trim(line[at:end]); field != "" {
			r.fields = append(r.fields, field)
		}
		at = end
	}
}

// groupLength measures the tuple or the dictionary, as networkx writes them, that
// text starts with.
func groupLength(text string) int {
	const longestTuple = 200
	switch text[0] {
	case '{':
		if strings.HasSuffix(scan.Trim(text), "}") && (strings.HasPrefix(text, "{'") || strings.HasPrefix(text, `{"`)) {
			return len(text)
		}
	case '(':
		return strings.IndexByte(text[:min(len(text), longestTuple)], ')') + 1
	}
	return 0
}

func (r *rows) splitAtSeparator(line, text string) {
	r.fields = r.fields[:0]
	for at := 0; at <= len(line) && len(r.fields) <= scan.MaxColumns; at++ {
		at = r.skipPadding(line, at)
		if at < len(line) && (line[at] == '"' || line[at] == '\'') {
			if field, end, ok := r.quoted(&line, text, at); ok {
				r.fields, at = append(r.fields, field), r.skipPadding(line, end)
				continue
			}
		}
		end := at
		for end < len(line) && line[end] != r.separator {
			end++
		}
		r.fields, at = append(r.fields, scan.Trim(line[at:end])), end
	}
}

func (r *rows) skipPadding(line string, at int) int {
	for at < len(line) && scan.IsSpace(line[at]) && line[at] != r.separator {
		at++
	}
	return at
}

// quoted reads the field whose quote opens at text[start], and extends the line
// if the field goes on past it. It fails where the quote is part of a plain name,
// as in 't Hooft.
func (r *rows) quoted(line *string, text string, start int) (field string, end int, ok bool) {
	mark := text[start : start+1]
	if mark == "'" {
		text = *line
	}
	end, ok = r.closing(text, start, false)
	escape := mark + mark
	if !ok {
		end, ok = r.closing(*line, start, true) // R's write.table escapes with a backslash
		escape = `\` + mark
	}
	if !ok {
		if mark == `"` && !strings.Contains((*line)[start+1:], mark) && r.err == nil {
			r.err = message.ErrorAt(r.lines.Number, "a quote opens and is never closed: is the file cut off?")
		}
		return "", 0, false
	}
	for len(*line) < end {
		more, _ := r.lines.Next()
		*line = text[:len(*line)+1+len(more)]
	}
	return scan.Trim(strings.ReplaceAll(text[start+1:end-1], escape, mark)), end, true
}

// closing returns the place after the closing quote, which must end the field.
func (r *rows) closing(text string, start int, backslash bool) (end int, ok bool) {
	mark := text[start]
	for end = start + 1; end < len(text); end++ {
		switch {
		case backslash && text[end] == '\\':
			end++
		case text[end] != mark:
		case !backslash && end+1 < len(text) && text[end+1] == mark:
			end++
		default:
			return end + 1, r.endsField(text[end+1:])
		}
	}
	return 0, false
}

func (r *rows) endsField(rest string) bool {
	for i := range len(rest) {
		if c := rest[i]; c == r.separator || c == '\n' || !scan.IsSpace(c) || r.separator == spaces {
			return c == r.separator || scan.IsSpace(c)
		}
	}
	return true
}
