package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

func (b *searchBench) printHeading() {
	b.printf("%-22s k R %13s %8s %5s %10s %5s %7s", "graph", "size", "seconds", "cores", "nodes", "MB", "floor")
	for _, baseline := range b.baselines {
		b.printf(" %10s", baseline.name)
	}
	b.printf("\n")
}

// printCase prints the last run of each contender.
func (b *searchBench) printCase(c benchCase) {
	last := len(b.ours.runs) - 1
	ours := b.ours.runs[last]
	size, floor := strconv.Itoa(ours.Size), ""
	if !ours.proved() {
		size += fmt.Sprint("..", ours.UpperBound)
	}
	if !b.noFloor {
		floor = fmt.Sprintf("%.3f", b.floors[last])
	}
	b.printf("%-22s %d %d %13s %8.3f %5.1f %10d %5.0f %7s", c.name, c.k, c.r, size, ours.seconds, ours.cpuSeconds/ours.seconds, ours.Nodes, ours.megabytes, floor)
	for _, baseline := range b.baselines {
		b.printf(" %10s", baseline.runs[last].timing())
	}
	b.printf("\n")
}

func (b *searchBench) summarise(cases []benchCase) {
	var total, longest, memory, floor float64
	proved, worstShare, worstBound := 0, 1.0, 1.0
	for i, run := range b.ours.runs {
		total, longest, memory = total+run.seconds, max(longest, run.seconds), max(memory, run.megabytes)
		if run.proved() {
			proved++
		}
		worstShare = min(worstShare, float64(run.Size)/float64(max(cases[i].lower, run.Size, 1)))
		worstBound = max(worstBound, float64(run.UpperBound)/float64(max(run.Size, 1)))
	}
	b.printf("\nproved %d of %d in %.2f s; longest %.2f s; most memory %.0f MB\n", proved, len(cases), total, longest, memory)
	if proved < len(cases) {
		b.printf("at worst, a club has %.1f%% of the size known, and a bound is %.2f times its club\n", 100*worstShare, worstBound)
	}
	for _, seconds := range b.floors {
		floor += seconds
	}
	if !b.noFloor {
		b.printf("floor %.2f s: the total is %.1f times that\n", floor, total/floor)
	}
	for _, baseline := range b.baselines {
		b.printf("%s: %s\n", baseline.name, compareRuns(baseline.runs, b.ours.runs))
	}
}

// compareRuns gives ratios over the cases that either side proved. A stopped run
// enters with the time that it had, which understates the other side's lead.
func compareRuns(theirs, ours []solveRun) string {
	var all, slow []float64
	var theirTotal, ourTotal float64
	proved, refused := 0, 0
	for i, run := range theirs {
		if run.Status == "" {
			refused++
			continue
		}
		if run.proved() {
			proved++
		} else if !ours[i].proved() {
			continue
		}
		theirTotal, ourTotal = theirTotal+run.seconds, ourTotal+ours[i].seconds
		ratio := run.seconds / ours[i].seconds
		if all = append(all, ratio); run.seconds > 1 {
			slow = append(slow, ratio)
		}
	}
	text := fmt.Sprintf("proved %d, stopped %d, too large %d", proved, len(theirs)-proved-refused, refused)
	if len(all) > 0 {
		text += fmt.Sprintf("; takes %.2f times as long (geometric mean of %d)", geometricMean(all), len(all))
		text += fmt.Sprintf(", %.2f in total, %.2f at most", theirTotal/ourTotal, slices.Max(all))
	}
	if len(slow) > 0 {
		text += fmt.Sprintf(", and %.2f times on the %d that take it over 1 s", geometricMean(slow), len(slow))
	}
	return text
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
