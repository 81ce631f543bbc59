package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/kclub-go/kclub/model/modelfile"
)

const exportUsage = `scripts/bench-export GRAPH [-k K]

Times kclub export against a plain PuLP script that writes the same model. Each
runs as a whole process, from a METIS file to an MPS file. It needs PuLP (Debian:
python3-pulp).`

func benchExport(w *workshop, args []string) error {
	flags := newFlags(exportUsage)
	k := flags.IntP("diameter", "k", 3, "the `K` of the model")
	args, err := parse(flags, args, 1, 1)
	if err != nil {
		return err
	}
	if err := w.build(); err != nil {
		return err
	}
	ourFile, theirFile := w.file("kclub.mps"), w.file("pulp.mps")
	var runs [3]process
	for i := range runs {
		if runs[i], err = w.run(w.kclub, "export", args[0], "-k", *k, "--formulation", "recursive", "-o", ourFile); err != nil {
			return err
		}
	}
	slices.SortFunc(runs[:], func(a, b process) int { return cmp.Compare(a.seconds, b.seconds) })
	ours := runs[1]
	theirs, err := w.run(python, filepath.Join(w.root, "scripts", "pulp_recursive.py"), args[0], *k, theirFile)
	if err != nil {
		return err
	}
	ourRows, ourErr := fingerprint(ourFile)
	theirRows, theirErr := fingerprint(theirFile)
	if err := errors.Join(ourErr, theirErr); err != nil {
		return err
	}
	if !maps.Equal(ourRows, theirRows) {
		return errors.New("the two files hold different models")
	}
	const line = "%-14s%10.2f%14.2f%10.1f\n"
	w.printf("%14s%10s%14s%10s\n", "", "seconds", "CPU seconds", "peak MB")
	w.printf(line, "kclub", ours.seconds, ours.cpuSeconds, ours.megabytes)
	w.printf(line, "PuLP", theirs.seconds, theirs.cpuSeconds, theirs.megabytes)
	w.printf(line, "PuLP / kclub", theirs.seconds/ours.seconds, theirs.cpuSeconds/ours.cpuSeconds, theirs.megabytes/ours.megabytes)
	return nil
}

// fingerprint counts a model's rows by their sides and coefficients, whatever
// their names and order.
func fingerprint(path string) (map[string]int, error) {
	file, err := modelfile.ReadFile(path, modelfile.Options{})
	if err != nil {
		return nil, err
	}
	m := file.Model
	counts := map[string]int{}
	for i := range m.Rows.Len() {
		_, values := m.Rows.Row(i)
		// Adding 0 makes -0 and 0 alike.
		counts[fmt.Sprint(m.Rows.Lower[i]+0, m.Rows.Upper[i]+0, slices.Sorted(slices.Values(values)))]++
	}
	return counts, nil
}
