package folder

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/atomicfile"
	"github.com/kclub-go/kclub/internal/journal"
	program "github.com/kclub-go/kclub/internal/version"
)

// ErrChanged matches the refusal of a spec that outdates results in the folder.
var ErrChanged = errors.New("has changed since it began")

// A Shard is the sole right to run every Nth case of a study.
type Shard struct {
	Total   int    // cases in the shard
	Pending []Task // those that the folder has not all results for
	Dropped int    // cases with results that the spec has just ceased to list

	lines    *journal.Writer
	revision int
}

// A Task is a case, and the results that it already has.
type Task struct {
	spec.Case
	Known compare.Comparison
}

// Open starts or resumes a shard in a folder, and makes s the folder's spec.
// Unless rerun is set, it refuses a spec that outdates a result.
func Open(ctx context.Context, folder string, s *spec.Spec, part journal.Shard, rerun bool) (*Shard, error) {
	shard, j := &Shard{}, journal.New(folder, linesPrefix)
	var m manifest
	var lines []line
	var err error
	shard.lines, err = j.Open(ctx, part, func() error {
		switch m, lines, err = read(j); {
		case errors.Is(err, fs.ErrNotExist) && j.Exists():
			return fmt.Errorf("%s holds results but no %s, so their spec is unknown: use a new folder", folder, manifestName)
		case errors.Is(err, fs.ErrNotExist):
			m = manifest{Version: version, Spec: s}
		case err != nil, m.Equal(s):
			return err
		default:
			var change string
			if shard.Dropped, change = outdated(assemble(m.Spec, lines), s); change != "" && !rerun {
				return fmt.Errorf("the study in %s %w: %s; undo that or use a new folder", folder, ErrChanged, change)
			}
			m = manifest{version, s, m.revisions()}
		}
		content, err := json.Marshal(m)
		if err != nil {
			return err
		}
		return atomicfile.WriteBytes(j.Path(manifestName), append(content, '\n'))
	})
	if err != nil {
		return nil, err
	}
	shard.revision = len(m.Earlier)
	shard.plan(assemble(s, lines), m.seniority(), part)
	return shard, nil
}

// outdated counts the cases with results that s does not list, and names a change
// in s that bears on a result.
func outdated(before *Study, s *spec.Spec) (dropped int, change string) {
	cases, shared := byName(s.Cases()), false
	for i, earlier := range before.Cases {
		c, listed := cases[earlier.String()]
		shared = shared || listed
		switch record := before.Records[i]; {
		case record == nil:
		case !listed:
			dropped++
		case change == "":
			for _, step := range c.Steps() {
				if change == "" && record.Has(step) {
					change = c.Change(earlier, step)
				}
			}
		}
	}
	if dropped > 0 && !shared {
		change = "the spec has none of its cases"
	}
	return dropped, change
}

// seniority numbers the cases in the order in which they entered the folder. A
// case thus stays in its shard as the study grows, and finds its results there.
func (m manifest) seniority() map[string]int {
	ranks := map[string]int{}
	for _, revision := range m.revisions() {
		for _, c := range revision.Cases() {
			if _, found := ranks[c.String()]; !found {
				ranks[c.String()] = len(ranks)
			}
		}
	}
	return ranks
}

func (s *Shard) plan(study *Study, ranks map[string]int, part journal.Shard) {
	for i, c := range study.Cases {
		if !part.Has(ranks[c.String()]) {
			continue
		}
		if s.Total++; !study.Done(i) {
			task := Task{Case: c}
			if study.Records[i] != nil {
				task.Known = study.Records[i].Comparison
			}
			s.Pending = append(s.Pending, task)
		}
	}
}

// Append records what is new in the results of a task, and returns once that is
// on disk. It is not safe for concurrent use.
func (s *Shard) Append(t Task, r Record) error {
	r.Version, r.Revision, r.Case, r.Name, r.Seed, r.Kclub = version, s.revision, t.Number, t.String(), t.Seed, program.String()
	r.Methods = slices.DeleteFunc(r.Methods, func(o compare.Outcome) bool {
		_, known := t.Known.Method(o.Name)
		return known
	})
	r.Formulations = slices.DeleteFunc(r.Formulations, func(f compare.Relaxation) bool {
		earlier, known := t.Known.Relaxation(f.Name)
		return known && earlier.Integer == f.Integer
	})
	if err := s.lines.Append(r); err != nil {
		return err
	}
	return s.lines.Sync()
}

// Close gives up the shard.
func (s *Shard) Close() error { return s.lines.Close() }
