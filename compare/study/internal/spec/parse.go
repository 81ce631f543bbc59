package spec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/model/formulation"
	"github.com/kclub-go/kclub/solve"
)

const (
	version  = 1
	maxCases = 1_000_000
)

// Options is what a spec is read with.
type Options struct {
	Models []formulation.Formulation // the user's, which the spec may name
	Notice func(string)              // is told how each graph file was read
}

// Parse reads the spec that text holds, and checks its graphs. Path names it in
// errors, and graph files are relative to its folder.
func Parse(ctx context.Context, path, text string, options Options) (*Spec, error) {
	s, err := parse(ctx, filepath.Dir(path), text, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

func parse(ctx context.Context, folder, text string, options Options) (*Spec, error) {
	// Windows PowerShell saves the output of --print-spec as UTF-16.
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), text)
	if err != nil {
		return nil, err
	}
	top := &section{}
	if _, err := toml.Decode(text, &top.values); err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	var given int
	if one(top, "version", "a number", &given); given > version {
		return nil, fmt.Errorf("the spec has version %d, and this kclub reads only version %d: install a newer one", given, version)
	} else if given != version {
		return nil, fmt.Errorf("a spec must begin with version = %d", version)
	}
	s := &Spec{Title: "k-club study"}
	one(top, "title", "text", &s.Title)
	one(top, "paper", "the name of a preset", &s.Paper)
	defaults := Block{
		Seeds: []uint64{1}, R: []int{1}, Methods: []string{string(solve.Search)}, Formulations: []string{},
		TimeLimit: time.Minute, MaxNonzeros: formulation.DefaultMaxNonzeros,
	}
	defaults.readSettings(top)
	top.known = append(top.known, "graphs")
	tables, _ := top.values["graphs"].([]map[string]any)
	if len(tables) == 0 {
		top.fail("the spec needs a [[graphs]] table, with files or a family")
	}
	if err := top.finish(); err != nil {
		return nil, err
	}

	count := 0.0
	for i, values := range tables {
		block, table := defaults, &section{values: values}
		block.readSettings(table)
		block.readSources(table, folder)
		count += float64(len(block.Sources)) * float64(len(block.K)) * float64(len(block.R)) * float64(len(block.Seeds))
		if count > maxCases {
			table.fail("the study has more than %d cases", maxCases)
		}
		err := table.finish()
		if err == nil {
			err = block.check(options.Notice)
		}
		if err == nil {
			err = block.chooseFormulations(ctx, options.Models)
		}
		if err != nil {
			return nil, fmt.Errorf("[[graphs]] number %d: %w", i+1, err)
		}
		s.Blocks = append(s.Blocks, block)
	}
	listed := map[string]bool{}
	for _, c := range s.Cases() {
		if listed[c.String()] {
			return nil, fmt.Errorf("the case %q is listed twice, and would count twice in a mean", c)
		}
		listed[c.String()] = true
	}
	return s, nil
}

// readSettings reads the keys that a [[graphs]] table inherits from the top.
func (b *Block) readSettings(s *section) {
	many(s, "k", "a whole number", &b.K)
	many(s, "R", "a whole number", &b.R)
	if len(b.R) == 0 || slices.Min(slices.Concat(b.K, b.R)) < 1 {
		s.fail("k and R must be at least 1")
	}
	one(s, "paths", `"disjoint", "walks", "distinct" or "hereditary"`, &b.Paths)
	b.readSeeds(s)

	many(s, "methods", "a name", &b.Methods)
	for i, name := range b.Methods {
		if slices.Contains(b.Methods[:i], name) {
			s.fail("the method %q is listed twice", name)
		} else if !slices.Contains(compare.Methods(), name) {
			s.fail("unknown method %q: choose from %s", name, strings.Join(compare.Methods(), ", "))
		}
	}
	many(s, "formulations", "a name", &b.Formulations)
	if name := ""; one(s, "backend", "a name", &name) {
		// "HiGHS" and "lp_solve" are names too, as on the command line.
		if b.Backend = strings.ToLower(strings.ReplaceAll(name, "_", "")); !slices.Contains(builtin.Names(), b.Backend) {
			s.fail("unknown backend %q: choose from %s", name, strings.Join(builtin.Names(), ", "))
		}
	}
	one(s, "integer", "true or false", &b.Integer)
	one(s, "reduce", "true or false", &b.Reduce)
	b.readSolverOptions(s)

	b.readTimeLimit(s)
	if one(s, "max_nonzeros", "a whole number", &b.MaxNonzeros) && b.MaxNonzeros < 1 {
		s.fail("max_nonzeros must be at least 1")
	}
}

// readSolverOptions takes each value as text, like the flag --solver-option.
func (b *Block) readSolverOptions(s *section) {
	const kind = `a table such as { presolve = "off" }`
	var values map[string]any
	if !one(s, "solver_options", kind, &values) {
		return
	}
	b.SolverOptions = map[string]string{}
	for name, value := range values {
		switch value := value.(type) {
		case float64:
			b.SolverOptions[name] = strconv.FormatFloat(value, 'f', -1, 64)
		case string, bool:
			b.SolverOptions[name] = fmt.Sprint(value)
		default:
			s.fail("the solver option %q must be text, a number, true or false, not %#v", name, shown{value})
		}
	}
}

// readTimeLimit takes a bare number as seconds, like the flag --time-limit.
func (b *Block) readTimeLimit(s *section) {
	const kind = `a time such as "30s" or "2h"`
	var value any
	if !one(s, "time_limit", kind, &value) {
		return
	}
	text := fmt.Sprint(value)
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		text = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
	}
	var err error
	if b.TimeLimit, err = time.ParseDuration(text); err != nil || b.TimeLimit < 0 {
		s.fail("time_limit must be %s, not %#v", kind, shown{value})
	}
}

func (b *Block) readSeeds(s *section) {
	const kind = `a count, a range such as "11-20" or a list`
	var first, last uint64 = 1, 0
	switch s.values["seeds"].(type) {
	case nil, []any:
		if one(s, "seeds", kind, &b.Seeds) && len(b.Seeds) == 0 {
			s.fail("seeds must not be empty")
		}
		return
	case string:
		var text string
		one(s, "seeds", kind, &text)
		from, to, _ := strings.Cut(text, "-")
		var firstErr, lastErr error
		first, firstErr = strconv.ParseUint(strings.TrimSpace(from), 10, 63)
		last, lastErr = strconv.ParseUint(strings.TrimSpace(to), 10, 63)
		if cmp.Or(firstErr, lastErr) != nil {
			s.fail("seeds must be %s, not %q", kind, text)
		}
	default:
		one(s, "seeds", kind, &last)
	}
	if last < first || last-first >= maxCases {
		s.fail("seeds must give from 1 to %d seeds", maxCases)
		return
	}
	b.Seeds = nil
	for seed := first; seed <= last; seed++ {
		b.Seeds = append(b.Seeds, seed)
	}
}

// check finds what would otherwise stop the study hours later.
func (b *Block) check(notice func(string)) error {
	if len(b.K) == 0 {
		return errors.New("k is missing")
	}
	for i := range b.Sources {
		source := &b.Sources[i]
		c := Case{Setting: Setting{Source: *source, K: slices.Min(b.K)}, Seed: b.Seeds[0]}
		if source.File == "" {
			if _, err := c.Graph(); err != nil {
				return err
			}
			continue
		}
		_, report, err := source.read()
		if err != nil {
			return err
		}
		notice(fmt.Sprintf("%q: %v", source.File, report))
	}
	return nil
}
