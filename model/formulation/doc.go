// Package formulation builds the integer programs for the maximum k-club
// problem. [All] lists them, [Lookup] finds one, and [Formulation.Build] turns
// it into a model. [New] makes a formulation of your own from a function that
// uses a [Builder], as the built-in ones do, and [Command] makes one from a
// program in any language.
//
// Every model maximises the sum of its first n variables, which are binary and
// say which of the graph's n vertices are members. Its integer points are the
// clubs and, unless a vertex is included, the empty set: an optimum of 0 means
// that there is no club.
//
// Equation numbers in this package are those of Almeida and Carvalho, "An
// analytical comparison of the LP relaxations of integer models for the k-club
// problem" (2014). docs/formulations.md states each model, and where it
// corrects the papers.
package formulation
