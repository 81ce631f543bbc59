package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/model/formulation"
)

// modelFlags is the flag --model, each use of which adds a formulation.
type modelFlags struct{ models []formulation.Formulation }

func (f *modelFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "model", "a formulation of your own, as `NAME=COMMAND`: the command reads the graph as JSON, and prints an MPS or LP file")
	cmd.PreRun = f.warnOfSolver
}

// warnOfSolver says what the solver does differently for a user's model. If there
// is no solver, the command says so later.
func (f *modelFlags) warnOfSolver(cmd *cobra.Command, _ []string) {
	if name := cmd.Flags().Lookup("backend"); name != nil && len(f.models) > 0 {
		if backend, err := builtin.Find(name.Value.String()); err == nil {
			noticeCaveat(cmd, backend)
		}
	}
}

func (f *modelFlags) Type() string   { return "model" }
func (f *modelFlags) String() string { return "" }

func (f *modelFlags) Set(text string) error {
	name, command, _ := strings.Cut(text, "=")
	words, err := shellquote.Split(command)
	if err != nil {
		return fmt.Errorf("the command cannot be split into words: %w", err)
	}
	if len(words) == 0 {
		return errors.New("give a name and a command, as in 'mine=python3 mine.py'")
	}
	model := formulation.Command(strings.TrimSpace(name), words[0], words[1:]...)
	if _, err := formulation.Find(model.Name, model); err != nil {
		return err
	}
	if _, err := formulation.Find(model.Name, f.models...); err == nil {
		return fmt.Errorf("there is a model named %s already", model.Name)
	}
	f.models = append(f.models, model)
	return nil
}

// find looks formulations up, and refuses a --model that none of them uses.
func (f *modelFlags) find(names ...string) ([]formulation.Formulation, error) {
	var found []formulation.Formulation
	for _, name := range names {
		one, err := formulation.Find(name, f.models...)
		if err != nil {
			return nil, invalid.Mark(err)
		}
		found = append(found, one)
	}
	for _, model := range f.models {
		if !slices.ContainsFunc(found, func(one formulation.Formulation) bool { return strings.HasPrefix(one.Name+"+", model.Name+"+") }) {
			return nil, invalid.Errorf("--model %s is not used: the formulation is %s", model.Name, strings.Join(names, " and "))
		}
	}
	return found, nil
}

// one returns the formulation that --formulation names, or else the only --model.
func (f *modelFlags) one(name string) (formulation.Formulation, error) {
	if len(f.models) > 1 {
		return formulation.Formulation{}, invalid.Errorf("this command takes one --model, not %d", len(f.models))
	}
	if name == "" && len(f.models) == 1 {
		return f.models[0], nil
	}
	found, err := f.find(name)
	if err != nil {
		return formulation.Formulation{}, err
	}
	return found[0], nil
}
