// Package folder keeps the results of a study on disk, so that any number of
// processes can add to them and be killed at any moment.
//
// A folder holds study.json, which is written once, and for each shard a file
// cases-I-of-N.jsonl with a line for each finished case.
package folder

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/study/internal/spec"
)

const (
	version      = 1
	manifestName = "study.json"
)

type manifest struct {
	Version int `json:"version"`
	*spec.Spec
}

// A Record is one finished case.
type Record struct {
	Version int    `json:"version"`
	Case    int    `json:"case"`
	Name    string `json:"name"`
	Seed    uint64 `json:"seed"`
	Kclub   string `json:"kclub"`             // the version of the program
	Failure string `json:"failure,omitempty"` // why the case has no graph, and so no comparison
	compare.Comparison
}

// A Study is a spec and the records found for it.
type Study struct {
	Spec    *spec.Spec
	Cases   []spec.Case
	Records []*Record // one for each case; nil if it is missing
}

// Load merges folders of one study. Of a case that several hold, the first counts.
func Load(folders ...string) (*Study, error) {
	if len(folders) == 0 {
		return nil, errors.New("name a study folder")
	}
	var study *Study
	for _, folder := range folders {
		s, err := readSpec(folder)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s is no study folder: it has no %s", folder, manifestName)
		} else if err != nil {
			return nil, err
		}
		if study == nil {
			study = newStudy(s)
		} else if change := difference(study.Spec, s); change != "" {
			return nil, fmt.Errorf("%s and %s hold different studies: %s", folders[0], folder, change)
		}
		if _, err := study.readFolder(folder); err != nil {
			return nil, err
		}
	}
	return study, nil
}

func newStudy(s *spec.Spec) *Study {
	cases := s.Cases()
	return &Study{Spec: s, Cases: cases, Records: make([]*Record, len(cases))}
}

func readSpec(folder string) (*spec.Spec, error) {
	path := filepath.Join(folder, manifestName)
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var m manifest
	if err := decode(content, &m.Version, &m); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if m.Spec == nil || len(m.Blocks) == 0 {
		return nil, fmt.Errorf("%s: it lists no graphs", path)
	}
	return m.Spec, nil
}

// decode reads JSON into target, of which given is the version field. A newer
// version is reported as such, even if the rest no longer fits.
func decode(content []byte, given *int, target any) error {
	err := json.Unmarshal(content, target)
	switch {
	case *given > version:
		return fmt.Errorf("it has version %d, and this kclub reads only version %d: install a newer one", *given, version)
	case err != nil:
		return fmt.Errorf("it is damaged (%w)", err)
	case *given != version:
		return errors.New("it has no version, so kclub did not write it")
	}
	return nil
}

// difference names the first thing in which two specs differ, or returns "".
func difference(a, b *spec.Spec) string {
	if a.Title != b.Title || a.Paper != b.Paper {
		return "the title or the paper differs"
	}
	if len(a.Blocks) != len(b.Blocks) {
		return "the number of [[graphs]] tables differs"
	}
	for i := range a.Blocks {
		for j, source := range a.Blocks[i].Sources {
			if others := b.Blocks[i].Sources; j < len(others) && others[j].File == source.File && others[j].SHA256 != source.SHA256 {
				return fmt.Sprintf("the graph file %q differs", source.File)
			}
		}
		before, after := fields(a.Blocks[i]), fields(b.Blocks[i])
		var changed []string
		for key, value := range before {
			if !bytes.Equal(value, after[key]) {
				changed = append(changed, strings.NewReplacer("sources", "the graphs", "_ns", "").Replace(key))
			}
		}
		if len(changed) > 0 {
			slices.Sort(changed)
			return fmt.Sprintf("[[graphs]] number %d differs in %s", i+1, strings.Join(changed, ", "))
		}
	}
	return ""
}

func fields(block spec.Block) (values map[string]json.RawMessage) {
	// A block holds only finite numbers and text, so neither step fails.
	content, _ := json.Marshal(block)
	_ = json.Unmarshal(content, &values)
	return values
}

// readFolder adds the records of every shard. It returns the length of each
// file without its torn last line.
func (s *Study) readFolder(folder string) (map[string]int64, error) {
	names, err := fs.Glob(os.DirFS(folder), "cases-*.jsonl")
	lengths := map[string]int64{}
	for _, name := range names {
		if lengths[name], err = s.readRecords(filepath.Join(folder, name)); err != nil {
			break
		}
	}
	return lengths, err
}

func (s *Study) readRecords(path string) (length int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	lines := bufio.NewReader(file)
	for number := 1; ; number++ {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return length, nil // a line without its end is still being written, or never will be
		} else if err != nil {
			return 0, err
		}
		length += int64(len(line))
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		r := &Record{}
		err = decode(line, &r.Version, r)
		if err == nil && (r.Case < 1 || r.Case > len(s.Cases) || s.Cases[r.Case-1].String() != r.Name) {
			err = fmt.Errorf("%q is not case %d of this study", r.Name, r.Case)
		}
		if err != nil && r.Version <= version {
			err = fmt.Errorf("%w; delete the line, and the study runs its case again", err)
		}
		if err != nil {
			return 0, fmt.Errorf("%s: line %d: %w", path, number, err)
		}
		if s.Records[r.Case-1] == nil {
			s.Records[r.Case-1] = r
		}
	}
}
