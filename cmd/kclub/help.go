package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// readingNote is the annotation of a flag that says how GRAPH is read.
const readingNote = "reading"

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, command := range commands {
		command.GroupID = title
	}
	root.AddCommand(commands...)
}

// layOutHelp lists commands and flags in the order of their definition, and the
// flags for reading under a heading of their own.
func layOutHelp(root *cobra.Command) {
	cobra.EnableCommandSorting = false
	cobra.AddTemplateFunc("flagSections", flagSections)
	root.SetUsageTemplate(strings.NewReplacer(
		".LocalFlags.FlagUsages", "flagSections .",
		"Additional Commands:", "Other commands:",
		"{{if .Runnable}}\n", "{{if and .Runnable .HasParent}}\n",
	).Replace(root.UsageTemplate()))
}

func flagSections(cmd *cobra.Command) string {
	var own, reading pflag.FlagSet
	cmd.Flags().SortFlags = false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, isReading := flag.Annotations[readingNote]; isReading {
			reading.AddFlag(flag)
		} else {
			own.AddFlag(flag)
		}
	})
	const width = 100
	if !reading.HasFlags() {
		return own.FlagUsagesWrapped(width)
	}
	return own.FlagUsagesWrapped(width) + "\nFlags for reading GRAPH:\n" + reading.FlagUsagesWrapped(width)
}

// markReadingFlags returns a function that marks the flags defined in between.
func markReadingFlags(flags *pflag.FlagSet) (done func()) {
	earlier := map[string]bool{}
	flags.VisitAll(func(flag *pflag.Flag) { earlier[flag.Name] = true })
	return func() {
		flags.VisitAll(func(flag *pflag.Flag) {
			if !earlier[flag.Name] {
				cobra.CheckErr(flags.SetAnnotation(flag.Name, readingNote, nil))
			}
		})
	}
}
