package modelfile_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/backendtest"
	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/model"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/model/internal/readertest"
	"github.com/kclub-go/kclub/model/modelfile"
)

// mps returns a file for: optimise x + y/2, with x + y <= 4.5 and x integer.
func mps(head, sides, bounds string) string {
	return head + "\nROWS\n N obj\n L c1\nCOLUMNS\n M 'MARKER' 'INTORG'\n x obj 1 c1 1\n M 'MARKER' 'INTEND'\n y obj 0.5 c1 1\n" +
		"RHS\n B c1 4.5\n" + sides + "\nBOUNDS\n" + bounds + "\nENDATA\n"
}

const maximise = "NAME t\nOBJSENSE\n    MAX"

const fixedMPS = `NAME          SPACES
ROWS
 N  THE COST
 G  ROW 1
COLUMNS
    COL 1     THE COST           2.0   ROW 1              1.0
    COL 2     THE COST           3.0   ROW 1              1.0
RHS
              ROW 1              5.0
BOUNDS
 UP BND       COL 1              4.0
ENDATA
`

// Each sample names the solvers whose own readers must agree with ours.
var samples = []struct {
	name, text string
	optimum    float64
	peers      string
}{
	{"OBJSENSE", mps(maximise, "", " PL B x"), 4.25, "highs lp_solve"},
	{"OBJSENSE on one line", mps("NAME t\nOBJSENSE MAXIMIZE", "", " PL B x"), 4.25, ""},
	{"OBJSENSE first, in column 1", mps("OBJSENSE\nmax\nNAME t", "", " PL x"), 4.25, ""},
	{"PuLP's comment", mps("*SENSE:Maximize\nNAME t", "", " LO B x 0"), 4.25, ""},
	{"a marker alone is binary", mps(maximise, "", ""), 2.75, "highs"},
	{"constant", mps(maximise, " B obj -10", " UP B x 2"), 13.25, "highs"},
	{"range", mps("NAME t", "RANGES\n R c1 -2", " UP B x 9"), 1.25, "highs lp_solve"},
	{"second set", mps(maximise, " C c1 1", " UP B x 9\n UP C x 1"), 4.25, ""},
	{"negative upper bound", mps(maximise, "", " FX B x 1\n UP B y -2"), 0, ""},
	{"free below", mps("NAME t", "RANGES\n R c1 6", " LI B x 2\n UI B x 3\n MI B y"), 0.25, "highs"},
	{"semi-continuous", mps(maximise, "", " UP B x 4\n LO B y 1\n SC B y 3"), 4, "highs"},
	{"fixed columns", fixedMPS, 11, ""},
	{"ranges on E and G", "NAME\nROWS\n N o\n N other\n E a\n E b\n G c\nCOLUMNS\n x o 1 a 1\n y o -1 b 1\n z o -1 c 1\n z other 9\n" +
		"RHS\n B a 5 b 5\n B c 1\nRANGES\n R a -2 b 2\n R c 3\nENDATA\n", 3 - 7 - 4, "highs"},

	{"CPLEX", "\\ a comment\nMaximize\n obj: 5 x + 4y\nSubject To\n c1: 6 x + 4 y <= 24\n x\n + 2 y <= 6\nGeneral\n x y\nEnd\n", 20, "highs"},
	{"CPLEX constant", "max\n 2 x + 3\nst\n x <= 2\nend\n", 7, "highs"},
	{"CPLEX repeated terms", "max x + x - y\nst\n x + 2 x + 1 <= 7\nend", 4, ""},
	{"CPLEX bounds", "MINIMIZE\n a + b + c - d + 2e1 e1\nSUBJECT TO\n r: a + d >= -3\nBOUNDS\n a free\n -2 <= b <= 5\n c = 4\n -inf <= d <= 1\n e1 >= 1\nEND\n",
		-4 - 2 + 4 - 1 + 20, "highs"},
	{"CPLEX range", "min\n x + y\ns.t.\n r: 2 <= x + y =< 3\nend", 2, ""},
	{"CPLEX binaries", "max\n x[1,2] + y(3)\nst\n c: x[1,2] + y(3) <= 9\nbounds\n y(3) = 0\nbinaries\n x[1,2] y(3)\nend", 1, ""},
	{"CPLEX keywords as names", "max\n obj: bin + end\nst\n bounds: bin + end <= 9\nbounds\n end <= 2\n bin <= 3\nend", 5, ""},
	{"CPLEX semi-continuous", "min\n x\nst\n x >= 1\nbounds\n 3 <= x <= 5\nsemi-continuous\n x\nend\n", 3, "highs"},

	{"lp_solve", "/* a\ncomment */ max: 5x + 4 y; // another\nc1: 6 x + 4 y <= 24;\nx + 2 y <= 6;\nint x, y;\n", 20, "lp_solve"},
	{"lp_solve constant", "max: 3 + 2x + 4;\nc: x <= 2;\n", 11, "lp_solve"},
	{"lp_solve both sides", "max: x;\n3 x + 2 >= 4 x - 4 + y;\n8 >= y + x;\n", 6, "lp_solve"},
	{"lp_solve bounds", "min: x + y - z;\nc: x + y + z >= -99;\nx >= -5;\n-2 y <= 6;\n1 <= z <= 7;\n", -15, "lp_solve"},
	{"lp_solve named row is no bound", "min: x;\nc: x >= -5;\n", 0, "lp_solve"},
	{"lp_solve equation is a bound", "min: x + y;\nc: x + y <= 9;\nx = -2;\ny >= 1;\n", -1, "lp_solve"},
	{"lp_solve extra side", "min: x + y;\nc: x + y <= 6;\nc: >= 2;\n", 2, "lp_solve"},
	{"lp_solve range", "min: x + y;\n3 <= x + y + 1 <= 6;\n", 2, "lp_solve"},
	{"lp_solve bin overrides", "max: x + y;\nc: x + y <= 9;\nx <= 0;\ny <= 5;\nbin x y;\n", 2, "lp_solve"},
	{"lp_solve free", "min: x + y;\nc: x >= -4;\nd: y >= -1;\ny >= -1e30;\nfree x;\n", -5, "lp_solve"},
	{"lp_solve implied plus", "max: 2 x 3 y;\nc: x y <= 2;\n", 6, "lp_solve"},
	{"lp_solve semi-continuous", "min: x;\nc: x >= 1;\n3 <= x <= 5;\nsec x;\n", 3, "lp_solve"},
}

func optimum(t *testing.T, backend backends.Backend, text string) float64 {
	t.Helper()
	f, err := modelfile.Read(strings.NewReader(text), modelfile.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	r, err := backends.Solve(t.Context(), backend, f.Model, backends.Options{})
	if err != nil || r.Status != backends.Optimal {
		t.Fatalf("got %+v, %v\n%s", r, err, text)
	}
	return r.Objective + f.Constant
}

func expectNear(t *testing.T, reader string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-6 {
		t.Errorf("by %s the optimum is %g, want %g", reader, got, want)
	}
}

func save(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSamplesMeanTheSameOnEachBackend(t *testing.T) {
	backendtest.Each(t, func(t *testing.T, backend backends.Backend) {
		for _, s := range samples {
			t.Run(s.name, func(t *testing.T) { expectNear(t, "our reader", optimum(t, backend, s.text), s.optimum) })
		}
	})
}

func TestSolversReadTheSamplesAsWeDo(t *testing.T) {
	for _, s := range samples {
		name, flag := "model.lp", "-lp"
		if strings.Contains(s.text, "ENDATA") {
			name, flag = "model.mps", "-fmps"
		}
		for peer := range strings.FieldsSeq(s.peers) {
			t.Run(s.name+"/"+peer, func(t *testing.T) {
				if peer == "highs" {
					expectNear(t, peer, readertest.HiGHS(t, save(t, name, s.text)), s.optimum)
					return
				}
				expectNear(t, peer, readertest.LPSolve(t, flag, save(t, name, s.text)), s.optimum)
			})
		}
	}
}

func TestOurOwnFilesKeepTheirMaximum(t *testing.T) {
	backend := backendtest.Require(t, "highs")
	g, p := clubtest.Random(10, 2.5, 4), club.Problem{K: 3, Include: []int{1}, Exclude: []int{2}}
	for _, name := range []string{"recursive", "walk-count", "cut-like"} {
		f, _ := formulation.Lookup(name)
		m, err := f.Build(t.Context(), g, p, formulation.Options{AllRows: true})
		if err != nil {
			t.Fatal(err)
		}
		for _, options := range []model.WriteOptions{{Format: model.MPS}, {Format: model.MPS, ObjSense: true}, {Format: model.CPLEX}, {Format: model.LPSolve}} {
			var text strings.Builder
			options.Comments = []string{"a label; */ End"}
			if err := m.Write(t.Context(), &text, options); err != nil {
				t.Fatal(err)
			}
			expectNear(t, fmt.Sprint(name, options), optimum(t, backend, text.String()), float64(clubtest.Optimum(g, p)))
		}
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, text)
	w.Close()
	return packed.String()
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	backend := backendtest.Require(t, "highs")
	for _, s := range samples {
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s.text)
		for form, text := range map[string]string{
			"gzip": gzipped(s.text), "BOM": "\ufeff" + s.text, "UTF-16": utf16, "blank lines": "\n \n" + s.text + "\n\n",
			"CRLF": strings.ReplaceAll(s.text, "\n", "\r\n"), "CR": strings.ReplaceAll(s.text, "\n", "\r"), "Ctrl-Z": s.text + "\x1a",
		} {
			expectNear(t, s.name+" with "+form, optimum(t, backend, text), s.optimum)
		}
	}
}

var faults = []struct{ text, message string }{
	{"", "empty"},
	{"1 2\n2 3\n", "not an MPS, CPLEX LP or lp_solve LP file"},
	{gzipped(fixedMPS)[:40], "cut off"},
	{strings.TrimSuffix(fixedMPS, "ENDATA\n"), "line 11: the file is cut off"},
	{mps("NAME\nOBJSENSE\n UP", "", ""), "line 3: OBJSENSE must be MAX or MIN"},
	{mps("NAME", " B c2 1", ""), `line 12: row "c2" is not declared`},
	{mps("NAME", " B c1 1", ""), "two entries in RHS"},
	{mps("NAME", "", " UP B x"), `line 14: a bound of type "UP" needs a value`},
	{mps("NAME", "", " UP B x 1_0"), "not a number"},
	{mps("NAME", "", " LO B x 1e30"), `no number lies between the bounds of "x"`},
	{mps("NAME", "", " UP B x 1,5"), `"1,5" is not a number`},
	{mps("NAME", "", " UP B x NaN"), "not a number"},
	{mps("NAME", "", " XX B x 1"), "unknown type of bound"},
	{mps("NAME", "", "QUADOBJ\n x x 1"), "quadratic terms cannot be read"},
	{mps("NAME", "", "SOS\n S1 a"), "special ordered sets cannot be read"},
	{strings.Replace(mps("NAME", "", ""), "RHS", " sides", 1), "line 10: expected a name, then"},
	{"*<meta creator='lp_solve v5.5'>\nROWS\n L capacity\n L capacity\n", "write the file with -wfmps"},
	{"max\n x\nst\n x <= 1\ngeneral\n x // whole\nend", `found "/"`},
	{mps("NAME", "", "EXTRAS"), "unknown section"},
	{"max\n x\nst\n x <= 5\nend\nbounds\n x <= 1\nend", "line 6: there is text after End"},
	{"max\n bin + y\nst\n bin + y <= 1.5\ngeneral\nbin\ny\nend", `line 6: "bin" may be a variable or a heading`},
	{"max\n 1,5x\nst\n x <= 1\nend", `"1,5" is not a number`},
	{"max\n x + 3/4\nst\n x <= 1\nend", `found "/"`},
	{"max\n x\nst\n 3 >= x\n - y <= 2\nend", "a range must read"},
	{"max\n x\x1by\nst\nend", "control character"},
	{"max: x;\nc: x + y <= 4\nint x;", `line 3: expected ";", found "int"`},
	{"max: x;\nc: x + y <= 4;\nint x\nbin y;", `line 4: expected ";", found "bin"`},
	{"max: x;\nc: x + y <= 4;\nc: <= 9;", "already has a limit"},
	{"max\n x\nst\n x <= 1\n", "line 4: the file is cut off: expected End"},
	{"max\n x y\nst\n x <= 1\nend", `line 2: expected +, - or Subject To, found "y"`},
	{"max\n x\nst\n x <= y\nend", `line 4: expected a number, found "y"`},
	{"max\n x\nst\n x <= 2 y + z <= 1\nend", "right-hand side must be one number"},
	{"max\n x + [ x ^ 2 ] / 2\nst\nend", "quadratic terms"},
	{"max\n x\nst\n b = 1 -> x <= 1\nend", "indicator constraints"},
	{"max\n x\nst\n x <= 1\nsos\n s: S1:: x:1\nend", "special ordered sets"},
	{"max\n 1e30 x\nst\nend", "infinite"},
	{"max: x;\nc: x <= 1", `line 2: the file is cut off: expected ";"`},
	{"max: x;\nc: x + y <= 1\nd: x <= 2;", `line 3: expected ";", found "d"`},
	{"max: x;\nx + y <= 1\nx <= 2;", "is a semicolon missing?"},
	{"max: x;\nc: x <= 1;\n/* never closed", "line 3"},
	{"max: x;\nc: x <= 1;\nsos2\ns: x:1;", "special ordered sets"},
	{"c: x <= 1;", "expected max: or min:"},
	{"max: x;\nc: >= 1;", `no earlier row is called "c"`},
	{"max\n x\nst\n x\u00a0+ y <= 1\nend", `line 4: "x\u00a0" holds the character U+00A0`},
	{"max\n x\nst\n x\u2212y <= 1\nend", "U+2212"},
	{"max: x;\nc: x \u2013 y <= 1;", "U+2013"},
	{"max: x;\nc: x\u200b + y <= 1;", "U+200B"},
	{"max: ;", "no variables"},
}

func load(text string) error {
	_, err := modelfile.Read(strings.NewReader(text), modelfile.Options{})
	return err
}

func TestFaultsAreNamed(t *testing.T) {
	for _, fault := range faults {
		if err := load(fault.text); err == nil || !strings.Contains(err.Error(), fault.message) {
			t.Errorf("got %v, want %q, for\n%s", err, fault.message, fault.text)
		}
	}
}

// Whatever the file holds, an error is one line that is safe on a terminal.
func FuzzRead(f *testing.F) {
	for _, s := range samples {
		f.Add(s.text)
	}
	for _, r := range readings {
		f.Add(r.text)
	}
	for _, fault := range faults {
		f.Add(fault.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if err := load(text); err != nil && strings.ContainsAny(err.Error(), "\n\r\x1b") {
			t.Errorf("the message %q holds a control character", err)
		}
	})
}
