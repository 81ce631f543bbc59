package main

import (
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/cmd/kclub/internal/progress"
	"github.com/kclub-go/kclub/graph"
	"github.com/kclub-go/kclub/internal/usertext"
	"github.com/kclub-go/kclub/solve"
)

type clubsFlags struct {
	input   inputFlags
	problem problemFlags
	picture pictureFlags
	options solve.ListOptions
	json    bool
}

// A listedGroup is one line of a list.
type listedGroup struct {
	Rank    int      `json:"rank"`
	Size    int      `json:"size"`
	Members []string `json:"members"`
}

// A listEnd is the last line of a list.
type listEnd struct {
	Count     int        `json:"count"`
	Complete  bool       `json:"complete"`
	StoppedBy solve.Stop `json:"stopped_by,omitempty"`
	Reason    string     `json:"reason,omitempty"`
	Kind      solve.Kind `json:"kind"`
	K         int        `json:"k"`
	R         int        `json:"R"`
	Paths     club.Paths `json:"paths"`
}

func newClubsCommand() *cobra.Command {
	f := clubsFlags{options: solve.ListOptions{MinSize: 3, Limit: solve.DefaultLimit, MaxMemory: club.DefaultMaxMemory}}
	cmd := &cobra.Command{
		Use:   "clubs GRAPH -k K",
		Short: "List all maximal k-clubs, k-cliques or k-clans",
		Long: `List the groups that lie inside no larger one, the largest first. They may overlap.

  club     members are at most k steps apart, along paths inside the group
  clique   members are at most k steps apart, along any paths
  clan     a maximal k-clique that is a k-club

There can be exponentially many, so the list ends at a limit. Its last line says
whether it is complete. Every group is verified before it is shown.`,
		Example: `  kclub clubs karate.graph -k 2
  kclub clubs karate.graph -k 3 -R 2 --largest --json
  kclub clubs friends.csv -k 2 --kind clan --include Ada --membership clans.csv`,
		Args: oneGraph,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags, o := cmd.Flags(), &f.options
	f.problem.registerUnweighted(cmd)
	flags.StringVar((*string)(&o.Kind), "kind", string(solve.Club), "the `kind` of group: club, clique or clan")
	flags.Var((*positiveValue)(&o.MinSize), "min-size", "only the groups of at least `N` members")
	flags.BoolVar(&o.Largest, "largest", false, "only the groups of the largest size")
	flags.Var((*countValue)(&o.Limit), "limit", "list at most `N` groups, or all")
	flags.Var((*limitValue)(&o.TimeLimit), "time-limit", "stop after this long, such as 30s or 5m")
	flags.BoolVar(&f.json, "json", false, "print one JSON object for each group, and a last one with the count")
	f.picture.register(cmd)
	flags.IntVar(&o.Threads, "threads", 0, "use `N` threads (default all cores); the list is the same for any")
	flags.Var((*bytesValue)(&o.MaxMemory), "max-memory", "the most memory for the tables of the search and the groups")
	f.input.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("min-size", "largest")
	completeWith(cmd, "kind", string(solve.Club), string(solve.Clique), string(solve.Clan))
	completeWith(cmd, "limit", "all")
	return cmd
}

func (f *clubsFlags) run(cmd *cobra.Command, path string) error {
	if f.options.Largest {
		f.options.MinSize = 1
	}
	if err := f.problem.check(); err != nil {
		return err
	}
	if err := f.picture.check(path); err != nil {
		return err
	}
	g, p, release, err := f.input.readProblem(cmd, path, &f.problem, f.options.TimeLimit)
	defer release()
	if err != nil {
		return err
	}
	start := time.Now()
	groups, end, err := f.printGroups(cmd, g, p)
	if err != nil {
		return err
	}
	if err := f.printEnd(cmd, end); err != nil {
		return err
	}
	if !f.json {
		notice(cmd, "took %.3f s", time.Since(start).Seconds())
	}
	if flag := limitFlags[end.StoppedBy]; flag != "" {
		notice(cmd, "the list is incomplete: raise %s, or ask for fewer groups by --min-size or --include", flag)
	}
	if f.picture.look.Title = f.title(end); !end.Complete {
		f.picture.look.Note = "The list is incomplete."
	}
	if err := f.picture.write(g, p, groups); err != nil || end.StoppedBy != solve.Interrupt {
		return err
	}
	return errInterrupted
}

var limitFlags = map[solve.Stop]string{solve.CountLimit: "--limit", solve.TimeLimit: "--time-limit", solve.MemoryLimit: "--max-memory"}

// printGroups prints each group as soon as it is known. It returns them only if a
// file needs them.
func (f *clubsFlags) printGroups(cmd *cobra.Command, g *graph.Graph, p club.Problem) (groups [][]int, end listEnd, _ error) {
	line := progress.NewLine(cmd.ErrOrStderr())
	defer line.Clear()
	var count atomic.Int64
	f.options.Progress = func(size int, elapsed time.Duration) {
		if elapsed >= quietStart && size == 0 {
			line.Show("looking for the largest size, %v", elapsed.Round(time.Second))
		} else if elapsed >= quietStart {
			line.Show("%s, now at size %d, %v", usertext.Count(count.Load(), "group"), size, elapsed.Round(time.Second))
		}
	}
	end = listEnd{Complete: true, Kind: f.options.Kind, K: p.K, R: p.Robustness(), Paths: p.Paths}
	for members, err := range solve.List(cmd.Context(), g, p, f.options) {
		line.Clear()
		if cut, ok := errors.AsType[*solve.IncompleteError](err); ok {
			if end.Complete, end.StoppedBy = false, cut.StoppedBy; cut.StoppedBy == solve.MemoryLimit {
				end.Reason = cut.Cause.Error()
			}
			break
		} else if err != nil {
			return nil, end, err
		}
		end.Count = int(count.Add(1))
		if err := f.printGroup(cmd, listedGroup{end.Count, len(members), g.Labels(members)}); err != nil {
			return nil, end, err
		}
		if f.picture.draw+f.picture.membership+f.picture.annotate != "" {
			groups = append(groups, members)
		}
	}
	return groups, end, nil
}

func (f *clubsFlags) printGroup(cmd *cobra.Command, group listedGroup) error {
	if f.json {
		return newJSONEncoder(cmd.OutOrStdout()).Encode(group) // any warnings are in the last line
	}
	const columns = "%-6v %v "
	var out sheet
	if group.Rank == 1 {
		out.row(fmt.Sprintf(columns, f.options.Kind, "size"), "members")
	}
	out.labels(fmt.Sprintf(columns, group.Rank, group.Size), group.Members)
	return out.print(cmd)
}

func (f *clubsFlags) printEnd(cmd *cobra.Command, end listEnd) error {
	if f.json {
		return printJSON(cmd, end)
	}
	var out sheet
	if end.Count > 0 {
		out.WriteString("\n")
	}
	if out.row("count", "%s", f.title(end)); end.Complete {
		out.row("complete", "yes")
	} else {
		out.row("complete", "no (stopped by %s)", end.StoppedBy)
	}
	out.optional("reason", end.Reason)
	return out.print(cmd)
}

// title counts the groups and says what they are, as in "12 maximal 2-clubs of size 3 or more".
func (f *clubsFlags) title(end listEnd) string {
	kind := groupName(club.Problem{K: end.K, R: end.R, Paths: end.Paths}, end.Kind)
	if f.options.Largest {
		return usertext.Count(end.Count, "largest "+kind)
	}
	if end.Kind != solve.Clan {
		kind = "maximal " + kind
	}
	return fmt.Sprintf("%s of size %d or more", usertext.Count(end.Count, kind), f.options.MinSize)
}
