package modelfile_test

import (
	"fmt"
	"strings"
	"testing"
)

// lp returns a file for: maximise 2a + b, with a <= 3.5 and b <= 2.5.
func lp(a, b, rest string) string {
	return strings.NewReplacer("@a", a, "@b", b).Replace("Maximize\n 2 @a + @b\nSubject To\n @a <= 3.5\n @b <= 2.5\n" + rest + "\nEnd\n")
}

// lpSolve returns the same model in lp_solve's format.
func lpSolve(rest string) string { return "max: 2a + b;\nc: a <= 3.5;\nd: b <= 2.5;\n" + rest + "\n" }

// Files that are easily misread, with their optima and a part of their notes.
var readings = []struct {
	name, text string
	optimum    float64
	note       string
}{
	{"names that would join into a heading", lp("b", "in", "Generals\n b in"), 8, ""},
	{"names that spell a heading", lp("user", "cuts", "Generals\n user cuts"), 8, ""},
	{"a heading's name in a list", lp("x", "bin", "Generals\n bin\n x"), 8, `"bin" is taken as a variable`},
	{"end in a list", lp("end", "y", "Binaries\n end"), 4.5, `"end" is taken as a variable`},
	{"a heading's name starts a row", lp("x", "y", "gen + x <= 1\nst - y >= 0\nbounds\nst <= 2"), 4, `"gen" is taken as a variable`},
	{"a heading's name starts a bound", lp("x", "int", " x + int <= 1\nBounds\nint free"), 4.5, `"int" is taken as a variable`},
	{"a heading's name is the objective", "max\n gen\nst\n c: gen <= 1.5\nend", 1.5, "as a variable"},
	{"a heading's name on a folded line", "max\n x +\nbin + 2\n st\nst\n x + bin + st <= 1\nend", 2, "as a variable"},
	{"an indented heading", lp("x", "y", "Generals\n x\n bin\n y"), 7, `"bin" is taken as a heading`},
	{"headings on one line", "max x + y st x <= 1.5 c: y <= 4 gen x bin y end", 2, "taken as a heading"},
	{"a heading with a colon", lp("x", "y", "Bounds:\n x <= 1"), 4.5, "names a row"},
	{"inf as a variable", lp("inf", "y", "Bounds\n inf <= 2\n -inf <= y <= inf"), 6.5, `"inf" is taken as a variable`},
	{"int", lp("x", "y", "int\n x"), 8.5, ""},
	{"a level of laziness", lp("x", "y", "Lazy Constraints 2\n x <= 1"), 4.5, ""},
	{"an empty SOS section", lp("x", "y", "SOS"), 9.5, ""},
	{"odd names of rows", lp("x", "y", " 1: x <= 1\n 2a-b: y <= 1"), 3, ""},
	{"a dash in brackets", lp("go[Aix-en-Provence]", "go(a+b)", ""), 9.5, "one name"},
	{"blanks in brackets", lp("go[New York, 2]", "y", ""), 9.5, "one name"},
	{"brackets around terms", lp("x", "y", " 2 (x + y) <= 0"), 9.5, "do not group"},
	{"a division", lp("x", "y", " x/2 <= 0"), 9.5, `"x/2" is taken as a name`},
	{"a name that starts with a slash", lp("/x", "y", ""), 9.5, ""},
	{"a constant in a row", lp("x", "y", " x + 2 <= 3"), 4.5, "other side"},
	{"twice in the objective", lp("x", "x", ""), 7.5, "terms are added"},
	{"a later bound", lp("x", "y", "Bounds\n x <= 1\n x <= 2"), 6.5, "later bound"},
	{"free, then bounded", lp("x", "y", "Bounds\n x free\n x <= 2"), 6.5, ""},
	{"a wide binary", lp("x", "y", "Bounds\n x <= 3\nBinaries\n x"), 4.5, "bounds are wider"},
	{"a widened binary", lp("x", "y", "Binaries\n x\nBounds\n x <= 3"), 8.5, "not binary"},
	{"a huge bound", lp("x", "y", "Bounds\n x <= 1e25"), 9.5, "taken as infinite"},
	{"glpsol's constant", "min\n x\n\\* constant term = 5 *\\\nst\n x >= 1\nend", 1, `constant "5" is only in a comment`},
	{"a comma in a list", lp("x", "y", "Generals\n x, y"), 9, `"x," is in neither`},
	{"semi-continuous without an end", "min\n x\nst\n x >= 1\nbounds\n x >= 3\nsemi\n x\nend", 3, ""},
	{"semi-continuous, far out", "min\n x\nst\n x >= 1000.5\nbounds\n x >= 3\nsemi\n x\nend", 1000.5, ""},
	{"semi-continuous below 0", "max\n x\nst\n x <= -1\nbounds\n -inf <= x <= -3\nsemi\n x\nend", -3, "negative bound"},

	{"no sense", "3a - b;\nc: a - b <= 2;\na <= 5;", 12, "maximised"},
	{"a looser bound", lpSolve("a <= 1;\n2a <= 6;"), 4.5, "tighter bound"},
	{"a looser lower bound", "min: a;\nc: a <= 9;\na >= -2;\na >= -1e30;", -2, "tighter bound"},
	{"a tighter bound", lpSolve("a <= 3;\na <= 1;"), 4.5, ""},
	{"bin after a bound", lpSolve("a <= 0;\nbin a;"), 4.5, "later bound"},
	{"bin after int", lpSolve("int a;\nbin a;"), 8.5, "does not bound it"},
	{"long declarations", lpSolve("integer a;\nbinary b;\nint ;\nsos2"), 7, ""},
	{"subscripts", "max: x[1,2] + x(a-b);\nc: 2 x[1,2] + 3 x(a-b) <= 5;\nint x[1,2],x(a-b);", 2, "one name"},
	{"infinities", lpSolve("a <= inf;\ne: b >= -Inf;"), 9.5, ""},
	{"a name that lp_solve writes and breaks", "/* Objective function */\nmax: +2 a-b;\nc: +a-b <= 1;\nb <= 1;", 3, `"a-b" is not taken as one name`},
	{"a power", lpSolve("e: a^2 <= 1;"), 9.5, `"a^2" is taken as a name`},
	{"another case", lpSolve("int A;"), 9.5, `"A" is in neither`},
	{"letters and signs from beyond ASCII", lpSolve("// a \u2264 1\ne: a + caf\u00e9 <= 1;"), 4.5, ""},

	{"comments after $", mps(maximise, " B obj 0 $ none", " UP B x 2 $ at most\n PL B y $"), 3.25, ""},
	{"names with $", "NAME\nROWS\n N $o $ cost\n G $r\nCOLUMNS\n $x $o 1 $r 1\n y $ none\nRHS\n $B $r 2\nBOUNDS\n LO $B $x 3\nENDATA", 3, ""},
	{"a blank name", strings.Replace(fixedMPS, "3.0   ROW 1", "3.0\n              ROW 1", 1), 11, ""},
	{"numbered cards", numbered(fixedMPS), 11, ""},
	{"a blank name in a second set", mps(maximise, " C obj 1\n obj 5", " PL B x"), 4.25, "only the first"},
	{"after ENDATA", mps(maximise, "", " PL B x") + "BOUNDS\n UP B x 1\n", 4.25, "after ENDATA"},
	{"BV after a bound", mps(maximise, "", " UP B x 0\n BV B x"), 2.25, "keeps its earlier bounds"},
	{"BV after a wide bound", mps(maximise, "", " UP B x 3\n BV B x"), 2.75, "bounds are wider"},
	{"a bound after BV", mps(maximise, "", " BV B x\n UP B x 3"), 3.75, "later bound"},
	{"only in BOUNDS", mps(maximise, "", " PL B x\n FR B w\n LO v 2"), 4.25, `"w" is only in BOUNDS`},
	{"an integer's lower bound alone", mps(maximise, "", " LO B x 1"), 4.25, "glpsol takes 1"},
	{"a negative upper bound, then a lower", mps(maximise, "", " FX B x 1\n UP B y -2\n LO B y -4"), 0, ""},
	{"a range on the objective", mps(maximise, "RANGES\n R obj 1", " PL B x"), 4.25, "RANGES is ignored"},
	{"empty sections", mps(maximise, "", " PL B x\nSOS\nQUADOBJ"), 4.25, ""},
	{"an indented section", mps(maximise, " RANGES", " PL B x"), 4.25, ""},
	{"a semi-continuous variable that lp_solve lost", mps("*<meta scvars=1>\n"+maximise, "", " FX B x 1"), 2.75, "counts more semi-continuous"},
	{"one that it kept", mps("*<meta scvars=1>\n"+maximise, "", " SC B x 1"), 2.75, ""},
	{"glpsol's sign of a constant", mps("* Format:     Free MPS\nNAME", " B obj 6", " PL B x"), 6, "as its constant"},
}

// numbered puts a number in columns 73 to 80 of each line, as on punched cards.
func numbered(text string) string {
	var cards strings.Builder
	for line := range strings.Lines(text) {
		fmt.Fprintf(&cards, "%-72s%08d\n", strings.TrimSuffix(line, "\n"), cards.Len())
	}
	return cards.String()
}

func TestReadingsAndTheirNotes(t *testing.T) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			got, notes, err := ourReading(t, r.text)
			said := strings.Join(notes, "; ")
			if err != nil || !same(got, r.optimum) || !strings.Contains(said, r.note) || r.note == "" && said != "" {
				t.Errorf("got %g, %q, %v; want %g, %q, for\n%s", got, said, err, r.optimum, r.note, r.text)
			}
		})
	}
}
