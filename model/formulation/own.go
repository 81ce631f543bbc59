package formulation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kclub-go/kclub/club"
)

// New returns a formulation of your own, for any k and R = 1. To build a model,
// the function is called once, with the variables x already there.
//
// The name has letters, digits, hyphens and underscores, and is not that of a
// built-in formulation. [Formulation.Applies] reports one that breaks this rule.
func New(name string, build func(*Builder)) Formulation {
	return Formulation{build: func(*Builder) {}}.Extend(name, build)
}

// Extend returns f with more variables, rows or lazy rows, under a new name. It
// applies to the same problems. [Builder.Named] finds the variables of f. The
// result is taken for a model of clubs, also where f is only a bound.
func (f Formulation) Extend(name string, more func(*Builder)) Formulation {
	if f.build == nil || more == nil {
		f.err = fmt.Errorf("the formulation %q lacks a function that builds it", name)
	}
	f.Name, f.Symbol, f.Source, f.Summary, f.aliases = cmp.Or(name, "unnamed"), "", "", "", nil
	f.own, f.BoundOnly, f.err = true, false, cmp.Or(f.err, checkName(name))
	return f.followedBy(more)
}

func (f Formulation) followedBy(more func(*Builder)) Formulation {
	first := f.build
	f.build = func(b *Builder) {
		if first(b); !b.Stopped() {
			more(b)
		}
	}
	return f
}

// OnlyK returns f for one value of k alone.
func (f Formulation) OnlyK(k int) Formulation {
	if k < 1 || f.onlyK != 0 && f.onlyK != k {
		f.err = cmp.Or(f.err, fmt.Errorf("%s cannot be for k = %d", f.Name, k))
	}
	f.onlyK = k
	return f
}

// Robust returns a formulation of your own for any R, with the given kinds of
// paths, or with all kinds if none is given.
func (f Formulation) Robust(kinds ...club.Paths) Formulation {
	if !f.own {
		f.err = cmp.Or(f.err, fmt.Errorf("%s is built in, and cannot be declared robust", f.Name))
	}
	f.robust, f.pathKinds = chosenPaths, append([]club.Paths(nil), kinds...)
	return f
}

// BuiltIn reports whether all of f comes with kclub. No result rests on the word
// of any other formulation.
func (f Formulation) BuiltIn() bool { return f.build != nil && !f.own }

// check reports why f is no formulation, or nil.
func (f Formulation) check() error {
	if f.err == nil && f.build == nil {
		return errors.New("a formulation must come from New, Command, Lookup or All")
	}
	return f.err
}

func checkName(name string) error {
	odd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_' }
	switch {
	case name == "" || len(name) > 64 || name[0] == '-' || strings.ContainsFunc(name, odd):
		return fmt.Errorf("%q cannot name a formulation: start with a letter, and use at most 64 letters, digits, hyphens and underscores", name)
	case sameName("all", name) || slices.ContainsFunc(All(), func(f Formulation) bool { return f.answersTo(name) }):
		return fmt.Errorf("the name %q is taken: give your formulation another one", name)
	}
	return nil
}
