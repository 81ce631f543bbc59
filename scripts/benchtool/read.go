package main

import (
	"encoding/json"
	"errors"
)

const readUsage = `scripts/bench-read [FILE] [flags]

Times kclub info against networkx on the same edge list, as whole processes.
Without a file, it generates a power-law graph. It needs networkx (Debian:
python3-networkx), which takes about 0.2 GB for a million edges.`

// It leaves at once, so that freeing the graph is not counted against networkx.
const networkxReader = `
import json, os, sys, networkx
g = networkx.read_edgelist(sys.argv[1], data=False)
print(json.dumps({"edges": g.number_of_edges() - networkx.number_of_selfloops(g)}), flush=True)
os._exit(0)
`

func benchRead(w *workshop, args []string) error {
	flags := newFlags(readUsage)
	size := flags.Int("edges", 10_000_000, "the `number` of edges to generate")
	files, err := parse(flags, args, 0, 1)
	if err != nil {
		return err
	}
	if err := w.build(); err != nil {
		return err
	}
	if len(files) == 0 {
		files = []string{w.file("graph.edges")}
		if _, err := w.run(w.kclub, "generate", "power-law", "-n", *size/10, "--edges", *size, "--seed", 1, "-o", files[0]); err != nil {
			return err
		}
	}
	ours, ourEdges, err := w.timeReader("kclub", w.kclub, "info", files[0], "--json")
	if err != nil {
		return err
	}
	theirs, theirEdges, err := w.timeReader("networkx", python, "-c", networkxReader, files[0])
	if err != nil {
		return err
	}
	if ourEdges != theirEdges {
		return errors.New("the two readers disagree")
	}
	w.printf("kclub is %.1f times as fast, %.1f times by CPU time\n", theirs.seconds/ours.seconds, theirs.cpuSeconds/ours.cpuSeconds)
	return nil
}

func (w *workshop) timeReader(name, program string, args ...any) (spent cost, edges int, err error) {
	run, err := w.run(program, args...)
	if err != nil {
		return cost{}, 0, err
	}
	var counts struct{ Edges int }
	if err := json.Unmarshal(run.output, &counts); err != nil {
		return cost{}, 0, err
	}
	w.printf("%-9s %10d edges %7.2f s wall %7.2f s CPU %7.0f MB\n", name, counts.Edges, run.seconds, run.cpuSeconds, run.megabytes)
	return run.cost, counts.Edges, nil
}
