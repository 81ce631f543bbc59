package table

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func sample() Table {
	t := Table{Name: "bounds", Title: "Bounds", Columns: []string{"name", "unused", "bound"}, Notes: []string{"5% off."}}
	t.Add(Terms("chain"), Cell{}, Number(88.0/3, 4))
	t.Add(Text("café"), Cell{}, Number(-30, 4))
	t.Add(Text("none"))
	return t.Compact()
}

func TestEachFormat(t *testing.T) {
	rows, err := json.Marshal(sample().Rows)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ got, want string }{
		{sample().Plain(), "Bounds\n  name     bound\n  chain  29.3333\n  café       -30\n  none\n5% off.\n"},
		{sample().CSV(), "name,bound\nchain,29.333333333\ncafé,-30\nnone,\n"},
		{Table{Columns: []string{"a", "paper", "b", "paper"}}.CSV(), "a,a paper,b,b paper\n"},
		{string(rows), `[["chain",29.333333333333332],["café",-30],["none",null]]`},
		{sample().Markdown(), `### Bounds

| name  |   bound |
|-------|--------:|
| chain | 29.3333 |
| café  |     -30 |
| none  |         |

5% off.
`},
		{sample().LaTeX(), `\begin{table}[!htbp]
\centering\sloppy
\caption{Bounds}\label{tab:bounds}
\footnotesize\setlength{\tabcolsep}{0.4em}
\par\smallskip\begin{tabular}{lr}
\hline
name    &   bound \\
\hline
$F_{C}$ & 29.3333 \\
café    &     -30 \\
none    &         \\
\hline
\end{tabular}\par\smallskip
{\raggedright $F_{C}$:~chain.\par}
{\raggedright 5\% off.\par}
\end{table}
`},
	} {
		if diff := cmp.Diff(c.want, c.got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	for _, c := range []struct {
		write      func(Table) string
		name, want string
	}{
		{Table.Plain, "a\x1b[2J\nb\u202e", `a\x1b[2J\nb\u202e`},
		{Table.CSV, "=SUM(A1)", "\n'=SUM(A1)\n"},
		{Table.CSV, " @x,y", "\n\"' @x,y\"\n"},
		{Table.CSV, "\t-1", "\n\\t-1\n"},
		{Table.Markdown, "<b>a|[b](c)\n", `\<b\>a\|\[b\](c)\\n`},
		{Table.LaTeX, `[\input{x}] 5%`, `{[}\textbackslash{}input\{x\}{]} 5\%`},
		{Table.LaTeX, `a_b^~--`, `a\_b\textasciicircum{}\textasciitilde{}-{-}`},
	} {
		table := Table{Columns: []string{"name"}}
		table.Add(Text(c.name))
		if got := c.write(table); !strings.Contains(got, c.want) {
			t.Errorf("%q was written as\n%s\nwant %s", c.name, got, c.want)
		}
	}
}
