package search

import (
	"context"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
)

// A Method is a search under test.
type Method = func(context.Context, *graph.Graph, club.Problem, Options, Record) (Stats, error)

// WithOneRule returns the tuned search with each of its optional rules alone.
func WithOneRule() map[string]Method {
	never := allRules.idleFrom
	methods := map[string]Method{}
	for name, rules := range map[string]rules{
		"none":                  {idleFrom: never},
		"cover":                 {idleFrom: never, cover: true},
		"matching":              {idleFrom: never, matching: true},
		"dominance":             {idleFrom: never, dominance: true},
		"implication":           {idleFrom: never, implication: true},
		"local search":          {idleFrom: never, localSearch: true},
		"large":                 {idleFrom: never, large: 2},
		"large and all":         {idleFrom: never, large: 2, relaxation: true, cover: true, matching: true, dominance: true, implication: true, localSearch: true},
		"large relaxation":      {idleFrom: never, large: 2, relaxation: true},
		"large idle relaxation": {large: 2, relaxation: true},
		"idle":                  {},
		"idle and all":          {cover: true, matching: true, dominance: true, implication: true, localSearch: true},
	} {
		if rules.firstTurn = 64; rules.large == 0 {
			rules.large, rules.firstTurn = allRules.large, allRules.firstTurn
		}
		methods[name] = func(ctx context.Context, g *graph.Graph, p club.Problem, options Options, record Record) (Stats, error) {
			return tuned(ctx, g, p, options, record, rules)
		}
	}
	return methods
}
