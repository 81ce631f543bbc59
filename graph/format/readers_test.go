package format

import "testing"

var metisReadings = []reading{
	{name: "plain", text: "% c\n3 2\n2\n% c\n1 3\n2\n", graph: path123, says: "METIS"},
	{name: "blank lines are vertices", text: "5 1\n\n4\n\n2\n\n", graph: "1|2-4|3|5"},
	{name: "one vertex", text: "1 0\n\n", options: Options{Name: "a.graph"}, graph: "1"},
	{name: "no edges", text: "3 0\n\n\n\n", graph: "1|2|3", says: "METIS"},
	{name: "last blank lines trimmed", text: "4 2\n2\n1 3\n2\n", graph: path123 + "|4", says: "the last 1 of the declared vertices"},
	{name: "double spaced", text: "3 2\n\n2\n\n1 3\n\n2\n\n", graph: path123},
	{name: "title", text: "A path\n3 2\n2\n1 3\n2\n", graph: path123, says: "skipped the title"},
	{name: "edge weights", text: "3 3 1\n2 5 3 0\n1 5 3 1\n1 0 2 1\n", graph: path123, says: "1 tie of weight 0"},
	{name: "vertex weights", text: "3 2 011 2\n7 7 2 1\n8 8 1 1 3 1\n9 9 2 1\n", graph: path123},
	{name: "vertex sizes", text: "3 2 100\n7 2\n8 1 3\n9 2\n", graph: path123},
	{name: "out of range", text: "3 2\n2\n1 4\n2\n", options: Options{Format: METIS}, fails: "line 3: vertex 4 is outside 1 to 3"},
	{name: "from 0", text: "3 2\n1\n0 2\n1\n", options: Options{Format: METIS}, fails: "line 3: vertex 0"},
	{name: "one way", text: "3 2\n2\n1 3\n\n", options: Options{Format: METIS}, fails: "line 3: vertex 2 lists 3, but line 4 does not"},
	{name: "wrong count", text: "3 5\n2\n1 3\n2\n", options: Options{Format: METIS}, fails: "line 1: the header declares 5 edges, but the file has 2"},
	{name: "too long", text: "2 1\n2\n1\n1\n", options: Options{Format: METIS}, fails: "line 4: more lines"},
	{name: "cut off", text: "4 4\n2 4\n1 3\n", options: Options{Name: "a.graph"}, fails: "line 3: the file ends after 2 of the 4"},
	{name: "cut off by chance like counts", text: "4 2\n2 4\n1 9\n", options: Options{Name: "a.graph"}, fails: "line 3: vertex 9"},
	{name: "missing weight", text: "2 1 1\n2 1\n1\n", options: Options{Format: METIS}, fails: "line 3: neighbour 1 has no weight"},
}

var dimacsReadings = []reading{
	{name: "plain", text: "c a path\nc\np edge 4 2\nn 1 5\ne 1 2\n\ne 2 3\n", graph: path123 + "|4", says: "DIMACS"},
	{name: "capitals", text: "C x\nP EDGE 3 2\nE 1 2\nE 2 3\n", graph: path123},
	{name: "arcs", text: "p sp 3 3\na 1 2 4\na 2 3 1\na 1 3 0\n", graph: path123, says: "directions"},
	{name: "PACE", text: "p tw 3 2\n1 2\n2 3\n", graph: path123},
	{name: "both ends", text: "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", graph: path123},
	{name: "twice as many", text: "p edge 3 1\ne 1 2\ne 2 3\n", fails: "line 1: 1 edges are declared, but the file has 2"},
	{name: "cut off", text: "p edge 3 3\ne 1 2\n", fails: "line 2: the file ends after 1 of the 3"},
	{name: "out of range", text: "p edge 3 1\ne 1 4\n", fails: "line 2: vertex 4"},
	{name: "no problem line", text: "e 1 2\n", options: Options{Name: "a.clq"}, fails: "line 1: expected the line \"p edge"},
	{name: "formula", text: "p cnf 2 1\n1 -2 0\n", fails: "not a graph"},
}

var marketReadings = []reading{
	{name: "pattern", text: "%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 2\n", graph: path123 + "|4"},
	{name: "real", text: "%MatrixMarket MATRIX Coordinate Real General\n3 3 3\n1 2 .5\n2 3 1e3\n1 3 0\n", graph: path123},
	{name: "complex", text: "%%MatrixMarket matrix coordinate complex hermitian\n3 3 3\n2 1 0 1\n3 2 1 0\n3 1 0 0\n", graph: path123},
	{name: "array", text: "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n1\n0\n1\n0\n1\n0\n", graph: path123},
	{name: "symmetric array", text: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", graph: path123},
	{name: "skew array", text: "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n1\n", graph: path123},
	{name: "two modes", text: "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n", graph: "L1-R1|L1-R2", says: "two modes"},
	{name: "cut off", text: "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", fails: "line 3: the file ends after 1 of the 2"},
	{name: "too long", text: "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n2 3\n", fails: "line 4: more entries"},
	{name: "no value", text: "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2\n", fails: "line 3: the entry lacks its value"},
}

const (
	pajekVertices  = "*Vertices 3\n1 \"a\" 0.1 0.2 ellipse\n2 b\n3 \"c\"\n"
	pajekRelations = pajekVertices + "*Arcs :1 \"likes\"\n1 2\n*Arcs :2 \"helps\"\n2 3\n"
	pajekProject   = "*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n*Network two\n" + pajekVertices + "*Edges\n1 2\n2 3\n"
)

var pajekReadings = []reading{
	{name: "edges and arcs", text: pajekVertices + "*Arcs\n1 2 1.5 c Blue\n1 3 0\n*EDGES\n2 3 c Red\n", graph: pathABC, says: "directions"},
	{name: "lists", text: "% c\n*vertices 4\n*Arcslist\n*edgeslist\n2 1 3\n", graph: path123 + "|4"},
	{name: "matrix", text: pajekVertices + "*Matrix\n0 1 0\n1 0\n1\n0 1 0\n", graph: pathABC},
	{name: "two modes", text: "*Vertices 3 1\n*Matrix\n1 1\n", graph: "1-2|1-3"},
	{name: "spaces in names", text: "*Vertices 2\n1 Ann Lee 0.5 0.5\n2 \"Wu, \"B\"\"\n*Edges\n1 2\n", graph: `Ann Lee-Wu, "B"`},
	{name: "same name", text: "*Vertices 3\n1 a\n2 a\n3 \"a (1)\"\n*Edges\n1 2\n", graph: "a (1)|a (1) (1)-a (2)", says: "kept apart"},
	{name: "title", text: "My network\n" + pajekVertices + "*Edges\n1 2\n2 3\n", graph: pathABC, says: "skipped the title"},
	{name: "first relation", text: pajekRelations, graph: "a-b|c", says: `took layer 1 of 2, "likes" (--layer`},
	{name: "relation by name", text: pajekRelations, options: Options{Layer: "Helps"}, graph: "a|b-c", says: "layer 2 of 2"},
	{name: "relation on each line", text: pajekVertices + "*Edges\n1: 1 2\n2: 1 3\n1: 2 3\n", graph: pathABC, says: "layer 1 of 2"},
	{name: "unknown relation", text: pajekRelations, options: Options{Layer: "3"}, fails: `no layer "3" (--layer chooses from 1 to 2`},
	{name: "first network", text: pajekProject, graph: "1-2", says: "layer 1 of 2"},
	{name: "second network", text: pajekProject, options: Options{Layer: "two"}, graph: pathABC, says: "layer 2 of 2"},
	{name: "cut off in the vertices", text: "*Vertices 3\n1 a\n2 b\n", fails: "line 3: the file ends after 2 of the 3"},
	{name: "cut off in an edge", text: pajekVertices + "*Edges\n1 2\n2", fails: "line 7: expected two vertices"},
	{name: "cut off in a matrix", text: pajekVertices + "*Matrix\n0 1 0\n", fails: "line 6: the matrix from line 5 ends after 3 of its 9"},
	{name: "wrong count", text: pajekVertices + "*Edges 3\n1 2\n", fails: "line 5 declares 3"},
	{name: "out of range", text: pajekVertices + "*Edges\n1 4\n", fails: "line 6: vertex 4"},
}

const dlLayers = "DL N=3 NM=2\nLABELS:\na,b,c\nMATRIX LABELS:\nkin,trade\nDATA:\n0 1 0\n1 0 0\n0 0 0\n0 0 0\n0 0 1\n0 1 0\n"

var dlReadings = []reading{
	{name: "matrix", text: "dl n=3\ndata:\n0 1 0\n1 0 0,5\n0 0,5 0\n", graph: path123, says: "UCINET DL"},
	{name: "commas", text: "DL, N = 3, FORMAT = FULLMATRIX\nDATA:\n0,1,0\n1,0,1\n0,1,0\n", graph: path123},
	{name: "no diagonal", text: "dl n=3 diagonal=absent\ndata:\n1 0\n1 1\n0 1\n", graph: path123},
	{name: "lower half", text: "dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 1\n", graph: path123},
	{name: "upper half", text: "dl n=3 format=uh\ndata:\n0 1 0\n0 1\n0\n", graph: path123},
	{name: "embedded labels", text: "dl n=3\nlabels embedded\ndata:\na b c\nb 1 0 1\na 0 1 0\nc 0 1 0\n", graph: pathABC},
	{name: "labels with spaces", text: "dl n=2\nlabels:\nAnn Lee\nData\ndata:\n0 1\n1 0\n", graph: "Ann Lee-Data"},
	{name: "edge list", text: "dl n=4 format=edgelist1\nlabels embedded:\ndata:\na b 1\nB c\nc \"d e\" 0\n", graph: pathABC + "|d e"},
	{name: "node list", text: "dl n=3 format=nodelist1\nlabels:\na b c\ndata:\n2 1 3\n", graph: pathABC},
	{name: "two modes", text: "dl nr=1 nc=2\nrow labels:\nb\ncol labels:\na c\ndata:\n1 1\n", graph: pathABC, says: "two modes"},
	{name: "first matrix", text: dlLayers, graph: "a-b|c", says: `took matrix 1 of 2, "kin" (--layer`},
	{name: "second matrix", text: dlLayers, options: Options{Layer: "trade"}, graph: "a|b-c", says: "matrix 2 of 2"},
	{name: "second list", text: "dl n=3 nm=2 format=el1\ndata:\n1 2\n!\n2 3\n", options: Options{Layer: "2"}, graph: "1|2-3", says: "matrix 2 of 2"},
	{name: "cut off in a later matrix", text: dlLayers[:len(dlLayers)-6], fails: "line 11: the file ends inside matrix 2"},
	{name: "cut off in an edge", text: "dl n=3 format=el1\ndata:\n1 2\n2", fails: "line 4: expected two vertices"},
	{name: "too long", text: "dl n=2\ndata:\n0 1\n1 0\n1\n", fails: "line 5"},
	{name: "too many labels", text: "dl n=2 format=nl1 labels embedded\ndata:\na b c\n", fails: `line 3: "c" is one more label`},
	{name: "too few labels", text: "dl n=3\nlabels:\na b\ndata:\n", fails: "lists 2 labels where it declares 3"},
}

const gmlNodes = `node [ id 1 label "a" graphics [ id 9 label "x" ] ] node [ id 2 name "b" ] node [ id 3 label "c" ]`

var gmlReadings = []reading{
	{name: "plain", text: "Creator \"x [\"\n# c\ngraph\n[\n" + gmlNodes + " edge [ source 1 target 2 ] edge[source 2 target 3]]", graph: pathABC, says: "GML"},
	{name: "edges first", text: "GRAPH [ Directed 1 EDGE [ SOURCE 2 TARGET 1 ] NODE [ ID 1 ] NODE [ ID 2 ] ]", graph: "1-2", says: "directions"},
	{name: "weights", text: "graph [" + gmlNodes + " edge [ source 1 target 2 value 2 ] edge [ source 2 target 3 weight 1 value 0 ] edge [ source 1 target 3 value 0 ] ]", graph: pathABC},
	{name: "entities", text: `graph [ node [ id 1 label "Zo&#235; &amp; co" ] node [ id 2 label "cut&copy" ] node [ id 3 label "a \"b\"" ] ]`, graph: `Zoë & co|a "b"|cut&copy`},
	{name: "same name", text: `graph [ node [ id 7 label "a" ] node [ id 8 label "a" ] edge [ source 7 target 8 ] ]`, graph: "a (7)-a (8)", says: "kept apart"},
	{name: "title", text: "My network\ngraph [ node [ id 1 ] ]", graph: "1", says: "skipped the title"},
	{name: "two graphs", text: "graph [ node [ id 1 ] ] graph [ node [ id 2 ] ]", options: Options{Layer: "2"}, graph: "2", says: "graph 2 of 2"},
	{name: "same id", text: "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", fails: "line 3: two nodes"},
	{name: "unknown node", text: "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", fails: `line 2: the edge ends at "2"`},
	{name: "no target", text: "graph [ node [ id 1 ]\nedge [ source 1 ] ]", fails: "line 2: the edge lacks"},
	{name: "cut off", text: "graph [\nnode [ id 1 ]\n", fails: "line 2: the file ends inside a list"},
	{name: "closed early", text: "graph [ node [ id 1 ] ]\nnode [ id 2 ]", fails: "line 2: this node is outside"},
}

const graphMLKeys = `<graphml xmlns:y="y"><key id="n" for="node" attr.name="name"/><key id="w" for="edge" attr.name="Weight"><default>2</default></key>`

var graphMLReadings = []reading{
	{name: "names and weights", text: graphMLKeys + `<graph edgedefault="directed"><node id="1"><data key="n"> a </data></node><node id="b"/>
		<node id="3"><data key="g"><y:ShapeNode><y:NodeLabel>c<y:LabelModel>x</y:LabelModel></y:NodeLabel></y:ShapeNode></data></node>
		<edge source="1" target="b"/><edge source="b" target="3"><data key="w">3</data></edge><edge source="1" target="3"><data key="w">1</data></edge>
		</graph></graphml>`, options: Options{MinWeight: new(2.0)}, graph: pathABC, says: "dropped directions, 1 tie below"},
	{name: "nested", text: `<graphml><graph><node id="a"><graph><node id="b"/></graph></node><edge source="a" target="b"/></graph></graphml>`, graph: "a-b", says: "flattened"},
	{name: "declared code page", text: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xb3'/></graph></graphml>", graph: "ł"},
	{name: "two graphs", text: `<graphml><graph id="p"><node id="a"/></graph><graph id="q"><node id="b"/></graph></graphml>`, graph: "a", says: `graph 1 of 2, "p"`},
	{name: "own entity", text: `<!DOCTYPE g [<!ENTITY e "text">]><graphml><graph><node id="&e;"/></graph></graphml>`, fails: "malformed XML"},
	{name: "hyperedge", text: "<graphml><graph>\n<hyperedge/></graph></graphml>", fails: "line 2: a hyperedge"},
	{name: "wrong count", text: `<graphml><graph parse.nodes="2"><node id="a"/></graph></graphml>`, fails: "2 nodes are declared"},
	{name: "cut off", text: "<graphml>\n<graph>\n<node id=\"a\"/>\n", fails: "line 3: the file ends inside an element"},
	{name: "mismatched", text: "<graphml>\n<graph>\n</graphml>", fails: "line 3: malformed XML"},
}

var gexfReadings = []reading{
	{name: "labels and weights", text: `<gexf><graph><nodes count="3"><node id="0" label="a"/><node id="1" label="b"/><node id="c"/></nodes><edges>
		<edge source="0" target="1" weight="2.0"/><edge source="1" target="c" type="directed"/><edge source="0" target="c" weight="0"/></edges></graph></gexf>`,
		graph: pathABC, says: "dropped directions, 1 tie of weight 0"},
	{name: "dynamic weights", text: `<gexf><graph mode="dynamic"><nodes><node id="a"><nodes><node id="b"/></nodes></node></nodes><edges><edge source="a" target="b">
		<attvalues><attvalue for="weight" value="3"/><attvalue for="weight" value="0"/></attvalues></edge></edges></graph></gexf>`, graph: "a-b", says: "times are merged"},
	{name: "unknown node", text: "<gexf><graph><nodes><node id='a'/></nodes><edges>\n<edge source='a' target='b'/></edges></graph></gexf>", fails: `line 2: the edge ends at "b"`},
	{name: "wrong count", text: "<gexf><graph>\n<nodes count='2'><node id='a'/></nodes></graph></gexf>", fails: "line 2: 2 nodes are declared"},
}

func TestMETIS(t *testing.T)        { check(t, metisReadings) }
func TestDIMACS(t *testing.T)       { check(t, dimacsReadings) }
func TestMatrixMarket(t *testing.T) { check(t, marketReadings) }
func TestPajek(t *testing.T)        { check(t, pajekReadings) }
func TestDL(t *testing.T)           { check(t, dlReadings) }
func TestGML(t *testing.T)          { check(t, gmlReadings) }
func TestGraphML(t *testing.T)      { check(t, graphMLReadings) }
func TestGEXF(t *testing.T)         { check(t, gexfReadings) }
