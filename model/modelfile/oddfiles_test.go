package modelfile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// An author writes small models, now and then in an odd way. Rows keep each
// variable within a box whose sides are not whole, so that a change to any bound,
// type or coefficient is likely to move the optimum.
type author struct {
	*rand.Rand
	names []string
}

// odd reports whether to leave the usual way, which happens about twice in a file.
func (a author) odd() bool { return a.IntN(12) == 0 }

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) usually(usual string, others ...string) string {
	if a.odd() {
		return a.pick(others...)
	}
	return usual
}

func newAuthor(seed uint64) author {
	a := author{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, name := range []string{"x", "y", "z"} {
		if other := a.pick(oddNames...); a.IntN(4) == 0 && !slices.Contains(a.names, other) {
			name = other
		}
		a.names = append(a.names, name)
	}
	return a
}

var oddNames = []string{
	"s", "t", "st", "gen", "bin", "int", "end", "End", "free", "bound", "semi", "sec", "max", "min", "to", "subject", "inf", "e", "e1", "E2x", "sos",
	"x.1", "x[1]", "x[a,b]", "x(1)", "x{2}", "a/b", "a'", "a#", "a$", "$a", "_u", "RHS", "N", "MARKER", "R1",
}

func (a author) coefficient() string { return a.pick("2", "3", "7", "1.5", "0.25", "11") }

func (a author) sum() string {
	var text string
	for i, name := range a.names {
		sign := a.pick("+", "-")
		if i == 0 && sign == "+" {
			sign = ""
		}
		text += a.usually(" ", "\n ", "\t") + sign + a.usually(" ", "") + a.usually(a.coefficient()+" ", "", "2e0 ", ".5 ", "3. ", "1E+1 ") + name
	}
	return text
}

func (a author) limit() string { return a.pick("-3", "-1", "0", "1", "1", "2", "4", "5") }

func (a author) cplex() string {
	text := a.usually("", "\\ a comment\n", "\n") + a.usually(a.pick("Maximize", "Minimize"), "max", "MIN", "maximum", "Minimum") + "\n" +
		a.usually(" cost:", "") + a.sum() + a.usually("", " + 2 "+a.names[0]) + "\n" + a.usually("Subject To", "st", "s.t.", "such that", "SUBJECT TO", "ST.") + "\n"
	for i, name := range a.names {
		text += fmt.Sprintf("%s %s <= %d.5\n%s %[2]s >= -%[3]d.25\n", a.usually(fmt.Sprintf(" u%d:", i), ""), name, 6+i, a.usually(fmt.Sprintf(" l%d:", i), ""))
	}
	text += a.usually("", "Lazy Constraints\n") + a.usually(" c:", "", " 1:", " c :", " bounds:") + a.sum() + a.usually("", " + 3") +
		a.usually(" <= ", " < ", " =< ", "<=", " >= -", " => -", "\n <= ") + "9" + a.usually("\n", " \\ why\n") + a.usually("Bounds", "bound", "BOUNDS") + "\n"
	for range a.IntN(4) {
		form := a.pick("X <= L", "X >= L", "-3 <= X <= 5", "X free", "X = L", "-inf <= X <= L", "L <= X", "X >= -1e30", "X <= +infinity")
		text += " " + strings.NewReplacer("X", a.pick(a.names...), "L", a.limit()).Replace(form) + "\n"
	}
	for _, heading := range []string{a.usually("Generals", "gen", "General", "Integers", "int"), a.usually("Binaries", "bin", "Binary"), "Semi-continuous"} {
		if a.IntN(2) == 0 && (heading[0] != 'S' || a.odd()) {
			text += heading + a.usually("\n ", "\n", " ") + a.pick(a.names...) + a.pick("", " "+a.names[1], "\n "+a.names[2]) + "\n"
		}
	}
	return text + a.usually("", "SOS\n", "Generals\n") + a.usually("End\n", "end", "END\n\\ done\n")
}

func (a author) lpSolve() string {
	text := a.usually("", "/* a; comment */\n", "// max: q;\n") + a.usually(a.pick("max:", "min:"), "", "MAXIMISE:", "minimize :") + a.sum() + a.usually("", " + 4", " 2 "+a.names[0]) + ";\n"
	for i, name := range a.names {
		text += fmt.Sprintf("u%d: %s <= %d.5;\nl%[1]d: %[2]s >= -%[3]d.25;\n", i, name, 6+i)
	}
	text += a.pick("c:", "") + a.usually("", " -20 <=") + a.sum() + a.usually("", " + 3", " - - 1") + a.usually(" <= 9", " < 9 + 2", " >= "+a.sum(), " = 1", " <= 1e30") + ";\n" + a.usually("", "c: >= -2;\n")
	for range a.IntN(5) {
		form := a.pick("X <= L", "X >= L", "-3 <= X <= 5", "X = L", "L <= X", "X >= -1e30", "X >= -Inf", "-2 X <= L", "3 X >= L", "X + 1 <= L", "X + X <= L", "5 >= X >= L")
		text += strings.NewReplacer("X", a.pick(a.names...), "L", a.limit()).Replace(form) + ";\n"
	}
	for range a.IntN(3) {
		text += a.usually(a.pick("int", "bin", "free"), "integer", "binary", "INT", "sec") + " " + a.pick(a.names...) + a.pick("", ","+a.names[1], " "+a.names[2]) + ";\n"
	}
	return text
}

// card returns a line that is valid both as fixed and as free MPS.
func card(fields ...string) string {
	fields = append(fields, "", "", "", "")
	return strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %12s   %-8s  %12s", fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]), " ") + "\n"
}

func (a author) mps() string {
	text := a.usually("", "* a comment\n") + "NAME          ODD\nROWS\n" + card("N", "cost") + a.usually("", card("N", "spare")) + card(a.pick("L", "G", "E"), "c")
	columns, sides := "COLUMNS\n", "RHS\n"+card("", "B", "c", a.limit())+a.usually("", card("", "B", "cost", "4"))
	for i, name := range a.names {
		upper, lower := fmt.Sprint("u", i), fmt.Sprint("l", i)
		text += card("L", upper) + card("G", lower)
		entries := card("", name, "cost", a.pick("", "-")+a.coefficient(), "c", a.pick("", "-")+a.usually(a.coefficient(), "1e0", "2.", ".5", "0")) +
			a.usually("", "* a comment\n") + card("", name, upper, "1", lower, "1")
		if a.IntN(3) == 0 {
			entries = card("", "M", "'MARKER'", "", "'INTORG'") + entries + card("", "M", "'MARKER'", "", "'INTEND'")
		}
		columns += entries
		sides += card("", "B", upper, fmt.Sprint(6+i, ".5"), lower, fmt.Sprint(-6-i, ".25"))
	}
	text += columns + a.usually("", card("", "idle", "c", "0", "$ empty")) + sides
	if a.IntN(3) == 0 {
		text += "RANGES\n" + card("", "R", a.usually("c", "cost", "u0"), a.limit())
	}
	text += "BOUNDS\n"
	for range a.IntN(4) {
		kind, value := a.usually(a.pick("UP", "UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "UI"), "SC"), a.limit()
		if slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) {
			value = a.usually("", "1")
		}
		text += card(kind, a.usually("B", "B", "B", "C"), a.usually(a.pick(a.names...), "other"), value)
	}
	return text + "ENDATA\n" + a.usually("", "a last word\n")
}
