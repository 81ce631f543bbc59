package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// warningsOf holds the warnings that each command has given.
var warningsOf = map[*cobra.Command][]string{}

// warn says on stderr why a file may have been misread, and keeps that for the JSON.
func warn(cmd *cobra.Command, file, warning string) {
	notice(cmd, "warning: %s: %s", file, warning)
	warningsOf[cmd] = append(warningsOf[cmd], warning)
}

// printJSON writes value to stdout, on one line. An object gets the field "warnings"
// if there have been any.
func printJSON(cmd *cobra.Command, value any) error {
	var line bytes.Buffer
	encoder := newJSONEncoder(&line)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	if warnings := warningsOf[cmd]; len(warnings) > 0 && bytes.HasPrefix(line.Bytes(), []byte(`{"`)) {
		line.Truncate(line.Len() - len("}\n"))
		line.WriteString(`,"warnings":`)
		if err := encoder.Encode(warnings); err != nil {
			return err
		}
		line.Truncate(line.Len() - len("\n"))
		line.WriteString("}\n")
	}
	_, err := line.WriteTo(cmd.OutOrStdout())
	return err
}

func newJSONEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

// notice writes one line to stderr.
func notice(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "kclub: "+format+"\n", args...)
}
