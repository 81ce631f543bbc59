// Package modelfile reads a linear model from an MPS, CPLEX LP or lp_solve LP
// file. To write one, see [model.Model.Write].
//
// The solvers have readers of their own, but those disagree in silence: on the
// sign of an objective constant, on a one-line OBJSENSE, on the bounds of an
// integer. This reader gives a file the same meaning on every backend, and says
// in [File.Notes] which reading it took.
package modelfile

import (
	"iter"
	"math"

	"github.com/kclub-go/kclub/model"
)

// A File is what a model file holds.
type File struct {
	// Model is valid, and has the file's variables under their names, in the order
	// in which they first appear. After them comes an integer for each semi-continuous
	// one, which two added rows make its switch. The rows' names are not kept.
	Model *model.Model
	// Constant is the objective's constant term, which Model leaves out.
	Constant float64
	// Format is the language that the file is in.
	Format model.Format
	// Notes say which reading was taken where solvers differ, and what looks like a
	// slip. Show them to the file's author.
	Notes []string

	position map[string]int
}

var dialects = map[model.Format]string{model.MPS: "MPS", model.CPLEX: "CPLEX LP", model.LPSolve: "lp_solve LP"}

// Dialect returns the format's name in full, such as "CPLEX LP".
func (f *File) Dialect() string { return dialects[f.Format] }

// Variable returns the number in Model of a variable that the file names.
func (f *File) Variable(name string) (number int, found bool) {
	number, found = f.position[name]
	return number, found
}

// Objective returns the objective, with its constant, at a point of Model.
func (f *File) Objective(point []float64) float64 {
	sum := f.Constant
	for v, cost := range f.Model.Objective {
		sum += cost * point[v]
	}
	return sum
}

// Nonzeros yields the name and value of each of the file's variables that is not 0
// at a point of Model. A solver's rounding error counts as 0.
func (f *File) Nonzeros(point []float64) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		for v, value := range point[:min(len(point), len(f.position))] {
			if math.Abs(value) > 1e-11 && !yield(f.Model.Name(v), value) {
				return
			}
		}
	}
}
