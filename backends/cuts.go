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

// separate pools the lazy rows that a point violates, and reports whether there are any.
func (s *session) separate(ctx context.Context, point []float64) (bool, error) {
	rows, err := s.model.Lazy.Separate(ctx, point)
	if err != nil || rows.Len() == 0 {
		return false, err
	}
	if err := rows.Validate(s.model.NumVariables()); err != nil {
		return false, fmt.Errorf("invalid lazy rows: %w", err)
	}
	s.cuts.pool(rows)
	return true, nil
}

func (p *cutPool) pool(rows model.Rows) {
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
	s.ledger.update(func() {
		s.ledger.result.Rounds++
		s.ledger.result.Cuts += rows.Len()
	})
	return instance.AddRows(rows)
}
