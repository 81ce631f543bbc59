package format

import "testing"

var foreignReadings = []reading{
	{name: "TGF", text: "1 Ann\n2 Bo\n3 Cy\n#\n1 2 likes\n2 3\n", fails: "Trivial Graph Format"},
	{name: "TGF without names", text: "1\n2\n3\n#\n1 2\n2 3\n", fails: "Trivial Graph Format"},
	{name: "TGF by extension", text: "1 2\n", options: Options{Name: "a.TGF.gz"}, fails: "Trivial Graph Format"},
	{name: "LGL", text: "# a\nb\nc\n# b\nc\n", fails: "LGL"},
	{name: "LGL with weights", text: "# 1\n2 5\n3 1\n# 2\n3 2\n", fails: "LGL"},
	{name: "LGL of two stars", text: "# a\nb 0.5\nc 2\n# d\nb 1\ne 1\n", fails: "LGL"},
	{name: "LEDA", text: "#header\nLEDA.GRAPH\nvoid\nvoid\n-2\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n", fails: "LEDA"},
	{name: "graph6", text: "DhC\n", fails: "graph6"},
	{name: "graph6 with its header", text: ">>graph6<<DhC\n", fails: "graph6"},
	{name: "sparse6", text: ":DaYn\n", fails: "sparse6"},
	{name: "GDF", text: "nodedef>name VARCHAR\na\nb\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\n", fails: "GDF"},
	{name: "XGMML", text: "<?xml version=\"1.0\"?>\n<graph xmlns=\"http://www.cs.rpi.edu/XGMML\"><node id=\"1\"/></graph>", fails: "line 2: this is XGMML"},
	{name: "Tulip", text: "(tlp \"2.3\"\n(nodes 0..1)\n(edge 0 0 1))\n", fails: "TLP"},
	{name: "VNA", text: "*Node data\nID age\na 3\n*Tie data\nfrom to\na b\n", fails: "VNA"},
	{name: "Mermaid", text: "graph TD\na --> b\n", fails: "Mermaid"},
	{name: "multiline adjacency list", text: "# by networkx\na 1\nb {}\nb 1\nc {'weight': 2}\nc 0\n", fails: "multiline"},
	{name: "old Excel", text: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", fails: "save it as .xlsx"},
	{name: "R data", text: gzipped("RDX3\nX\n\x00\x00\x00\x03"), fails: "R data"},
	{name: "OpenDocument", text: zipped("META-INF/manifest.xml", "<m/>", "content.xml", "<c/>"), fails: "OpenDocument"},

	{name: "edges among comments", text: "# edges\n1 2\n#\n2 3\n", graph: path123},
	{name: "edges under headings", text: "# first\na b\n# second\nb c\n", graph: pathABC},
	{name: "numbered edges under headings", text: "# first\n1 2\n# second\n2 3\n", graph: path123},
	{name: "a format that the user names", text: "1 2\n2 3\n", options: Options{Name: "a.tgf", Format: EdgeList}, graph: path123},
}

func TestForeignFormatsAreRefusedByName(t *testing.T) { check(t, foreignReadings) }
