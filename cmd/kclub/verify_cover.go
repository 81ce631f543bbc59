package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cover"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/solve"
)

// A coverVerdict says whether some sets are clubs that hold every vertex.
type coverVerdict struct {
	Cover     bool       `json:"cover"`
	Reason    string     `json:"reason,omitempty"`
	Pair      []string   `json:"pair,omitempty"`
	Count     int        `json:"count"`
	Partition bool       `json:"partition"`
	K         int        `json:"k"`
	R         int        `json:"R"`
	Paths     club.Paths `json:"paths"`
}

func (f *verifyFlags) verifyCover(cmd *cobra.Command, g *graph.Graph, s cover.Solution) error {
	stated, err := f.claimOf(cmd, g, solve.Solution{K: s.K, R: s.R, Paths: s.Paths, Exclude: s.Exclude})
	if err != nil {
		return invalid.Mark(f.inSolution(err))
	}
	p := stated.problem
	s.K, s.R, s.Exclude = p.K, p.R, nil
	_, clubs, err := s.Resolve(g)
	if err != nil {
		return invalid.Mark(f.inSolution(err))
	}
	fault := cover.Verify(cmd.Context(), g, p, clubs, s.Partition)
	if cmd.Context().Err() != nil {
		return errInterrupted
	} else if errors.Is(fault, solve.ErrInvalid) {
		return fault
	}

	v := coverVerdict{Cover: fault == nil, Count: len(clubs), Partition: s.Partition, K: p.K, R: p.R, Paths: p.Paths}
	if fault != nil {
		v.Reason = fault.Error()
	}
	if pair, ok := errors.AsType[*club.PairError](fault); ok {
		v.Pair = g.Labels([]int{pair.U, pair.V})
	}
	if err := v.print(cmd, p, f.json); err != nil || v.Cover {
		return err
	}
	return errAnsweredNo
}

func (v coverVerdict) print(cmd *cobra.Command, p club.Problem, asJSON bool) error {
	if asJSON {
		return printJSON(cmd, v)
	}
	answer := "no, not"
	if v.Cover {
		answer = "yes,"
	}
	var out sheet
	out.row("verdict", "%s a %s", answer, strings.ToLower(familyName(p, v.Count, v.Partition)))
	out.optional("reason", v.Reason)
	return out.print(cmd)
}
