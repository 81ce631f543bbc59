package format

import (
	"strings"
	"testing"
)

var dotReadings = []reading{
	{name: "plain", text: "graph G {\n  a -- b;\n  b -- c;\n  d;\n}", graph: pathABC + "|d"},
	{name: "directed", text: "strict digraph{a->b->c b->a}", graph: pathABC, says: "dropped directions, 1 repeated edge"},
	{name: "capitals", text: "GRAPH \"my graph\" {\nNODE [shape=box]\na -- b }", graph: "a-b"},
	{name: "comments", text: "/* { */\n# 1 \"a.c\"\n// x -- y\ngraph { a -- b /* -- z */ // }\n b -- c } // end", graph: pathABC},
	{name: "comments with stars", text: "/** a **/ graph { a -- b /***/ b -- c /* z **/ }", graph: pathABC},
	{name: "labels", text: `graph { node [label="\N"]; 0 [label="a"]; 1 [label="two\nlines"]; 2 [label="#\N"]; 3 [label=<<b>x</b>>]; 0 -- 1; 2 -- 3 }`, graph: "#2-3|a-two lines"},
	{name: "igraph's names", text: "graph {\n 0 [\n name=a\n ];\n 1 [\n name=b\n ];\n 1 -- 0;\n}\n", graph: "a-b"},
	{name: "a table as a label", text: `graph { a [label=<<table><tr><td port="p">it's {x}</td></tr></table>>]; a:p -- b }`, graph: "a-b"},
	{name: "quotes", text: `graph { "a" -- "say \"b\""; a -- "{c}" }`, graph: `a-say "b"|a-{c}`},
	{name: "a string over lines", text: "graph { \"lo\\\nng\" -- b; long -- c [tooltip=\"x\ny\"] }", graph: "b-long|c-long"},
	{name: "letters beyond ASCII", text: "graph { Zoë -- 東京 -- \"😀\" }", graph: "Zoë-東京|東京-😀"},
	{name: "numbers", text: "graph { 1--2; -3 -- .5 }", graph: "-3-.5|1-2"},
	{name: "ports", text: "graph { a:n -- b:p:sw; b:e -- c }", graph: pathABC},
	{name: "subgraphs as ends", text: "graph { a -- {b c} -- subgraph s {d} }", graph: "a-b|a-c|b-d|c-d"},
	{name: "a subgraph named again", text: "graph { subgraph s {a b} c -- subgraph s {} }", graph: "a-c|b-c"},
	{name: "clusters", text: `graph { rankdir=LR; subgraph cluster_0 { label="x"; a -- b } {rank=same; b; c} b -- c }`, graph: pathABC},
	{name: "weights", text: `graph { edge [weight=3]; a -- b; { edge [weight=1]; c -- d } b -- c; d -- e [color=red, weight="1.5"] }`,
		options: Options{MinWeight: new(2.0)}, graph: pathABC + "|d|e", says: "2 ties below"},
	{name: "two graphs", text: "graph one {a -- b}\ngraph two {b -- c}", graph: "a-b", says: `warning: took graph 1 of 2, "one"`},
	{name: "the second graph", text: "graph one {a -- b}\ngraph two {b -- c}", options: Options{Layer: "two"}, graph: "b-c", says: "took graph 2 of 2"},
	{name: "both graphs", text: "graph one {a -- b}\ngraph two {b -- c}", options: Options{Layer: "all"}, graph: pathABC, says: "merged 2"},

	{name: "joined strings", text: `graph { "a" + "b" -- c }`, fails: "line 1: strings joined by +"},
	{name: "a list as an end", text: "graph {\na -- b, c }", fails: "line 2: a comma between nodes"},
	{name: "a slip", text: "graph {\na -- b\nb - c\n}", fails: `line 3: malformed DOT at "- "`},
	{name: "an arrow in an undirected graph", text: "graph {\na -- b\nb -> c\n}", fails: `the arrow "b -> c"`},
	{name: "a word as a weight", text: "graph {\nheavy -- b\nb -- c [weight=heavy]\n}", fails: `line 3: expected a weight, found "heavy"`},
	{name: "no end", text: "graph {\na -- b\n", fails: "line 2: the file ends inside the graph"},
	{name: "nesting", text: "graph " + strings.Repeat("{", 1000), fails: "nesting"},
}

func TestDOT(t *testing.T) { check(t, dotReadings) }

func TestDOTChainsHaveALimit(t *testing.T) {
	check(t, []reading{
		{name: "one statement", text: "graph { a" + strings.Repeat(` -- -1:n -- subgraph s {b -- c; d} /* */ -- "e"`, 340_000) + "}", fails: "one statement has more"},
		// The braces end the check, after all the statements and before the library's work.
		{name: "many", text: "graph {" + strings.Repeat(" a--b", 1_000_001) + strings.Repeat("{", 1000), fails: "nesting"},
	})
}

func TestCutOffDOT(t *testing.T) { checkCutOff(t, dotReadings[0].text, Options{Name: "a.dot"}) }

func FuzzDOT(f *testing.F) { fuzz(f, DOT, dotReadings) }
