package format

import (
	"strings"
	"testing"
)

var edgeListReadings = []reading{
	{name: "plain", text: "1 2\n2 3\n", graph: path123, says: "read as an edge list: 3 vertices, 2 edges"},
	{name: "plain rows among others", text: "1 2\n2\t3\n# c\n3 4\n4  5\n5 6\n6\n7 8\n", fails: "line 7: expected two vertices"},
	{name: "one edge", text: "1 0", graph: "0-1", says: "an edge list"},
	{name: "loops and repeats", text: "1 2\n2 1\n2 3\n3 3\n9 9\n", graph: path123 + "|9", says: "dropped 2 loops, 1 repeated edge"},
	{name: "stray spaces", text: "  1 \t 2 \n\n\n2\t3\t\n", graph: path123},
	{name: "aligned with tabs", text: "ann\t\tbo\nchristopher\tbo\nbo\t\tdi\nchristopher\tdi\n", graph: "ann-bo|bo-christopher|bo-di|christopher-di"},
	{name: "comments", text: "# a, b; c\n1 2 # first\n#9 9\n% x\n2 3\n", graph: path123},
	{name: "leading zeros", text: "07 7\n7 007\n", graph: "007-7|07-7"},
	{name: "long numbers", text: "123456789012345678901 5\n5 99999999999\n", graph: "123456789012345678901-5|5-99999999999"},
	{name: "quoted", text: "\"Ann Lee\" 'Bo Wu'\n\"Bo Wu\" \"C \\\"x\\\"\"\n", graph: `Ann Lee-Bo Wu|Bo Wu-C "x"`},
	{name: "apostrophes", text: "'t O'Neil\nO'Neil d'Arc\n", graph: "'t-O'Neil|O'Neil-d'Arc"},
	{name: "weights", text: "1 2 0.5\n2 3 7\n3 4 0\n4 5 NA\n", graph: path123 + "|4|5", says: "dropped 2 ties of weight 0 or NA; took column 1 and column 2 as the ends and column 3 as the weight"},
	{name: "decimal commas", text: "a b 1,5\nb c 2,5\nc d 0,0\nd a 0,5\n", options: Options{MinWeight: new(1.0)}, graph: pathABC + "|d", says: "1 tie below the minimum weight"},
	{name: "negative weights", text: "a b -1\nb c 1\n", graph: pathABC, says: "kept 1 tie of negative weight"},
	{name: "optional weights", text: "a b\nb c 2\nc d 0\nb a\nc b\n", graph: pathABC + "|d", says: "1 tie of weight 0"},
	{name: "bad weight", text: "1 2 1\n2 3 x\n3 4 1\n4 5 2\n", fails: `line 2: expected a weight, found "x"`},
	{name: "networkx", text: "a b {'weight': 2, 'x': 1}\nb c {}\nc d {'weight': 0}\n", graph: pathABC + "|d"},
	{name: "networkx tuples", text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", graph: "(0, 0)-(0, 1)|(0, 1)-(1, 1)"},
	{name: "numpy", text: "1.000000000000000000e+00 2.000000000000000000e+00\n2.000000000000000000e+00 3.000000000000000000e+00\n", graph: path123},
	{name: "R's write.table", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", graph: pathABC},
	{name: "arrows", text: "1 -> 2\n2 -> 3\n", graph: path123, says: "column 1 and column 3"},
	{name: "Cytoscape SIF", text: "a pp b\nb pd c\n", graph: pathABC, says: "column 1 and column 3"},
	{name: "bars in names", text: "sp|a sp|b\nsp|b sp|c\n", graph: "sp|a-sp|b|sp|b-sp|c"},
	{name: "hashtags", text: "#go #rust\n#rust #c\n", graph: "#c-#rust|#go-#rust"},
	{name: "row in a comment", text: "a b\n#x y\nb c\n", graph: pathABC, says: "1 comment shaped like a row"},
	{name: "header in a comment", text: "# src dst time\n1 2 0\n2 3 5\n", graph: path123},
	{name: "header", text: "node1 node2\n1 2\n2 3\n", graph: path123},
	{name: "title", text: "Friends in the third form\n1 2\n2 3\n", graph: path123, says: "skipped the title on line 1"},
	{name: "title over names", text: "Friends, third form\na b\nb c\n", graph: pathABC, says: "skipped the title"},
	{name: "odd name", text: "1 2\n2 3\n3 x\n", graph: path123 + "|3-x", says: `most names are numbers, but not "x"`},
	{name: "unquoted spaces", text: "Ann Bo\nBo Cy Young\nAnn Di\n", fails: "line 2: the row has 3 columns where most have 2"},
	{name: "lists of neighbours", text: "1 2 3 4\n2 3\n3 4\n", fails: "--format adjlist"},
	{name: "a sentence", text: "this is not a graph\n", fails: "line 1: cannot tell which of the 5 columns"},
	{name: "one name", text: "1 2\n3\n2 3\n", fails: `line 2: expected two vertices, found "3"`},
	{name: "one name first", text: "a\nb\nc\n", fails: "line 1: expected two vertices"},
	{name: "cut off", text: "1 2\n2 3\n3", fails: "line 3: the last row"},
	{name: "cut off in a weight", text: "1 2 1\n2 3 1\n3 4 1\n4 5", fails: "line 4: the last row has 2 of the 3 columns"},

	{name: "counts", text: "4 3\n" + "1 2\n2 4\n1 4\n", graph: "1-2|1-4|2-4|3", says: "took line 1 as the counts"},
	{name: "counts from 0", text: "3 2\n0 1\n1 2\n", options: Options{Header: WithHeader}, graph: "0-1|1-2"},
	{name: "counts or an edge", text: "3 2\n0 1\n1 2\n", graph: "0-1|1-2", says: "--header no"},
	{name: "counts as an edge", text: "3 2\n0 1\n1 2\n", options: Options{Header: NoHeader}, graph: "0-1|1-2|2-3"},
	{name: "counts over names", text: "3 2\na b\nb c\n", graph: pathABC},
	{name: "counts over weights", text: "3 2\n1 2 5\n2 3 6\n", graph: path123, says: "as the weight"},
	{name: "one count", text: "3\n1 2\n2 3\n", graph: path123},
	{name: "two counts", text: "4\n2\n1 2\n2 3\n", graph: path123 + "|4", says: "added 1 vertex"},
	{name: "three counts", text: "3 3 2\n1 2\n2 3\n", graph: path123},
	{name: "counts in words", text: "3 nodes, 2 edges.\n1\t2\n2\t3\n", graph: path123},
	{name: "nothing below the counts", text: "3 nodes, 2 edges.\n", fails: "line 1: the file ends after 0 of the 2 edges"},
	{name: "wrong count", text: "7\n1 2\n2 3\n", fails: "line 1: the count 7"},
	{name: "cut off below counts", text: "20 50\n" + chain(20), fails: "line 1: this seems to declare 50 edges, but 19 follow"},
	{name: "cut off below SNAP counts", text: "# Nodes: 9 Edges: 8\n1 2\n2 3\n", fails: "line 3: the file ends after 2 of the 8 edges that line 1 declares"},
	{name: "SNAP counts ignored", text: "# Nodes: 9 Edges: 8\n1 2\n2 3\n", options: Options{Header: NoHeader}, graph: path123},
	{name: "SNAP counts an edge once", text: "# Nodes: 3 Edges: 2\n1 2\n2 1\n2 3\n3 2\n", graph: path123},
	{name: "more than SNAP counts", text: "# Nodes: 3 Edges: 1\n1 2\n2 3\n", fails: "line 1: 1 edges are declared, but the file has 2"},
	{name: "KONECT", text: "% asym posweighted\n% 2 3 3\n1 2 1 999\n2 3 4 999\n", graph: path123, says: "dropped directions"},
	{name: "KONECT cut off", text: "% sym unweighted\n% 5 3 3\n1 2\n", fails: "1 of the 5 edges"},
	{name: "KONECT with two modes", text: "% bip unweighted\n1 1\n2 1\n", graph: "L1-R1|L2-R1", says: "two modes"},
}

var csvReadings = []reading{
	{name: "plain", text: "Source,Target\na,b\nb,c\n", graph: pathABC, says: "a table of edges"},
	{name: "no header", text: "a,b\nb,c\n", graph: pathABC},
	{name: "columns anywhere", text: "id,WEIGHT,TARGET,kind,SOURCE\n1,2,b,x,a\n2,1,c,y,b\n3,0,d,z,c\n", graph: pathABC + "|d"},
	{name: "source of the data", text: "source,from,to\nsurvey,a,b\nsurvey,b,c\n", graph: pathABC},
	{name: "semicolons", text: "von;nach;Gewicht\na;b;1,5\nb;c;1.234,5\nc;d;0,0\n", graph: pathABC + "|d", says: `"Gewicht" as the weight`},
	{name: "semicolons without a header", text: "a;b;1,5\nb;c;2,5\n", graph: pathABC, says: "column 3 as the weight"},
	{name: "commas in names between semicolons", text: "Lee, A;Wu, B\nWu, B;Xi, C\n", graph: "Lee, A-Wu, B|Wu, B-Xi, C"},
	{name: "semicolons in a last column", text: "a,b,x;y\nb,c,x;z\n", graph: pathABC, says: "ignored the rest"},
	{name: "tabs", text: "Ann Lee\tWu, B\nWu, B\tCy\n", graph: "Ann Lee-Wu, B|Cy-Wu, B"},
	{name: "bars", text: "a | b\nb | c\n", graph: pathABC},
	{name: "Excel's separator line", text: "sep=:\na:b\nb:c\n", graph: pathABC},
	{name: "given separator", text: "a:b\nb:c\n", options: Options{Separator: ":"}, graph: pathABC},
	{name: "spaces in names", text: "Ann Lee,Bo Wu\nBo Wu,Cy Xi\n", graph: "Ann Lee-Bo Wu|Bo Wu-Cy Xi"},
	{name: "quotes", text: "from,to\n \"a,1\" , \"b \"\"x\"\"\"\n\"two\nlines\",\"a,1\"\n", graph: "a,1-b \"x\"|a,1-two\nlines"},
	{name: "line after a long field", text: "from,to,weight\n\"two\nlines\",b,1\nb,c,x\n", fails: "line 4: expected a weight"},
	{name: "open quote", text: "from,to\na,b\n\"c,d\ne,f\n", fails: "line 3: a quote opens"},
	{name: "unquoted comma", text: "from,to\na,b\nLee, A,c\n", fails: "line 3: the row has 3 columns and the header 2"},
	{name: "blank rows and margins", text: ",,,\n,Source,Target,\n,a,b,\n,,,\n, b ,\u00a0c,\n", graph: pathABC},
	{name: "margin without a header", text: ",a,b\n,b,c\n", graph: pathABC},
	{name: "titles", text: "Friends,,\nExported,2024,\n\nSource,Target,Weight\na,b,1\nb,c,1\n", graph: pathABC, says: "skipped 2 lines of title"},
	{name: "title without a header", text: "Friends\na,b\nb,c\n", graph: pathABC, says: "skipped the title"},
	{name: "total", text: "Source,Target,Weight\na,b,1\nb,c,1\nTotal,,2\n", graph: pathABC, says: "skipped the total on line 4"},
	{name: "joined files", text: "Source,Target\na,b\n\ufeffSource,Target\nb,c\n", graph: pathABC},
	{name: "R's write.csv", text: "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", graph: pathABC, says: `took "V1" and "V2"`},
	{name: "pandas index", text: ",0,1\n0,5,6\n1,6,7\n2,7,8\n", graph: "5-6|6-7|7-8", says: `took "0" and "1"`},
	{name: "pandas floats", text: "source,target\n1,2.0\n2,3.0\n4,\n", graph: path123 + "|4", says: "1 row has only one end"},
	{name: "missing number", text: "source,target\n1,2\n2,3\n4,NA\n", graph: path123 + "|4", says: "only one end"},
	{name: "missing name", text: "source,target\na,NA\n", graph: "NA-a", says: `took "NA" as the name of a vertex`},
	{name: "blank weight", text: "source,target,weight\na,b,1\nb,c,2\nc,d,\n", graph: pathABC + "|d", says: "1 tie of weight 0 or NA"},
	{name: "blank column of weights", text: "source,target,weight\na,b,\nb,c,\n", graph: pathABC},
	{name: "paired headings", text: "score,Gene A,Gene B\n1,a,b\n2,b,c\n", graph: pathABC, says: `"score" as the weight`},
	{name: "prefixed headings", text: "year,source_id,target_id\n2020,1,2\n2021,2,3\n", graph: path123, says: `"source_id" and "target_id"`},
	{name: "unknown headings", text: "date,lender,borrower\n2020-01-01,a,b\n2020-01-02,b,c\n", options: Options{Header: WithHeader}, graph: pathABC, says: `"lender" and "borrower"`},
	{name: "likely header", text: "Person,Friend\na,b\nb,c\n", graph: pathABC, says: "took line 1 as a header (--header no"},
	{name: "doubtful header", text: "lender,borrower\na,b\nb,c\n", graph: pathABC + "|borrower-lender", says: "--header yes"},
	{name: "header by flag", text: "lender,borrower\na,b\nb,c\n", options: Options{Header: WithHeader}, graph: pathABC},
	{name: "no header by flag", text: "source,target\ntarget,x\n", options: Options{Header: NoHeader}, graph: "source-target|target-x"},
	{name: "numbered names", text: "user1,user2\nuser3,user4\nuser4,user5\n", graph: "user1-user2|user3-user4|user4-user5", says: "--header yes"},
	{name: "hashtags", text: "source,target\n#a,#b\n# note, to self\n#b,#c\n", graph: "#a-#b|#b-#c"},
	{name: "commented header", text: "# source, target, weight\n1,2,1\n2,3,1\n3,4,0\n", graph: path123 + "|4"},
	{name: "spellings", text: "from,to\nAnn,Bo\nann,Cy\n", graph: "Ann-Bo|Cy-ann", says: `"Ann" and "ann" are different`},
	{name: "accents composed or not", text: "from,to\nZo\u00eb,a\nZoe\u0308,b\n", graph: "Zoë-a|Zoë-b"},
	{name: "typography", text: "from,to\nAnn O'Neil,a\nAnn\u00a0O’Neil,b\n", graph: "Ann O'Neil-a|Ann O'Neil-b"},
	{name: "Markdown fence", text: "```csv\nfrom,to\na,b\nb,c\n```\n", graph: pathABC},
	{name: "words", text: "far,from\nfrom,to\nto,far\n", graph: "far-from|far-to|from-to"},
	{name: "header that names a vertex", text: "from,to\nto,far\n", graph: "far-to", says: "--header no makes it an edge"},
	{name: "Gephi's directions", text: "Source,Target,Type\na,b,Directed\n", graph: "a-b", says: "dropped directions"},
	{name: "thousands", text: "from,to,weight\na,b,\"1,200\"\n", options: Options{MinWeight: new(5.0)}, graph: "a|b", says: `took the weight "1,200" on line 2 as 1.2`},
	{name: "many scores", text: "protein1,protein2,s1,s2,s3,s4,s5,s6,s7,s8,s9\na,b,0,5,0,0,0,0,0,0,9\nb,c,0,0,0,0,7,0,0,0,9\n", graph: pathABC, says: "ignored the rest"},
	{name: "threshold on the only figures", text: "from,to,calls\na,b,5\nb,c,1\n", options: Options{MinWeight: new(2.0)}, graph: "a-b|c", says: `"calls" as the weight`},
	{name: "columns by name", text: "w,p,q\n1,a,b\n1,b,c\n0,c,d\n", options: Options{Columns: []string{"P", "q", "w"}}, graph: pathABC + "|d"},
	{name: "columns by number", text: "x,a,b,0\ny,b,c,0\n", options: Options{Columns: []string{"2", "3"}}, graph: pathABC},
	{name: "unknown column", text: "from,to\na,b\n", options: Options{Columns: []string{"from", "too"}}, fails: `no column "too" among "from", "to"`},
	{name: "one column", text: "from,to\na,b\n", options: Options{Columns: []string{"from"}}, fails: "SOURCE,TARGET"},
	{name: "only a header", text: "Source,Target\n", fails: "line 1: the table has no rows"},
	{name: "table of vertices", text: "Id,Label\n1,Ann\n2,Bo\n", fails: "a table of vertices"},
	{name: "cut off", text: "from,to,weight\na,b,1\nb,c,1\nc,d", fails: "line 4: the last row has 2 of the 3"},
	{name: "cut off at a comma", text: "from,to\na,b\nb,", fails: "line 3: the last row"},
}

var matrixReadings = []reading{
	{name: "labelled", text: ",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n", graph: pathABC, says: "an adjacency matrix: 3 vertices, 2 edges"},
	{name: "named corner", text: "Name;a;b;c\na;0;0,5;0\nb;0;0;1\nc;0;0;NA\n", graph: pathABC},
	{name: "no corner", text: "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", graph: pathABC},
	{name: "tabs", text: "\ta\tb\tc\na\t\t1\t\nb\t1\t\t1\nc\t\t1\t\n", graph: pathABC},
	{name: "column labels", text: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", graph: pathABC},
	{name: "row labels", text: "a,0,1,0\nb,1,0,1\nc,0,1,0\n", graph: pathABC},
	{name: "numbers as labels", text: ",7,8,9\n7,0,1,0\n8,1,0,1\n9,0,1,0\n", graph: "7-8|8-9"},
	{name: "numbered columns", text: "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", graph: "0-1|1-2"},
	{name: "numbered rows", text: ",a,b,c\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", graph: pathABC},
	{name: "R's default names", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", graph: path123},
	{name: "bare", text: "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", graph: path123 + "|4"},
	{name: "bare with decimal commas", text: "0;0,5;0;0\n0,5;0;1;0\n0;1;0;0\n0;0;0;0\n", graph: path123 + "|4"},
	{name: "small and bare", text: "0,1,0\n1,0,1\n0,1,0\n", graph: path123, says: "--format matrix or --format edgelist"},
	{name: "three weighted edges", text: "1,2,5\n2,3,1\n3,2,4\n", graph: path123, says: "a table of edges"},
	{name: "crosses", text: ",a,b,c\na,,x,\nb,,,X\nc,,,\n", graph: pathABC},
	{name: "lower triangle", text: ",a,b,c,d\na\nb,1\nc,0,1\nd,0,0,0\n", graph: pathABC + "|d"},
	{name: "columns in another order", text: ",b,c,a\na,1,0,0\nb,0,1,1\nc,1,0,0\n", graph: pathABC},
	{name: "title", text: "Advice,,,\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", graph: pathABC, says: "skipped the title"},
	{name: "count", text: "4\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", graph: path123 + "|4"},
	{name: "wrong count", text: "5\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", fails: "line 1: 5 vertices are declared"},
	{name: "totals", text: ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nTotal,1,2,1,4\n", graph: pathABC, says: `ignored the column "Total"; skipped the total on line 5`},
	{name: "totals and a row too few", text: ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nTotal,1,1,1,3\n", fails: "line 4: the matrix ends after 2 rows"},
	{name: "remarks", text: ",a,b,c,Note\na,0,1,0,new\nb,1,0,1,\nc,0,1,0,left\n", graph: pathABC, says: `ignored the column "Note"`},
	{name: "row of units", text: ",a,b,c\n,h,h,h\na,0,2,0\nb,2,0,3\nc,0,3,0\n", graph: pathABC},
	{name: "labels on the right", text: "a,b,c,name\n0,2,0,a\n2,0,3,b\n0,3,0,c\n", graph: pathABC, says: `ignored the column "name"`},
	{name: "two rows of headings", text: "Group 1,,Group 2,\n,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n", graph: pathABC, says: "skipped the title on line 1"},
	{name: "same label twice", text: ",a,a,c\na,0,1,0\na,1,0,1\nc,0,1,0\n", graph: "a (1)-a (2)|a (2)-c", says: "kept apart"},
	{name: "threshold", text: ",a,b,c\na,0,3,1\nb,3,0,2\nc,1,2,0\n", options: Options{MinWeight: new(2.0)}, graph: pathABC},
	{name: "cut off", text: ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\n", fails: "line 3: the matrix ends after 2 rows"},
	{name: "small and cut off", text: ",a,b,c\na,0,1,0\nb,1,0,1\n", fails: "line 3: the matrix ends after 2 rows"},
	{name: "bare and cut off", text: "0 3 0 0 2\n3 0 1 0 0\n0 1 0 0 0\n", fails: "ends after 3 rows"},
	{name: "short row", text: ",a,b,c,d\na,0,1,0,0\nb,1,0,1\nc,0,1,0,0\nd,0,0,0,0\n", fails: "line 3: the row has 3 cells"},
	{name: "bad cell", text: ",a,b,c\na,0,1,0\nb,1,0,l\nc,0,1,0\n", fails: `line 3: expected a weight, found "l"`},
}

var adjacencyListReadings = []reading{
	{name: "networkx", text: "# GMT\n1 2\n2 3 1\n4\n", options: Options{Name: "a.adjlist"}, graph: path123 + "|4"},
	{name: "Gephi", text: "a;b\nb;c;a\n", options: Options{Format: AdjacencyList}, graph: pathABC},
	{name: "colons", text: "a: b\nb: a c\n", options: Options{Format: AdjacencyList}, graph: pathABC},
}

func TestEdgeLists(t *testing.T)      { check(t, edgeListReadings) }
func TestEdgeTables(t *testing.T)     { check(t, csvReadings) }
func TestMatrices(t *testing.T)       { check(t, matrixReadings) }
func TestAdjacencyLists(t *testing.T) { check(t, adjacencyListReadings) }

func TestNumbersAreInOrder(t *testing.T) {
	g, _, err := Read(strings.NewReader("30 4\n4 90000000000\n100 4\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(g.Labels([]int{0, 1, 2, 3}), " "); got != "4 30 100 90000000000" {
		t.Errorf("the vertices are %s", got)
	}
}

func TestRowsPastTheSample(t *testing.T) {
	long := chain(400)
	check(t, []reading{
		{name: "extra column", text: long + "1 5 7\n2 9\n", fails: "line 400: the row has 3 columns"},
		{name: "other separator", text: long + "1,5\n2 9\n", fails: "line 400: expected two vertices"},
	})
}
