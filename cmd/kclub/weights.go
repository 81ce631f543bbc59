package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/linger"
	"github.com/kclub-go/kclub/internal/usertext"
)

// weightsFlags name a table of the vertices' weights, and say how it is read.
type weightsFlags struct {
	cmd     *cobra.Command
	path    string
	options weightsOptions
	loaded  *club.Weights
}

func (f *weightsFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	cmd.Flags().StringVar(&f.path, "weights", "", "a table of labels and weights in `FILE`, for the heaviest club in place of the largest")
	cmd.Flags().Var(&f.options, "weights-option", "how to read the weights, as `NAME=VALUE`: columns, header, separator, encoding or layer")
}

func (f *weightsFlags) check() error {
	if f.cmd == nil {
		return nil
	}
	flags := f.cmd.Flags()
	solution, _ := flags.GetString("solution")
	switch {
	case f.path == "" && (flags.Changed("weights") || flags.Changed("weights-option")):
		return invalid.Errorf("--weights must name a table of labels and weights")
	case f.path == "-" && (flags.Arg(0) == "-" || solution == "-"):
		return invalid.Errorf("only one input can come from stdin: give --weights a file")
	}
	for _, name := range []string{"draw", "membership", "annotate", "output", "map"} {
		if output, _ := flags.GetString(name); output != "" && output != "-" && f.path != "" && samePlace(output, f.path) {
			return invalid.Errorf("--%s: %s holds the weights: choose another name", name, usertext.Display(output))
		}
	}
	return nil
}

// read returns nil without --weights. It reads the file once.
func (f *weightsFlags) read(g *graph.Graph) (*club.Weights, error) {
	if f.path == "" || f.loaded != nil {
		return f.loaded, nil
	}
	options := format.Options(f.options)
	if options.Name = usertext.Display(f.path); f.path == "-" {
		options.Name = "stdin"
	}
	if options.Encoding == "" {
		options.Encoding, _ = f.cmd.Flags().GetString("encoding")
	}
	type table struct {
		values  []float64
		remarks []format.Remark
	}
	ctx, release := linger.Past(f.cmd.Context(), readingGrace)
	defer release()
	in, err := unlessStopped(ctx, func(in *table) (err error) {
		source := f.cmd.InOrStdin()
		if f.path != "-" {
			file, err := os.Open(f.path)
			if err != nil {
				return fmt.Errorf("--weights: %w", err)
			}
			defer file.Close()
			source = file
		}
		in.values, in.remarks, err = format.ReadWeights(source, g, options)
		return err
	})
	switch stop := f.cmd.Context().Err(); {
	case errors.Is(stop, context.Canceled):
		return nil, stop
	case in == nil:
		return nil, errors.New("the time limit ended before the weights were read")
	case err != nil:
		return nil, invalid.Errorf("%w%s", err, format.Explain("", format.AdviceFor(err), asWeightsOption))
	}
	for _, remark := range in.remarks {
		if text := format.Explain(remark.Text, remark.Advice, asWeightsOption); remark.Warning {
			warn(f.cmd, options.Name, text)
		} else {
			notice(f.cmd, "%s: %s", options.Name, text)
		}
	}
	if f.loaded, err = club.NewWeights(in.values); err != nil {
		return nil, invalid.Errorf("%s: %w", options.Name, err)
	}
	return f.loaded, nil
}

func asWeightsOption(option, value string) string { return "--weights-option " + option + "=" + value }

// weightsOptions is the value of --weights-option.
type weightsOptions format.Options

func (o *weightsOptions) Type() string   { return "option" }
func (o *weightsOptions) String() string { return "" }

func (o *weightsOptions) Set(text string) error {
	switch name, value, _ := strings.Cut(text, "="); {
	case value == "":
		return errors.New("give a name and a value, as in columns=name,income")
	case name == "columns":
		o.Columns = strings.Split(value, ",")
	case name == "header":
		if (*headerValue)(&o.Header).Set(value) != nil {
			return errors.New("write header=yes or header=no")
		}
	case name == "separator":
		o.Separator = value
	case name == "encoding":
		o.Encoding = value
	case name == "layer":
		o.Layer = value
	default:
		return errors.New("the names are columns, header, separator, encoding and layer")
	}
	return nil
}
