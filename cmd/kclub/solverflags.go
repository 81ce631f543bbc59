package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/internal/usertext"
)

// registerSolver adds --backend and --solver-option. The remark ends the help of the first.
func registerSolver(cmd *cobra.Command, backend *string, options *map[string]string, remark string) {
	cmd.Flags().StringVar(backend, "backend", "", "the `solver`: "+usertext.Or(builtin.Names())+"; "+remark)
	cmd.Flags().Var((*optionsValue)(options), "solver-option", "set an option of the solver, as `NAME=VALUE`; may be repeated")
	completeWith(cmd, "backend", builtin.Names()...)
}

func noticeCaveat(cmd *cobra.Command, backend backends.Backend) {
	if caveat := backends.Caveat(backend); caveat != "" {
		notice(cmd, "%s", caveat)
	}
}

// An optionsValue collects NAME=VALUE, one pair for each use of its flag.
type optionsValue map[string]string

func (*optionsValue) Type() string   { return "option" }
func (*optionsValue) String() string { return "" }

func (v *optionsValue) Set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	if name, value = strings.TrimSpace(name), strings.TrimSpace(value); name == "" || value == "" {
		return errors.New("write NAME=VALUE, as in mip_rel_gap=0.01")
	}
	if earlier, set := (*v)[name]; set && earlier != value {
		return fmt.Errorf("that option is already set to %q", earlier)
	}
	if *v == nil {
		*v = optionsValue{}
	}
	(*v)[name] = value
	return nil
}
