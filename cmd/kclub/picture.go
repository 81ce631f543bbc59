package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/graph/draw"
	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/invalid"
	"github.com/kclub-go/kclub/internal/usertext"
)

// pictureFlags name the files that show the clubs in their graph.
type pictureFlags struct {
	draw, annotate, membership string
	// look is for the command to set, once it has its answer. Without a title there
	// is one that names the kind and size of the club.
	look draw.Options
	cmd  *cobra.Command
}

func (f *pictureFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	cmd.Flags().StringVar(&f.draw, "draw", "", "draw the club among its neighbours in `FILE`.svg or .png")
	cmd.Flags().StringVar(&f.membership, "membership", "", "write a row for each vertex, with its id, label and club, to `FILE`.csv")
	cmd.Flags().StringVar(&f.annotate, "annotate", "", "write the graph with each vertex's club to `FILE`.graphml or .csv")
	cobra.CheckErr(errors.Join(cmd.MarkFlagFilename("draw", "svg", "png"), cmd.MarkFlagFilename("membership", "csv"),
		cmd.MarkFlagFilename("annotate", "graphml", "csv")))
}

// check finds the faults that would otherwise show only after a long solve.
func (f *pictureFlags) check(input string) error {
	if f.membership != "" && samePath(f.membership, f.annotate) {
		return invalid.Mark(errors.New("--annotate and --membership name the same file"))
	}
	return invalid.Mark(cmp.Or(
		checkOutput("--draw", f.draw, input, ".svg", ".png"),
		checkOutput("--membership", f.membership, input, ".csv"),
		checkOutput("--annotate", f.annotate, input, ".graphml", ".csv")))
}

func samePath(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

func checkOutput(flag, path, input string, extensions ...string) error {
	if path == "" {
		return nil
	}
	if !slices.Contains(extensions, lowerExtension(path)) {
		return fmt.Errorf("%s: the name %s must end in %s", flag, usertext.Display(path), strings.Join(extensions, " or "))
	}
	if existing, err := os.Stat(path); err == nil {
		source, err := os.Stat(input)
		if input == "-" {
			source, err = os.Stdin.Stat()
		}
		switch {
		case err == nil && os.SameFile(existing, source):
			return fmt.Errorf("%s: %s is the input file: choose another name", flag, usertext.Display(path))
		case existing.IsDir():
			return fmt.Errorf("%s: %s is a folder", flag, usertext.Display(path))
		case !existing.Mode().IsRegular():
			return nil // opening a pipe as a trial would end its reader
		}
	}
	trial := errors.New("only a trial")
	err := atomicfile.Write(path, func(io.Writer) error { return trial })
	if errors.Is(err, trial) {
		return nil
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("%s: cannot write %s: %w", flag, usertext.Display(path), err)
}

func lowerExtension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// write writes the files that were asked for. A failure of one does not cost the
// others.
func (f *pictureFlags) write(g *graph.Graph, p club.Problem, clubs [][]int) error {
	var membershipErr, annotateErr, drawErr error
	if f.membership != "" {
		membershipErr = f.writeMembership(g, clubs)
	}
	if f.annotate != "" {
		annotateErr = atomicfile.Write(f.annotate, func(w io.Writer) error {
			return format.Annotate(w, g, format.Format(lowerExtension(f.annotate)[1:]), clubs)
		})
	}
	if f.draw != "" {
		f.look.Title = cmp.Or(f.look.Title, pictureTitle(p, clubs))
		drawErr = draw.New(g, clubs, f.look).WriteFile(f.draw)
	}
	return errors.Join(membershipErr, annotateErr, drawErr)
}

// writeMembership tells of the ids that a join would miss without a word.
func (f *pictureFlags) writeMembership(g *graph.Graph, clubs [][]int) error {
	if err := atomicfile.Write(f.membership, func(w io.Writer) error { return format.WriteMembership(w, g, clubs) }); err != nil {
		return err
	}
	guarded, example := 0, ""
	for v := range g.NumVertices() {
		if id := g.ID(v); usertext.IsFormula(id) {
			guarded, example = guarded+1, cmp.Or(example, usertext.Cell(id))
		}
	}
	if guarded > 0 {
		notice(f.cmd, "%s: %s got an apostrophe to stay text in a spreadsheet, as in %s; remove it before a join",
			usertext.Display(f.membership), usertext.Count(guarded, "id"), usertext.Display(example))
	}
	return nil
}
