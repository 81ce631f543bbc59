package format

import (
	"errors"
	"strings"

	"github.com/kclub-go/kclub/graph/format/internal/message"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// A Remark is a note on how a file was read.
type Remark struct {
	Text    string
	Warning bool // the graph may not be the one that was meant
	Advice  []Advice
}

// Advice is a way to settle an error or a doubt with one of the [Options].
type Advice struct {
	// Option is the name of the field in lower case, with hyphens: "min-weight".
	Option string
	// Value is the value to give it, a pattern in capitals, or empty.
	Value string
	// Effect completes the sentence, as in "makes the line an edge". Without one,
	// the advice is an alternative to the next.
	Effect string
}

// AdviceFor returns the advice that an error from this package carries.
func AdviceFor(err error) []Advice {
	if fault, ok := errors.AsType[*message.Error](err); ok {
		return exportAdvice(fault.Advice)
	}
	return nil
}

// Explain returns a message with its advice in brackets. The caller spells each
// option and its value as its users would give them, such as "--header no".
func Explain(text string, advice []Advice, spell func(option, value string) string) string {
	if len(advice) == 0 {
		return text
	}
	var words string
	for _, a := range advice {
		if words += spell(a.Option, a.Value); a.Effect == "" {
			words += " or "
		} else {
			words += " " + a.Effect + "; "
		}
	}
	return text + " (" + strings.TrimSuffix(words, "; ") + ")"
}

func exportAdvice(advice []message.Advice) []Advice {
	var exported []Advice
	for _, a := range advice {
		exported = append(exported, Advice(a))
	}
	return exported
}

func remarksOf(b *ties.Builder) []Remark {
	var remarks []Remark
	for _, r := range b.Remarks {
		remarks = append(remarks, Remark{r.Text, r.Warning, exportAdvice(r.Advice)})
	}
	return remarks
}
