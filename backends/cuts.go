package backends

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/kclub-go/kclub/model"
)

// A cutPool holds each lazy row found, once.
type cutPool struct {
	added, pending model.Rows
	known          map[string]bool
	violations     int // how many points have violated a row
}

// violatedRows returns the lazy rows that a point violates, fit for the solver.
func (s *session) violatedRows(ctx context.Context, point []float64) (model.Rows, error) {
	rows, err := s.model.Lazy.Separate(ctx, point)
	if err != nil || rows.Len() == 0 {
		return model.Rows{}, err
	}
	if err = rows.Validate(s.model.NumVariables()); err == nil {
		rows, err = scaleRows(s.model, rows)
	}
	if err != nil {
		return model.Rows{}, fmt.Errorf("invalid lazy rows: %w", err)
	}
	return rows, nil
}

// separate pools the lazy rows that a point violates, and reports whether there are any.
func (s *session) separate(ctx context.Context, point []float64) (bool, error) {
	rows, err := s.violatedRows(ctx, point)
	s.cuts.pool(rows)
	return rows.Len() > 0, err
}

func (p *cutPool) pool(rows model.Rows) {
	if rows.Len() == 0 {
		return
	}
	if p.known == nil {
		p.known = map[string]bool{}
	}
	p.violations++
	var key []byte
	for r := range rows.Len() {
		index, value := rows.Row(r)
		key = appendFloat(appendFloat(key[:0], rows.Lower[r]), rows.Upper[r])
		for e, v := range index {
			key = appendFloat(binary.AppendUvarint(key, uint64(v)), value[e])
		}
		if !p.known[string(key)] {
			p.known[string(key)] = true
			p.pending.Add(rows.Lower[r], rows.Upper[r], index, value)
		}
	}
}

func appendFloat(key []byte, value float64) []byte {
	return binary.LittleEndian.AppendUint64(key, math.Float64bits(value))
}

// addCuts gives the solver the pending rows, as one round.
func (s *session) addCuts(instance Instance) error {
	rows := s.cuts.pending
	if rows.Len() == 0 {
		return errNoProgress
	}
	s.cuts.added.Append(rows)
	s.cuts.pending = model.Rows{}
	s.countRound(rows)
	return instance.AddRows(rows)
}

func (s *session) countRound(rows model.Rows) {
	s.ledger.update(func() {
		s.ledger.result.Rounds++
		s.ledger.result.Cuts += rows.Len()
	})
}
