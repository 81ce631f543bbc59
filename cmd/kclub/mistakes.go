package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/usertext"
)

// otherNames maps what other programs call a flag to what ours may be.
var otherNames = map[string][]string{
	"solver": {"backend"}, "format": {"as"}, "timeout": {"time-limit"}, "time": {"time-limit"}, "t": {"time-limit", "threads"},
	"out": {"output"}, "output": {"draw", "json"}, "o": {"draw", "json"}, "plot": {"draw"}, "jobs": {"threads"}, "j": {"threads"},
	"cores": {"threads"}, "memory": {"max-memory"}, "algorithm": {"method"}, "model": {"formulation"},
	"sep": {"separator"}, "delimiter": {"separator"}, "sheet": {"layer"},
}

// wantedValues says what the flags of pflag's own types take.
var wantedValues = map[string]string{
	"int": "a whole number", "int64": "a whole number", "uint64": "a whole number", "float64": "a number, such as 0.5",
	"bool": "no value, or true or false", "stringSlice": "a list with commas, in which quotes come in pairs",
}

// explainMistakes words the faults of a command line, in place of cobra and pflag.
func explainMistakes(root *cobra.Command) {
	root.SetFlagErrorFunc(explainFlag)
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"}) // it was just added
	for _, shell := range completion.Commands() {
		shell.Args = noArguments
	}
	for _, parent := range []*cobra.Command{root, completion} {
		parent.Args = knownCommand
		parent.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes no argument, but got %q", cmd.Name(), args[0])
	}
	return nil
}

// knownCommand sees only the words that name no command.
func knownCommand(parent *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() && !parent.HasParent() {
		return fmt.Errorf("a command must come before the file, as in: kclub solve %s -k 2", usertext.Display(args[0]))
	}
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	return fmt.Errorf("unknown command %q%s", args[0], didYouMean(usertext.Nearest(args[0], slices.Values(names))))
}

func didYouMean(guesses []string) string {
	if len(guesses) == 0 {
		return ""
	}
	return "; did you mean " + usertext.Or(guesses) + "?"
}

func explainFlag(cmd *cobra.Command, err error) error {
	if cmd.HasSubCommands() && cmd.Flags().NArg() > 0 {
		return knownCommand(cmd, cmd.Flags().Args()) // the flag may be right for the command that was meant
	}
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := "--" + e.GetSpecifiedName()
		if letters := e.GetSpecifiedShortnames(); letters != "" {
			typed, _, _ = strings.Cut("-"+letters, "=")
		}
		return fmt.Errorf("unknown flag %s%s", usertext.Display(typed), didYouMean(flagsLike(cmd, strings.TrimLeft(typed, "-"))))
	}
	if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		_, usage := pflag.UnquoteUsage(e.GetFlag())
		return fmt.Errorf("%s needs a value: %s", spell(e.GetFlag()), usage)
	}
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		reason := e.Unwrap()
		if wanted, isPlain := wantedValues[e.GetFlag().Value.Type()]; isPlain {
			reason = errors.New("give " + wanted)
		}
		return fmt.Errorf("%s cannot be %q: %w", spell(e.GetFlag()), e.GetValue(), reason)
	}
	if e, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return fmt.Errorf("%q is no flag: write one as --name or --name=value", e.GetSpecifiedFlag())
	}
	return err
}

// flagsLike returns the flags that a mistyped name may have meant.
func flagsLike(cmd *cobra.Command, typed string) (guesses []string) {
	typed = strings.ToLower(typed)
	letter := strings.TrimRight(typed, "0123456789") // as in -r2
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		names = append(names, flag.Name)
		if typed == flag.Name || letter != "" && strings.EqualFold(letter, flag.Shorthand) || slices.Contains(otherNames[typed], flag.Name) {
			guesses = append(guesses, spell(flag))
		}
	})
	if near := usertext.Nearest(typed, slices.Values(names)); guesses == nil && len(typed) > 2 && near != nil {
		return []string{"--" + near[0]}
	}
	return guesses
}

// spell returns a flag as the manual writes it.
func spell(flag *pflag.Flag) string {
	if flag.Shorthand != "" {
		return "-" + flag.Shorthand
	}
	return "--" + flag.Name
}

// checkFlags finds the flags that are missing, or that do not go together.
func checkFlags(cmd *cobra.Command) (fault error) {
	flags := cmd.Flags()
	// given spells the flags of one of cobra's groups, and those of them that are set.
	given := func(group string) (all, set []string) {
		for name := range strings.FieldsSeq(group) {
			if all = append(all, spell(flags.Lookup(name))); flags.Changed(name) {
				set = append(set, all[len(all)-1])
			}
		}
		return all, set
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if _, usage := pflag.UnquoteUsage(flag); flag.Annotations[cobra.BashCompOneRequiredFlag] != nil && !flag.Changed {
			fault = cmp.Or(fault, fmt.Errorf("%s needs %s: %s", cmd.Name(), spell(flag), usage))
		}
		for _, group := range flag.Annotations["cobra_annotation_one_required"] {
			if all, set := given(group); set == nil {
				fault = cmp.Or(fault, fmt.Errorf("%s needs %s", cmd.Name(), usertext.Or(all)))
			}
		}
		for _, group := range flag.Annotations["cobra_annotation_mutually_exclusive"] {
			if _, set := given(group); len(set) > 1 {
				fault = cmp.Or(fault, fmt.Errorf("give %s or %s, not both", set[0], set[1]))
			}
		}
	})
	return cmp.Or(fault, checkFormatIsOfInput(cmd))
}

// checkFormatIsOfInput catches a format of the output that was given to --format.
func checkFormatIsOfInput(cmd *cobra.Command) error {
	name, _ := cmd.Flags().GetString("format") // empty for a command that reads no graph
	complete, found := cmd.GetFlagCompletionFunc("as")
	if _, err := format.Parse(name); err == nil || !found {
		return nil
	}
	if outputs, _ := complete(cmd, nil, ""); slices.Contains(outputs, strings.ToLower(name)) {
		return fmt.Errorf("--format is the format of the graph's file; did you mean --as %s?", strings.ToLower(name))
	}
	return nil
}
