// Package spec reads the TOML file that describes a study, and lists its cases.
package spec

import (
	"bytes"
	"encoding/json"
	"fmt"
	"time"

	"github.com/kclub-go/kclub/club"
)

// A Spec is a study with every default filled in. Its JSON form, and the order
// of its cases, are part of the format of a study folder.
type Spec struct {
	Title  string  `json:"title"`
	Paper  string  `json:"paper,omitempty"` // the preset whose published figures the report shows
	Blocks []Block `json:"graphs"`
}

// A Block is one [[graphs]] table. It has a case for each source, k, R and seed.
type Block struct {
	Sources []Source `json:"sources"`
	Seeds   []uint64 `json:"seeds"` // a file has the one seed 0

	K            []int         `json:"k"`
	R            []int         `json:"R"`
	Paths        club.Paths    `json:"paths"`
	Methods      []string      `json:"methods"`
	Formulations []string      `json:"formulations"`
	Backend      string        `json:"backend"`
	Integer      bool          `json:"integer"`
	TimeLimit    time.Duration `json:"time_limit_ns"`
	MaxNonzeros  int           `json:"max_nonzeros"`

	Reduce        bool              `json:"reduce,omitempty"`
	SolverOptions map[string]string `json:"solver_options,omitempty"`
	Models        map[string]Model  `json:"models,omitempty"` // the user's among Formulations
}

// A Setting is what the cases in one row of a table have in common.
type Setting struct {
	Source
	K, R  int
	Paths club.Paths
}

// A Case is one problem on one graph.
type Case struct {
	Setting
	Number int // from 1
	Seed   uint64
	Block  *Block
	steps  []Step
}

// Equal reports whether two specs mean the same.
func (s *Spec) Equal(other *Spec) bool {
	// A spec holds only finite numbers and text, so this cannot fail.
	ours, _ := json.Marshal(s)
	theirs, _ := json.Marshal(other)
	return bytes.Equal(ours, theirs)
}

// Cases lists the cases. Seeds vary fastest, so that shards get equal work.
func (s *Spec) Cases() []Case {
	var cases []Case
	for i := range s.Blocks {
		block := &s.Blocks[i]
		for _, source := range block.Sources {
			for _, k := range block.K {
				for _, r := range block.R {
					setting := Setting{source, k, r, block.Paths}
					steps := block.plan(setting)
					for _, seed := range block.Seeds {
						cases = append(cases, Case{setting, len(cases) + 1, seed, block, steps})
					}
				}
			}
		}
	}
	return cases
}

// Problem returns the problem that the cases solve.
func (s Setting) Problem() club.Problem { return club.Problem{K: s.K, R: s.R, Paths: s.Paths} }

// ProblemName is as in "k = 3, R = 2".
func (s Setting) ProblemName() string {
	name := fmt.Sprint("k = ", s.K)
	if s.R > 1 {
		name += fmt.Sprint(", R = ", s.R)
		if s.Paths != club.Disjoint {
			name += " " + s.Paths.String()
		}
	}
	return name
}

// String names the graph and the problem.
func (s Setting) String() string {
	if s.File != "" {
		return s.Name() + ", " + s.ProblemName()
	}
	return fmt.Sprintf("%s, n = %d, %s", s.Name(), s.N, s.ProblemName())
}

// String names the case, and differs from case to case.
func (c Case) String() string {
	if c.File != "" {
		return c.Setting.String()
	}
	return fmt.Sprintf("%v, seed %d", c.Setting, c.Seed)
}
