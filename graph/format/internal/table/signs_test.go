package table

import (
	"slices"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/graph/format/internal/scan"
	"github.com/kclub-go/kclub/graph/format/internal/ties"
)

// An example is a table, with "/" between its rows, that shows a sign, and a like one
// that does not.
type example struct{ with, without string }

func sampleOf(text string) *table {
	return sample(scan.Lines{Rest: strings.ReplaceAll(text, "/", "\n")}, ',', false)
}

// columnsOf takes the first row as the header.
func columnsOf(text string) []*column {
	t := sampleOf(text)
	return profile(t.rows[0].fields, t.rows[1:], t.rows[0].cells)
}

// checkSigns also fails for a sign that has no example.
func checkSigns[T any](t *testing.T, signs []sign[T], subject func(string) T, examples map[string]example) {
	t.Helper()
	for _, s := range signs {
		e, found := examples[s.name]
		if !found {
			t.Errorf("the sign %q has no example", s.name)
		} else if with, without := s.strength(subject(e.with)), s.strength(subject(e.without)); with < 0.5 || with > 1 || without != 0 {
			t.Errorf("the sign %q has the strength %.2f in %s, and %.2f in %s", s.name, with, e.with, without, e.without)
		}
	}
}

func TestEndSigns(t *testing.T) {
	const (
		cycle  = "/1,3/3,2/2,5/5,4/4,1/3,5/2,1/1,4"
		plain  = "p,q" + cycle
		names  = "p,q/a,b/b,c/c,a"
		chance = "p,q/1,1/1,2/2,1/2,2"
	)
	// The pair is the last two columns.
	lastPair := func(text string) *pair {
		columns := columnsOf(text)
		return newPair(columns, columns[len(columns)-2], columns[len(columns)-1])
	}
	checkSigns(t, endSigns(), lastPair, map[string]example{
		"share values":                  {plain, "p,q/1,5/2,6"},
		"share names":                   {names, plain},
		"have the same range or form":   {"p,q/10,11/98,99", "p,q/Ann,x1/Bo,x2"},
		"have fewer loops than chance":  {plain, chance},
		"always have the lesser first":  {"p,q/1,2/1,3/1,5/2,3/2,4/3,4/3,5/4,5", plain},
		"form a star":                   {"p,q/a,b/a,c/a,d", "p,q/a,1/a,2/a,3"},
		"are headed source and target":  {"To,From" + cycle, "u,v" + cycle},
		"have twin headings":            {"Gene A,Gene B" + cycle, "V1,V2" + cycle},
		"are a key and a pointer to it": {"id,boss/1,/2,1/3,1/4,2", "id,team/1,/2,1/3,1/4,2"},
		"are headed as vertices":        {"userId,movie" + cycle, plain},
		"are headed as something else":  {"start_time,Weight" + cycle, plain},
		"are mostly equal":              {"p,q/a,a/b,b/c,d", chance},
		"have loops by chance":          {chance, plain},
		"are words and figures":         {"p,q/a,1/b,2", names},
		"describe two other columns":    {"i,j,p,q/1,2,x,y/1,3,x,x/2,3,y,x/4,2,y,y", "i,j,p,q/1,2,x,y/1,3,y,x/2,3,y,x/4,2,y,y"},
		"are a thing and its attribute": {"p,q" + strings.Repeat("/1,40/2,35/3,40", 4), plain + cycle},
		"number the rows":               {"p,q/0,4/1,2/2,2/3,1/4,1", plain},
		"span an interval":              {"p,q/0,20/100,120/120,140/400,420/420,480/700,720/900,920/990,999", plain},
		"rise like a time":              {"p,q/20,1/20,3/40,2/60,1/80,3", "p,q/1,2/1,3/2,3/3,4/4,1"},
		"are dates":                     {"p,q/2020-01-31,10:15", "p,q/555-010-2345,10.0.0.1"},
		"are in the range of times":     {"p,q/1998,1600000000", "p,q/1101,1600"},
		"are measures":                  {"p,q/0.5,-2", "p,q/1.0,192.168.100.200"},
		"have few values":               {"i,j,p,q/1,2,x,y/2,3,x,x/3,4,y,x/5,1,y,y/4,6,x,y/1,3,y,x", chance + "/1,2/2,1"},
		"never change":                  {"p,q/1,2/1,2/1,2", plain},
		"have blanks":                   {"p,q/a,/NA,b", names},
	})
	firstPair := func(text string) *pair {
		columns := columnsOf(text)
		return newPair(columns, columns[0], columns[1])
	}
	checkSigns(t, placeSigns()[1:2], firstPair, map[string]example{
		"are followed by a weight": {"p,q,r/1,4,5/1,5,2/2,4,1", "p,q,r" + strings.ReplaceAll(cycle, "/", "/9,")},
	})
	outerPair := func(text string) *pair {
		columns := columnsOf(text)
		return newPair(columns, columns[len(columns)-3], columns[len(columns)-1])
	}
	checkSigns(t, slices.Delete(placeSigns(), 1, 2), outerPair, map[string]example{
		"come first":     {"p,r,q/a,pp,b/b,pp,c", "t,p,r,q/9,a,pp,b/7,b,pp,c"},
		"stand together": {"t,p,r,q/9,a,pp,b/7,b,pp,c", "p,r,q/a,1,b/b,2,c"},
	})
}

func TestHeaderSigns(t *testing.T) {
	const names = "/Ann,Bo/Bo,Cy/Cy,Ann/Cy,Di/Di,Ann"
	checkSigns(t, headerSigns(), func(text string) firstRow { return sampleOf(text).rowAt(0) }, map[string]example{
		"has words over figures":          {"p,q/1,2", "p,q/a,b"},
		"is blank over row numbers":       {",0,1/0,a,b/1,a,c/2,b,c/3,c,d/4,d,a", ",0,1/7,a,b/1,a,c"},
		"has known headings":              {"Director,Company" + names, "user1,user2/user3,user4"},
		"has twin headings":               {"Teil A,Teil B" + names, "u,v/v,w"},
		"differs in form from a column":   {"wer,wen" + names, "Wer,Wen" + names},
		"is new among few values":         {"p,q/a,x/b,x/c,x/d,x", "p,x/a,x/b,x/c,x/d,x"},
		"would be the only lone edge":     {"Wer,Wen" + names, "Wer,Wen/Ann,Bo/Cy,Di"},
		"is longer than all below":        {"Quelle,Wen" + names, "Ed,Jo" + names},
		"names two roles":                 {"Lender,Borrower" + names, "Walter,Jo" + names},
		"is numbered like the rows below": {"n1,n2/n3,n4", "n1,n2" + names},
		"has a figure or a date":          {"Ed,2020-01-31" + names, "Ed,Jo" + names},
		"has a name that occurs below":    {"Ed,Ann" + names, "Ed,Jo" + names},
	})
}

func TestWeightSigns(t *testing.T) {
	checkSigns(t, weightSigns(), func(text string) *column { return columnsOf(text)[1] }, map[string]example{
		"is headed weight":        {"p,Edge Weight/a,1", "p,count/a,1"},
		"is headed like a weight": {"p,Count/a,1", "p,retweet_count/a,1"},
		"mentions a weight":       {"p,retweet_count/a,1", "p,county/a,1"},
		"mentions a measure":      {"p,Call duration/a,1", "p,tower/a,1"},
		"combines others":         {"p,combined_score/a,1", "p,text_score/a,1"},
		"is often missing":        {"p,Score/a,1/b,2/c,-", "p,weight/a,1/b,-/c,-"},
		"is a time":               {"p,q/a,1600000000", "p,amount/a,1600000000"},
		"is an id or a class":     {"p,edge_id/a,1", "p,calls/a,1"},
	})
}

// TestShapeSigns gives, for each sign, a table that no sign before it decides.
func TestShapeSigns(t *testing.T) {
	examples := map[string]string{
		"is headed source and target":       "source,target,x,y/0,1,0,1/1,0,1,0",
		"labels its rows like its columns":  ",a,b/a,5,2/b,2,5",
		"has its headings in a column":      "a,b,c,name/0,2,0,a/2,0,3,b/0,3,0,c",
		"has words in its cells":            "a,b,1/b,c,2/c,a,3",
		"marks what each row takes part in": "Name,E1,E2/a,x,/b,x,x/c,,x",
		"has only zeros and ones":           "1,0,0,1/0,1,1,0",
		"has rows of different lengths":     "1,2/2,3,4/3,4/4,5,6",
		"has a column of words":             "a,b,c,d,e,f,g/p,q,2,3,4,5,6/q,r,3,4,5,6,7",
		"has many more rows than columns":   "0,2/2,0/2,3/3,4",
		"has an empty diagonal":             "0,2,3/2,0,4/3,4,0",
		"is square and not small":           "9,2,3,4,5/7,9,4,5,6/3,4,9,6,7/4,5,6,9,8/5,6,7,8,9",
		"is wide":                           "9,2,3,4,5,6,7,8,2/2,9,4,5,6,3,3,3,3",
	}
	signs := shapeSigns()
	for i, s := range signs {
		c := gridOf(sampleOf(examples[s.name]), ties.DetectHeader).census()
		if first := slices.IndexFunc(signs, func(s shapeSign) bool { return s.holds(c) }); first != i {
			t.Errorf("the example of %q is decided by sign %d", s.name, first)
		}
	}
}
