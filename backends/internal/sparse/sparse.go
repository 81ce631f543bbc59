// Package sparse lays columns out as the solvers' C interfaces take them.
package sparse

import "github.com/kclub-go/kclub/model"

// Columns holds variables in compressed sparse column form.
type Columns struct {
	Objective, Lower, Upper []float64

	Start, Index []int32
	Value        []float64
}

// Pack copies the columns.
func Pack(columns []model.Column) Columns {
	var p Columns
	for _, c := range columns {
		p.Objective, p.Lower, p.Upper = append(p.Objective, c.Objective), append(p.Lower, c.Lower), append(p.Upper, c.Upper)
		p.Start, p.Index, p.Value = append(p.Start, int32(len(p.Index))), append(p.Index, c.Index...), append(p.Value, c.Value...)
	}
	return p
}
