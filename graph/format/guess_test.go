package format

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// kite is the graph that most tables here hold: a triangle with a tail.
const kite = "1-2|1-3|2-3|3-4|4-5|4-6"

// kiteRows writes a row for each edge of the kite. In the pattern, {u} and {v} are the
// ends, {i} counts from 0, {t} is a rising time and {k} alternates.
func kiteRows(pattern string) string {
	var text string
	for i, edge := range strings.Split(kite, "|") {
		u, v, _ := strings.Cut(edge, "-")
		text += strings.NewReplacer("{u}", u, "{v}", v, "{i}", strconv.Itoa(i), "{t}", strconv.Itoa(140+20*i), "{k}", strconv.Itoa(i%2)).Replace(pattern) + "\n"
	}
	return text
}

var guessReadings = []reading{
	{name: "time first", text: kiteRows("{t}\t{u}\t{v}\tNUR\tPAT"), graph: kite, says: "took column 2 and column 3 as the ends", quiet: true},
	{name: "time and nothing else", text: "140 11 12\n140 11 13\n160 12 13\n180 13 14\n200 14 15\n220 12 11\n", graph: "11-12|11-13|12-13|13-14|14-15", says: "column 2 and column 3", quiet: true},
	{name: "each end with its age", text: strings.Repeat("1,4,2,6\n1,4,3,2\n2,6,3,2\n3,2,4,1\n4,1,5,3\n4,1,6,5\n", 3), graph: kite, says: "column 1 and column 3"},
	{name: "time last", text: kiteRows("{u} {v} 1082040{t}"), graph: kite, says: "ignored the rest", quiet: true},
	{name: "layer first", text: kiteRows("7 {u} {v} 1"), graph: kite, says: "column 4 as the weight", quiet: true},
	{name: "weighted star", text: "0 5 2\n0 6 2\n0 3 5\n0 4 2\n0 1 3\n0 2 4\n", graph: "0-1|0-2|0-3|0-4|0-5|0-6", says: "column 3 as the weight", quiet: true},
	{name: "weights among the targets", text: "1 4 2\n1 5 2\n1 6 4\n2 4 5\n2 5 1\n2 6 1\n3 4 3\n", graph: "1-4|1-5|1-6|2-4|2-5|2-6|3-4", says: "warning: took column 1 and column 2 as the ends"},
	{name: "two rows of headings", text: "Who,,How\np,q,n\n" + kiteRows("{u},{v},1"), graph: kite, says: "skipped the title on line 1", quiet: true},
	{name: "thousands in ids", text: kiteRows("{t}\t1,00{u}\t1,00{v}"), graph: "1,001-1,002|1,001-1,003|1,002-1,003|1,003-1,004|1,004-1,005|1,004-1,006", says: "column 2 and column 3"},
	{name: "error in the first cell", text: "#DIV/0!\t7\t1\n" + kiteRows("{t}\t{u}\t{v}") + kiteRows("1{t}\t{v}\t{u}"), graph: "1-2|1-3|1-7|2-3|3-4|4-5|4-6", says: "column 2 and column 3"},
	{name: "times and one end", text: "20 101\n40 101\n60 102\n80 103\n90 102\n", graph: "101-20|101-40|102-60|102-90|103-80", says: "warning: column 1 and column 2 share no name"},
	{name: "respondent last", text: "Friend 2,Friend 1,Name\nc,b,a\n,c,b\n,d,c\n,,d\n", graph: "a-b|a-c|b-c|c-d", says: "as those that it names", quiet: true},
	{name: "row numbers", text: "nr,wer,wen\n" + kiteRows("{i},{u},{v}"), graph: kite, says: `"wer" and "wen"`, quiet: true},
	{name: "twin times", text: "start_time,end_time,p,q\n" + kiteRows("{i}.5,{t}.5,{u},{v}"), graph: kite, says: `"p" and "q"`, quiet: true},
	{name: "dates headed as ends", text: "from,to,p,q\n" + kiteRows("2020-01-0{u},2021-01-0{v},{u},{v}"), graph: kite, says: `"p" and "q"`, quiet: true},
	{name: "ids beside names", text: "#Row\tGene A\tGene B\tSymbol A\tSymbol B\tScore\n" + kiteRows("9{i}\t{u}\t{v}\tG{u}\tG{v}\t-") + "99\t1\t2\tG1\tG2\t0.5\n",
		graph: kite, says: `"Gene A" and "Gene B" as the ends and ignored`, quiet: true},
	{name: "an id and a name are missing", text: "Gene A,Gene B,Symbol A,Symbol B\n" + kiteRows("{u},{v},G{u},G{v}") + "6,-,G6,G7\n1,2,G1,\n", graph: kite, says: "warning: 1 row has only one end, taken as a vertex (--columns 3,4"},
	{name: "two likely pairs", text: "p,q,r,s\n" + kiteRows("{u},{v},n{k},n{i}") + "1,2,n3,n2\n", graph: kite, says: `warning: took "p" and "q" as the ends, but they may be "r" and "s" (--columns p,q or --columns r,s`},
	{name: "third column of names", text: "From,To,Cc\na,b,c\nb,c,a\na,c,b\n", graph: "a-b|a-c|b-c", says: `warning: took "From" and "To" as the ends, but "Cc" names vertices too (--columns From,To+Cc`},
	{name: "several targets by flag", text: "From,To,Cc\na,b,c\nb,d,\n", options: Options{Columns: []string{"From", "To+Cc"}}, graph: "a-b|a-c|b-d"},
	{name: "manager", text: "id,name,pay,manager_id\n1,a,50,\n2,b,40,1\n3,c,40,1\n4,d,30,2\n", graph: "1-2|1-3|2-4", says: `"id" and "manager_id"`, quiet: true},
	{name: "nominations", text: "id,sex,n1,n2,n3\n1,1,2,3,0\n2,2,3,0,0\n3,1,4,0,0\n4,2,5,6,0\n5,1,4,0,0\n6,1,0,0,0\n", graph: kite, says: "as those that it names", quiet: true},
	{name: "nominations without a header", text: "a,b,c\nb,c,\nc,d,\nd,,\ne,,\n", graph: "a-b|a-c|b-c|c-d|e", says: "as those that it names", quiet: true},
	{name: "lists in cells", text: "From,To\na,b|c\nb,c\nc,a|b\n", graph: "a-b|a-c|b-c", says: "split cells", quiet: true},
	{name: "lists from Python", text: "id,friends\n1,\"[2, 3]\"\n2,[3]\n3,[]\n", graph: "1-2|1-3|2-3", says: "split cells", quiet: true},
	{name: "lists in doubt", text: "From,To\na,b;x;y\nb,a\n", graph: "a-b|a-b;x;y", says: "warning: took cells such as \"b;x;y\" as one name, though the parts are vertices (--columns From,To+ splits"},
	{name: "lists by flag", text: "From,To\na,x;y\n", options: Options{Columns: []string{"From", "To+"}}, graph: "a-x|a-y"},
	{name: "both ends in a cell", text: "SUID,name,selected\n" + kiteRows("8{i},{u} (interacts with) {v},false"), graph: kite, says: `both ends from "name"`, quiet: true},
	{name: "unknown header", text: "Prestamista,Deudor\nA Lee,B Wu\nB Wu,C Xi\nC Xi,A Lee\n", graph: "A Lee-B Wu|A Lee-C Xi|B Wu-C Xi", says: "took line 1 as a header", quiet: true},
	{name: "pandas over names", text: "0,1\na,b\nb,c\n", graph: pathABC},
	{name: "pandas over numbers", text: "0,1\n11,12\n12,13\n", graph: "11-12|12-13"},
	{name: "pandas or an edge", text: "0,1\n3,4\n1,2\n4,5\n2,3\n", graph: "0-1|1-2|2-3|3-4|4-5", says: "warning: took line 1 as an edge, though it may number"},
	{name: "path from 0", text: "0,1\n1,2\n2,3\n3,4\n4,5\n", graph: "0-1|1-2|2-3|3-4|4-5"},

	{name: "every pair", text: "p,q,knows\na,b,yes\na,c,no\na,d,no\nb,c,yes\nb,d,no\nc,d,no\n", graph: pathABC + "|d", says: `took "knows" as saying`, quiet: true},
	{name: "every pair, two relations", text: "ego,alter,aid,kin\na,b,1,0\na,c,0,1\na,d,0,0\nb,c,1,0\nb,d,0,0\nc,d,0,1\n", graph: pathABC + "|d", says: "warning: every pair has a row, so took \"aid\" as saying which are tied (--columns ego,alter,kin"},
	{name: "every pair weighed", text: "a b .1\na c .2\na d .3\nb c .4\nb d .5\nc d .6\n", graph: "a-b|a-c|a-d|b-c|b-d|c-d", says: "warning: every pair has a weight, so the graph is complete (--min-weight"},
	{name: "plain complete graph", text: "a b\na c\na d\nb c\nb d\nc d\n", graph: "a-b|a-c|a-d|b-c|b-d|c-d"},
	{name: "class taken as a weight", text: kiteRows("{u} {v} {k}") + "1 2 1\n", graph: "1-2|1-3|3-4|4-6|5", says: "warning: dropped 3 of the 7 rows for a 0 or a blank in column 3 (--columns 1,2 keeps them"},
	{name: "loops", text: "from,to\na,a\nb,b\nc,c\nd,d\n", graph: "a|b|c|d", says: "warning: 4 of the 4 rows are loops"},
	{name: "no shared names", text: "p,q,year\nann,x,1999\nann,y,1998\nbo,y,2003\ncy,z,2001\n", graph: "ann-x|ann-y|bo-y|cy-z", says: `warning: "p" and "q" share no name`},
	{name: "combined score", text: "protein1 protein2 fusion text_score combined_score\na b 0 900 800\nb c 0 0 700\nc d 900 900 400\n", options: Options{MinWeight: new(700.0)}, graph: pathABC + "|d", says: `"combined_score" as the weight`, quiet: true},
	{name: "two likely weights", text: "from,to,calls,texts\na,b,5,1\nb,c,1,5\n", options: Options{MinWeight: new(2.0)}, graph: "a-b|c", says: `warning: took "calls" as the weight, but it may be "texts"`},
	{name: "vertices with attributes", text: "Person,Office,Age\na,x,31\nb,y,45\nc,x,28\nd,x,52\ne,y,33\nf,y,31\n", fails: "line 1: this looks like a table of vertices"},
	{name: "ids and names", text: "1,a\n2,b\n3,c\n4,d\n", fails: "a table of vertices"},
	{name: "measurements", text: "0.1 2.5 3.5\n0.2 2.7 3.1\n0.4 2.2 3.3\n0.3 2.9 3.6\n0.7 2.1 3.2\n", fails: "no two of the 3 columns look like the ends"},

	{name: "layer of a table", text: "from,to,type\na,b,kin\nb,c,work\nc,d,kin\n", options: Options{Layer: "work"}, graph: "a|b-c|d", says: `took relation 2 of 2, "work"`, quiet: true},
	{name: "unknown layer of a table", text: "from,to,type\na,b,kin\n", options: Options{Layer: "work"}, fails: `no row has the relation "work" (--layer chooses from "kin")`},
	{name: "all relations", text: pajekRelations, options: Options{Layer: "all"}, graph: pathABC, says: "merged 2 layers", quiet: true},
	{name: "all matrices", text: dlLayers, options: Options{Layer: "ALL"}, graph: pathABC, says: "3 vertices, 2 edges; merged 2 layers", quiet: true},
	{name: "all of one layer", text: "a b\nb c\n", options: Options{Layer: "all"}, graph: pathABC},
	{name: "relations named by numbers", text: pajekVertices + "*Arcs :1 \"2\"\n1 2\n*Arcs :2 \"1\"\n2 3\n", options: Options{Layer: "all"}, graph: pathABC, says: "merged"},

	{name: "short calls add up", text: "caller,callee,minutes\na,b,2\nb,a,2\na,b,1\nb,c,5\nc,d,4\n", options: Options{SumWeights: true, MinWeight: new(5.0)}, graph: pathABC + "|d", says: "2 repeated edges, 1 tie below"},
	{name: "fractions add up", text: "a b 0.7\na b 0.1\n", options: Options{SumWeights: true, MinWeight: new(0.8)}, graph: "a-b", says: "as the weight"},
	{name: "repeats count", text: "a b 1600000000\nb a 1600000020\nb c 1600000040\n", options: Options{SumWeights: true, MinWeight: new(2.0)}, graph: "a-b|c", says: "ignored the rest"},
	{name: "a symmetric matrix counts once", text: ",a,b,c\na,0,3,2\nb,3,0,4\nc,2,4,0\n", options: Options{SumWeights: true, MinWeight: new(3.0)}, graph: pathABC},
	{name: "layers add up", text: "dl n=3 nm=2\ndata:\n0 1 1\n1 0 0\n1 0 0\n0 1 0\n1 0 0\n0 0 0\n", options: Options{Layer: "all", SumWeights: true, MinWeight: new(2.0)}, graph: "1-2|3", says: "merged"},
}

const (
	attendance    = ",e1,e2,e3\na,1,1,0\nb,1,1,1\nc,0,0,1\nd,0,0,0\n"
	attendanceIDs = "person_id,event_id\n1,1\n1,2\n2,2\n3,1\n2,3\n"
)

var twoModeReadings = []reading{
	{name: "people by events", text: attendance, graph: "a-e1|a-e2|b-e1|b-e2|b-e3|c-e3|d", says: "4 rows and 3 columns are different vertices (--project rows", quiet: true},
	{name: "more events than people", text: "Name,p,q,r\na,x,,x\nb,,x,x\n", graph: "a-p|a-r|b-q|b-r", says: "two modes", quiet: true},
	{name: "square", text: ",p,q\na,1,0\nb,1,1\n", graph: "a-p|b-p|b-q", says: "two modes", quiet: true},
	{name: "numbered people", text: "id,p,q\n7,1,0\n8,1,1\n9,0,1\n", graph: "7-p|8-p|8-q|9-q", says: "two modes", quiet: true},
	{name: "years", text: "Name,2001,2002,2003\na,1,0,0\nb,1,1,0\n", graph: "2001-a|2001-b|2002-b|2003", says: "two modes", quiet: true},
	{name: "totals and an attribute", text: "Name,Sex,p,q,r,s,Total\na,F,1,0,0,0,1\nb,M,1,1,0,0,2\nc,F,0,0,1,0,1\nd,F,0,0,0,1,1\n", graph: "a-p|b-p|b-q|c-r|d-s", says: `ignored the column "Sex"`, quiet: true},
	{name: "groups of events", text: "Who,Spring,,\nName,p,q,r\na,1,0,1\nb,0,1,1\n", graph: "a-p|a-r|b-q|b-r", says: "skipped the title", quiet: true},
	{name: "units and remarks", text: "Name,p,q,Note\n,-,-,\na,1,0,new\nb,0,1,left\nc,0,1,new\nd,0,1,new\ne,0,1,new\n", graph: "a-p|b-q|c-q|d-q|e-q", says: `ignored the column "Note"`, quiet: true},
	{name: "bare", text: "1 0 0 1\n1 1 1 0\n", graph: "L1-R1|L1-R4|L2-R1|L2-R2|L2-R3", says: "warning: the matrix has 2 rows and 4 columns"},
	{name: "bare and square", text: "1 0 0 0\n1 0 0 0\n0 0 0 0\n0 0 0 1\n", options: Options{TwoMode: true}, graph: "L1-R1|L2-R1|L3|L4-R4|R2|R3", says: "two modes", quiet: true},
	{name: "headings that R rewrote", text: ",A.Lee,B.Wu\nA Lee,0,1\nB Wu,0,0\n", graph: "A Lee-B Wu"},
	{name: "projected rows", text: attendance, options: Options{Project: Rows}, graph: pathABC + "|d", says: "joined the rows", quiet: true},
	{name: "projected columns", text: attendance, options: Options{Project: Columns}, graph: "e1-e2|e1-e3|e2-e3", says: "joined the columns", quiet: true},
	{name: "two shared events", text: attendance, options: Options{Project: Rows, SumWeights: true, MinWeight: new(2.0)}, graph: "a-b|c|d", says: "1 tie below"},
	{name: "ids that overlap", text: attendanceIDs, graph: "1-2|1-3|2-3", says: "warning: \"person_id\" and \"event_id\" may number different kinds of vertex, and equal numbers were taken as one vertex (--two-mode"},
	{name: "ids kept apart", text: attendanceIDs, options: Options{TwoMode: true}, graph: "L1-R1|L1-R2|L2-R2|L2-R3|L3-R1", says: "start with L", quiet: true},
	{name: "ids projected", text: attendanceIDs, options: Options{Project: Rows}, graph: "1-2|1-3", says: "joined", quiet: true},
	{name: "names need no marks", text: "a,p\nb,p\n", options: Options{TwoMode: true}, graph: "a-p|b-p"},
	{name: "KONECT projected", text: "% bip unweighted\n1 1\n2 1\n", options: Options{Project: Rows}, graph: "1-2", says: "joined"},
	{name: "Pajek projected", text: "*Vertices 3 2\n1 a\n2 b\n3 p\n*Edges\n1 3\n3 2\n", options: Options{Project: Rows}, graph: "a-b", says: "joined"},
	{name: "one mode projected", text: "*Vertices 3\n*Edges\n1 2\n2 3\n", options: Options{Project: Rows}, fails: "does not have two modes"},
	{name: "unknown mode", text: attendance, options: Options{Project: "people"}, fails: `cannot project onto "people" (--project rows or --project columns`},
}

var sifReadings = []reading{
	{name: "lists and lone vertices", text: "a pp b c\nb pp c\nc pd d\ne\n", graph: "a-b|a-c|b-c|c-d|e", says: "read as SIF"},
	{name: "tabs", text: "A Lee\tworks with\tB Wu\tC Xi\n", options: Options{Name: "a.sif"}, graph: "A Lee-B Wu|A Lee-C Xi"},
	{name: "numbers", text: kiteRows("{u} pp {v}"), graph: kite, says: "column 1 and column 3", quiet: true},
	{name: "one relation", text: "a pp b\nb pd c\n", options: Options{Format: SIF, Layer: "pd"}, graph: "a|b-c", says: `relation 2 of 2, "pd"`},
	{name: "cut off", text: "a pp b\nb pp", options: Options{Name: "a.sif"}, fails: "line 2: expected a vertex, a relation and another"},
}

func TestGuesses(t *testing.T)  { check(t, guessReadings) }
func TestTwoModes(t *testing.T) { check(t, twoModeReadings) }
func TestSIF(t *testing.T)      { check(t, sifReadings) }

// TestEvidenceFromAllOver hides the evidence from the first rows, which have one source.
func TestEvidenceFromAllOver(t *testing.T) {
	var text strings.Builder
	const n = 3000
	for u := range 40 {
		for v := u + 1; v < n; v += 7 {
			fmt.Fprintf(&text, "%d,%d,%d\n", v*v%5, u*70, v)
		}
	}
	g, report, err := Read(strings.NewReader(text.String()), Options{})
	if err != nil || !strings.Contains(report.String(), "took column 2 and column 3 as the ends") {
		t.Fatal(g, report, err)
	}
}

func TestProjectionKeepsToTheLimit(t *testing.T) {
	var text strings.Builder
	for v := range 32_000 {
		fmt.Fprintf(&text, "%d 1\n", v)
	}
	check(t, []reading{{name: "one large event", text: text.String(), options: Options{Project: Rows}, fails: "511984000 ties, more than the limit"}})
}

func TestFirstEdges(t *testing.T) {
	g, report, err := Read(strings.NewReader("9 4\n4 9\n4 4\n2 4\n7 2\n1 2\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range report.FirstEdges {
		got = append(got, g.Label(int(e.U))+"-"+g.Label(int(e.V)))
	}
	if want := []string{"9-4", "2-4", "7-2"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// TestMessagesNameNoFlag keeps the command's words out of the library.
func TestMessagesNameNoFlag(t *testing.T) {
	flag := regexp.MustCompile(`(^|[ (])--[a-z]`)
	for _, r := range allReadings() {
		if _, report, err := Read(strings.NewReader(r.text), r.options); flag.MatchString(fmt.Sprint(report, err)) {
			t.Errorf("%s: %v %v", r.name, report, err)
		}
	}
}
