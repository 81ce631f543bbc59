package spec

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/graph/generate"
	"github.com/kclub-go/kclub/model/formulation"
)

// A Model is what a folder knows of a user's formulation: enough to report on it
// and to tell when it has changed. Nothing in it is ever run.
type Model struct {
	Symbol    string `json:"symbol,omitempty"`
	Version   string `json:"version,omitempty"`
	BoundOnly bool   `json:"bound_only,omitempty"`
	// Problems has the name of each problem that the model applies to, and for Go
	// code the fingerprint of what it builds.
	Problems map[string]string `json:"problems"`
	Command  []string          `json:"command,omitempty"`
	// Files has the SHA-256 of each file that the command names.
	Files map[string]string `json:"files,omitempty"`

	value formulation.Formulation
}

// describe returns what is known of a formulation, the user's or ours.
func (b *Block) describe(name string, setting Setting) (m Model, applies bool) {
	if m, own := b.Models[name]; own {
		_, applies = m.Problems[setting.ProblemName()]
		return m, applies
	}
	f, err := formulation.Lookup(name)
	return Model{BoundOnly: f.BoundOnly}, err == nil && f.Applies(setting.Problem()) == nil
}

// chooseFormulations spells out the names, and refuses one that no case can use.
// Ours come first, in their usual order.
func (b *Block) chooseFormulations(ctx context.Context, own []formulation.Formulation) error {
	named, candidates := map[string]bool{}, formulation.All()
	add := func(name string) (string, error) {
		f, err := formulation.Find(name, own...)
		if err == nil && !slices.ContainsFunc(candidates, func(other formulation.Formulation) bool { return other.Name == f.Name }) {
			candidates = append(candidates, f)
		}
		return f.Name, err
	}
	for _, f := range own {
		if _, err := add(f.Name); err != nil {
			return err
		}
	}
	inAll := len(candidates)
	for _, given := range b.Formulations {
		if name, err := add(given); err == nil {
			named[name] = true
		} else if name == "" && given != "all" {
			return unknownFormulation{err}
		} else if given != "all" {
			return err
		}
	}
	all := slices.Contains(b.Formulations, "all")
	b.Formulations = []string{}
	for i, f := range candidates {
		if !named[f.Name] && (!all || i >= inAll) {
			continue
		}
		settings, objection := b.problemsFor(f)
		if len(settings) == 0 {
			if named[f.Name] {
				return objection
			}
			continue
		}
		b.Formulations = append(b.Formulations, f.Name)
		if !f.BuiltIn() {
			if b.Models == nil {
				b.Models = map[string]Model{}
			}
			b.Models[f.Name] = newModel(ctx, f, settings)
		}
	}
	if len(b.Formulations) == 0 && (b.Integer || len(b.Methods) == 0) {
		return errors.New("name some formulations: an empty list of methods, or integer = true, has nothing to run without them")
	}
	return ctx.Err()
}

// ErrUnknownFormulation matches the error for a name that is neither ours nor the user's.
var ErrUnknownFormulation = errors.New("unknown formulation")

type unknownFormulation struct{ error }

func (unknownFormulation) Is(target error) bool { return target == ErrUnknownFormulation }

// problemsFor lists the problems of the block that f applies to, and gives the
// objection to another one.
func (b *Block) problemsFor(f formulation.Formulation) (settings []Setting, objection error) {
	for _, k := range b.K {
		for _, r := range b.R {
			setting := Setting{K: k, R: r, Paths: b.Paths}
			if err := f.Applies(setting.Problem()); err != nil {
				objection = err
			} else {
				settings = append(settings, setting)
			}
		}
	}
	return settings, objection
}

func newModel(ctx context.Context, f formulation.Formulation, settings []Setting) Model {
	m := Model{Symbol: f.Symbol, Version: f.Version, BoundOnly: f.BoundOnly, Command: f.CommandLine(), Problems: map[string]string{}, value: f}
	for _, setting := range settings {
		m.Problems[setting.ProblemName()] = ""
		if m.Command == nil {
			m.Problems[setting.ProblemName()] = fingerprint(ctx, f, setting)
		}
	}
	m.Files = checksums(m.Command)
	return m
}

// checksums covers the words that name a file, also after "=". A log is what the
// command writes, not what it does.
func checksums(words []string) map[string]string {
	sums := map[string]string{}
	for _, word := range words {
		if _, value, found := strings.Cut(word, "="); found && strings.HasPrefix(word, "-") {
			word = value
		}
		if info, err := os.Stat(word); err != nil || !info.Mode().IsRegular() || filepath.Ext(word) == ".log" {
			continue
		}
		if content, err := os.ReadFile(word); err == nil {
			sums[word] = fmt.Sprintf("%x", sha256.Sum256(content))
		}
	}
	return sums
}

// fingerprint tells Go code by what it builds on one small graph, in whatever order.
func fingerprint(ctx context.Context, f formulation.Formulation, setting Setting) string {
	g, _ := generate.Uniform(16, 0.2, 1) // these parameters are valid
	m, err := f.Build(ctx, g, setting.Problem(), formulation.Options{Threads: 1})
	if err != nil {
		return "" // the cases will meet the error, or not
	}
	var rows []string
	for i := range m.Rows.Len() {
		index, value := m.Rows.Row(i)
		var terms []string
		for e, v := range index {
			terms = append(terms, fmt.Sprint(min(int(v), g.NumVertices()), value[e])) // only vertices have a fixed number
		}
		slices.Sort(terms)
		rows = append(rows, fmt.Sprint(m.Rows.Lower[i], m.Rows.Upper[i], terms))
	}
	slices.Sort(rows)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, m.NumVariables(), m.Lazy != nil, rows)))[:16]
}

func (m Model) change(earlier Model, name, problem string) string {
	switch file := changedFile(earlier.Files, m.Files); {
	case !slices.Equal(m.Command, earlier.Command):
		return fmt.Sprintf("the command of the model %s differs (%q, and now %q)", name, strings.Join(earlier.Command, " "), strings.Join(m.Command, " "))
	case file != "":
		return fmt.Sprintf("the file %q of the model %s differs", file, name)
	case m.Problems[problem] != earlier.Problems[problem] || m.Version != earlier.Version:
		return fmt.Sprintf("the model %s differs", name)
	}
	return ""
}

// changedFile passes over a file that only one side has: the command made it, or will fail without it.
func changedFile(then, now map[string]string) string {
	for _, file := range slices.Sorted(maps.Keys(then)) {
		if sum, found := now[file]; found && sum != then[file] {
			return file
		}
	}
	return ""
}

// CheckModels fails if a file of a model's command is not as it was when the
// spec was read.
func (c Case) CheckModels() error {
	for name, m := range c.Block.Models {
		if file := changedFile(m.Files, checksums(m.Command)); file != "" {
			return fmt.Errorf("the file %q of the model %s changed while the study ran", file, name)
		}
	}
	return nil
}

// Uses reports whether some case runs the user's model of that name, with or without cuts.
func (s *Spec) Uses(name string) bool {
	return slices.ContainsFunc(s.Blocks, func(b Block) bool {
		return slices.ContainsFunc(b.Formulations, func(used string) bool { return used == name || strings.HasPrefix(used, name+"+") })
	})
}

// Symbols gives the symbols of the user's models.
func (s *Spec) Symbols() map[string]string {
	symbols := map[string]string{}
	for _, b := range s.Blocks {
		for name, m := range b.Models {
			if !strings.Contains(name, "+") {
				symbols[name] = m.Symbol
			}
		}
	}
	return symbols
}
