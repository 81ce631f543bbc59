package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/backends/builtin"
	"github.com/kclub-go/kclub/model/formulation"
)

type listedFormulation struct {
	Name      string `json:"name"`
	Symbol    string `json:"symbol,omitempty"`
	Scope     string `json:"scope"`
	Lazy      bool   `json:"lazy"`
	BoundOnly bool   `json:"bound_only"`
	Summary   string `json:"summary"`
	Source    string `json:"source"`
}

type listedBackend struct {
	Name      string `json:"name"`
	Installed bool   `json:"installed"`
	Version   string `json:"version,omitempty"`
	Path      string `json:"path,omitempty"`
	Reason    string `json:"reason,omitempty"` // why it cannot be used
}

type listing struct {
	Formulations []listedFormulation `json:"formulations"`
	Cuts         []string            `json:"cuts"`
	Backends     []listedBackend     `json:"backends"`
}

func newListCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the formulations, and the solvers found",
		Long: `List shows the names that --formulation and --backend take, which problems each
formulation fits, and the version and library of each solver that is installed.`,
		Example:           "  kclub list\n  kclub list --json",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				return printJSON(cmd, newListing())
			}
			return newListing().print(cmd.OutOrStdout())
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func newListing() listing {
	l := listing{Cuts: formulation.Cuts()}
	for _, f := range formulation.All() {
		l.Formulations = append(l.Formulations, listedFormulation{f.Name, f.Symbol, f.Scope(), f.Lazy, f.BoundOnly, f.Summary, f.Source})
	}
	for _, name := range builtin.Names() {
		listed := listedBackend{Name: name}
		if backend, err := builtin.Find(name); err != nil {
			listed.Reason = err.Error()
		} else {
			listed.Installed, listed.Version = true, backend.Version()
			if library, loaded := backend.(interface{ Path() string }); loaded {
				listed.Path = library.Path()
			}
		}
		l.Backends = append(l.Backends, listed)
	}
	return l
}

func (l listing) print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "formulation\tsymbol\tfits\tmodel")
	for _, f := range l.Formulations {
		if f.Lazy {
			f.Summary += " (lazy)"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", f.Name, f.Symbol, f.Scope, f.Summary)
	}
	fmt.Fprintf(table, "\nEach takes cuts, as NAME+%s.\n", strings.Join(l.Cuts, " or NAME+"))
	fmt.Fprintln(table, "\nbackend\tversion\tlibrary")
	for _, b := range l.Backends {
		fmt.Fprintf(table, "%s\t%s\t%s\n", b.Name, cmp.Or(b.Version, "-"), cmp.Or(b.Path, "not found"))
	}
	for _, b := range l.Backends {
		if !b.Installed {
			fmt.Fprintf(table, "\n%s\n", b.Reason)
		}
	}
	return table.Flush()
}
