package main

import (
	"fmt"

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
	addGroup(root, "Networks",
		newSolveCommand(),
		newClubsCommand(),
		newCoverCommand(),
		newVerifyCommand(),
		newInfoCommand(),
	)
	addGroup(root, "Formulations",
		newListCommand(),
		newCompareCommand(),
		newAuditCommand(),
		newContrastCommand(),
		newExportCommand(),
		newSolveModelCommand(),
	)
	addGroup(root, "Studies",
		newGenerateCommand(),
		newStudyCommand(),
		newReportCommand(),
	)
	root.AddCommand(newVersionCommand())
	layOutHelp(root)
	explainMistakes(root)
	return root
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Show which build of kclub this is",
		ValidArgsFunction: cobra.NoFileCompletions,
		Args:              noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "kclub version", cmd.Root().Version)
			return err
		},
	}
}
