// Package folder keeps the results of a study on disk, and lets the study grow.
//
// A folder holds study.json, with every spec that has run in it, and a journal.
// A line of the journal has results for one case of one of those specs. Lines are
// never rewritten: each reading picks the results that hold for the present spec.
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
	"github.com/kclub-go/kclub/internal/journal"
)

const (
	// Version 1 has one spec, and one line for a case.
	version      = 2
	manifestName = "study.json"
	linesPrefix  = "cases"
)

type manifest struct {
	Version int `json:"version"`
	*spec.Spec
	Earlier []*spec.Spec `json:"earlier,omitempty"` // oldest first
}

// revisions lists the specs that a line may name. The present one is last.
func (m manifest) revisions() []*spec.Spec { return append(slices.Clip(m.Earlier), m.Spec) }

// A Record is results for one case.
type Record struct {
	Version  int    `json:"version"`
	Case     int    `json:"case"`
	Name     string `json:"name"`
	Seed     uint64 `json:"seed"`
	Kclub    string `json:"kclub"`              // the version of the program
	Revision int    `json:"revision,omitempty"` // the spec that Case counts in, from 0
	Failure  string `json:"failure,omitempty"`  // why the case has no graph, and so no comparison
	compare.Comparison
}

// A line is a record as it is stored, and the case that it was run as.
type line struct {
	*Record
	ranAs spec.Case
}

// Load merges folders of one study, under the spec that has grown furthest.
func Load(folders ...string) (*Study, error) {
	if len(folders) == 0 {
		return nil, errors.New("name a study folder")
	}
	var manifests []manifest
	var lines []line
	for _, folder := range folders {
		m, more, err := read(journal.New(folder, linesPrefix))
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s is no study folder: it has no %s", folder, manifestName)
		} else if err != nil {
			return nil, err
		}
		manifests, lines = append(manifests, m), append(lines, more...)
	}
	latest := 0
	for i, m := range manifests {
		if lacks(m, manifests[latest]) == "" && (lacks(manifests[latest], m) != "" || len(m.Earlier) > len(manifests[latest].Earlier)) {
			latest = i
		}
	}
	for i, m := range manifests {
		if reason := lacks(manifests[latest], m); reason != "" {
			return nil, fmt.Errorf("%s and %s hold different studies: %s", folders[latest], folders[i], reason)
		}
	}
	return assemble(manifests[latest].Spec, lines), nil
}

// lacks says why the study of a is no later stage of that of b, or returns "".
func lacks(a, b manifest) string {
	if slices.ContainsFunc(a.revisions(), b.Equal) {
		return ""
	}
	cases := byName(a.Cases())
	for _, theirs := range b.Cases() {
		ours, found := cases[theirs.String()]
		if !found {
			return fmt.Sprintf("only one has the case %q", theirs)
		}
		for _, step := range theirs.Steps() {
			if !slices.Contains(ours.Steps(), step) {
				return fmt.Sprintf("only one runs %s on %q", step.Label(), theirs)
			} else if change := ours.Change(theirs, step); change != "" {
				return change
			}
		}
	}
	return ""
}

func byName(cases []spec.Case) map[string]spec.Case {
	named := make(map[string]spec.Case, len(cases))
	for _, c := range cases {
		named[c.String()] = c
	}
	return named
}

// read returns all that a folder holds. Without a manifest, the error matches fs.ErrNotExist.
func read(j *journal.Journal) (manifest, []line, error) {
	m, err := readManifest(j)
	if err != nil {
		return m, nil, err
	}
	var lines []line
	cases := map[int][]spec.Case{}
	err = j.Read(func(content []byte, _ journal.Place) error {
		r := &Record{}
		err := journal.Decode(content, r, &r.Version, version)
		if err == nil && r.Revision > len(m.Earlier) {
			m, err = readManifest(j) // a run has just made the study grow
		}
		if err == nil && cases[r.Revision] == nil && 0 <= r.Revision && r.Revision <= len(m.Earlier) {
			cases[r.Revision] = m.revisions()[r.Revision].Cases()
		}
		switch list := cases[r.Revision]; {
		case errors.Is(err, journal.ErrNewer):
			return err
		case err == nil && 1 <= r.Case && r.Case <= len(list) && list[r.Case-1].String() == r.Name:
			lines = append(lines, line{r, list[r.Case-1]})
			return nil
		case err == nil:
			err = fmt.Errorf("%q is not case %d of this study", r.Name, r.Case)
		}
		return fmt.Errorf("%w; delete the line, and the study runs its case again", err)
	})
	return m, lines, err
}

func readManifest(j *journal.Journal) (m manifest, err error) {
	if err := j.Load(manifestName, &m, &m.Version, version); err != nil {
		return m, err
	}
	if slices.ContainsFunc(m.revisions(), func(s *spec.Spec) bool { return s == nil || len(s.Blocks) == 0 }) {
		return m, fmt.Errorf("%s: it lists no graphs", j.Path(manifestName))
	}
	return m, nil
}
