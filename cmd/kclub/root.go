package main

import (
	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/internal/version"
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "kclub",
		Short: "Find maximum k-clubs, and study the models of that problem",
		Long: `kclub finds a maximum k-club: a largest set of vertices in which every two are
at most k steps apart, along paths that stay inside the set.`,
		Example: `  kclub solve friends.csv -k 2 --draw club.svg
  kclub export karate.graph -k 3 --formulation recursive -o karate.mps
  kclub compare karate.graph -k 3`,
		Version:       version.String(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	// For networks.
	root.AddCommand(newSolveCommand(), newVerifyCommand(), newInfoCommand())

	// For models.
	root.AddCommand(newExportCommand())

	// For solvers.
	root.AddCommand(newSolveModelCommand(), newListCommand())

	// For studies.
	root.AddCommand(newCompareCommand(), newStudyCommand(), newReportCommand(), newGenerateCommand())

	return root
}
