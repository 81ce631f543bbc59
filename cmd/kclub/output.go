package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
)

// printJSON writes value to stdout, on one line.
func printJSON(cmd *cobra.Command, value any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// notice writes one line to stderr.
func notice(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "kclub: "+format+"\n", args...)
}

// display returns a label for a list on a terminal, quoted if it could be taken
// for two labels or for a control code.
func display(label string) string {
	odd := func(r rune) bool { return r == ',' || r == '"' || r == utf8.RuneError || !unicode.IsGraphic(r) }
	if label == "" || label != strings.TrimSpace(label) || strings.ContainsFunc(label, odd) {
		return strconv.QuoteToGraphic(label)
	}
	return label
}
