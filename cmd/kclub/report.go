package main

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/compare/study"
	"github.com/kclub-go/kclub/internal/usertext"
)

func newReportCommand() *cobra.Command {
	var output string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "report DIR..",
		Short: "Turn the results of a study into tables and plots",
		Long: `Report merges the shards of one study, says which cases are missing, and prints
a summary. It writes the tables as CSV, Markdown and LaTeX, the figures as SVG and
PDF, and report.html, one page with all of them. The study may still be running.`,
		Example: `  kclub report results
  kclub report laptop cluster -o merged`,
		RunE:              func(cmd *cobra.Command, args []string) error { return writeReport(cmd, args, output, asJSON) },
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `folder` to write to (default report, in the first DIR)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print every table as JSON")
	cobra.CheckErr(cmd.MarkFlagDirname("output"))
	return cmd
}

func writeReport(cmd *cobra.Command, folders []string, output string, asJSON bool) error {
	report, err := study.Merge(folders...)
	if err != nil {
		return err
	}
	if asJSON {
		err = printJSON(cmd, report)
	} else {
		_, err = fmt.Fprint(cmd.OutOrStdout(), report)
	}
	if err != nil {
		return err
	}
	page, err := report.Save(cmp.Or(output, filepath.Join(folders[0], "report")))
	if err != nil {
		return err
	}
	notice(cmd, "wrote %s, with the tables and figures beside it", usertext.Display(page))
	return report.Err()
}
