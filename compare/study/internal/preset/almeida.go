package preset

import (
	"fmt"

	"github.com/kclub-go/kclub/compare"
	"github.com/kclub-go/kclub/compare/internal/table"
	"github.com/kclub-go/kclub/compare/study/internal/chart"
	"github.com/kclub-go/kclub/compare/study/internal/runs"
)

// almeida2014 tests the diagram as the paper prints it, proposition 6 included.
func almeida2014(list runs.List) ([]table.Table, []chart.Figure) {
	list = list.Where(func(r runs.Run) bool { return r.K == 3 && r.R == 1 })
	t := table.Table{
		Name: "figure-5", Title: "Figure 5: dominance at k = 3",
		Columns: []string{"paper", "graphs", "equal", "left stronger", "right stronger", "verdict"}, Keys: 1,
		Notes: []string{
			"A lower bound is stronger. <> marks a pair with no order that holds on every graph.",
			"enhanced-chain = enhanced-recursive is proposition 6. It is false, but a small sample may hold no graph that shows it.",
		},
	}
	diagram := chart.Diagram{Title: "Figure 5, k = 3: arrows lead to the weaker model; labels count the strict cases", Boxes: []chart.Box{
		{X: 42, Y: 10, Name: "node-cut-set"}, {X: 220, Y: 10, Name: "enhanced-chain"}, {X: 398, Y: 10, Name: "enhanced-recursive"},
		{X: 131, Y: 80, Name: "neighbourhood"}, {X: 309, Y: 80, Name: "recursive"},
		{X: 42, Y: 150, Name: "weighted-cut-set"}, {X: 220, Y: 150, Name: "chain"},
	}}
	for _, claim := range []compare.Relation{
		{Left: "enhanced-chain", Claim: compare.Equivalent, Right: "node-cut-set"},
		{Left: "enhanced-chain", Claim: compare.Equivalent, Right: "enhanced-recursive"},
		{Left: "enhanced-chain", Claim: compare.Dominates, Right: "recursive"},
		{Left: "enhanced-chain", Claim: compare.Dominates, Right: "neighbourhood"},
		{Left: "enhanced-chain", Claim: compare.Dominates, Right: "chain"},
		{Left: "enhanced-recursive", Claim: compare.Dominates, Right: "recursive"},
		{Left: "recursive", Claim: compare.Dominates, Right: "chain"},
		{Left: "neighbourhood", Claim: compare.Dominates, Right: "chain"},
		{Left: "neighbourhood", Claim: compare.Dominates, Right: "weighted-cut-set"},
		{Left: "neighbourhood", Claim: compare.Unordered, Right: "recursive"},
		{Left: "weighted-cut-set", Claim: compare.Unordered, Right: "chain"},
	} {
		left, total := list.Stronger(claim.Left, claim.Right)
		right, _ := list.Stronger(claim.Right, claim.Left)
		if total == 0 {
			continue
		}
		t.Add(table.Terms(claim.String()), table.Int(total), table.Int(total-left-right), table.Int(left), table.Int(right),
			table.Text(verdict(claim.Claim, left, right)))
		if claim.Left == "enhanced-chain" && claim.Right == "chain" {
			continue // it follows from two other arrows, and would cross a third
		}
		diagram.Arrows = append(diagram.Arrows, chart.Arrow{
			From: claim.Left, To: claim.Right, Label: fmt.Sprintf("%d of %d", left+right, total),
			Both: claim.Claim == compare.Equivalent && left+right == 0, Dashed: claim.Claim == compare.Unordered,
		})
	}
	if len(t.Rows) == 0 {
		return []table.Table{t}, nil
	}
	return []table.Table{t}, []chart.Figure{diagram}
}

// verdict judges a claim by how often each side was strictly stronger.
func verdict(claim compare.Claim, left, right int) string {
	switch {
	case claim == compare.Equivalent && left+right > 0, claim == compare.Dominates && right > 0:
		return "refuted"
	case claim == compare.Dominates && left > 0:
		return "at times strict"
	case claim != compare.Unordered:
		return "always equal"
	case left > 0 && right > 0:
		return "both orders occur"
	}
	return "not both orders seen"
}
