package ledger

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"github.com/kclub-go/kclub/club"
	"github.com/kclub-go/kclub/internal/club/clubtest"
	"github.com/kclub-go/kclub/internal/club/search"
	"github.com/kclub-go/kclub/internal/incumbent"
	"github.com/kclub-go/kclub/internal/journal"
)

func open(t *testing.T, folder string, shard int) *Ledger {
	l, err := Open(t.Context(), folder, journal.Shard{Index: shard, Count: 2}, clubtest.Digits("12 23 34 45"), club.Problem{K: 2}, incumbent.New(5))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { l.Close() })
	return l
}

func TestTheNextProcessGetsTheDraftAndItsClub(t *testing.T) {
	folder := t.TempDir()
	first, second := open(t, folder, 1), open(t, folder, 2)
	draft := search.Cut{Core: []int{4, 3, 2}, Parts: []search.Part{{Bound: 3, Nodes: []byte{3, 0, 0, 2}}}}
	_, err := first.Cut(t.Context(), func(search.Cut) (search.Cut, error) {
		first.record.Offer([]int{0, 1})
		return search.Cut{}, errors.Join(first.SaveDraft(draft), context.Canceled)
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	given, err := second.Cut(t.Context(), func(draft search.Cut) (search.Cut, error) { return draft, nil })
	if err != nil || !reflect.DeepEqual(given, draft) || second.record.Size() != 2 {
		t.Errorf("got %v and a club of %d: %v", given, second.record.Size(), err)
	}
	if cut, err := first.Cut(t.Context(), nil); err != nil || !reflect.DeepEqual(cut, draft) {
		t.Errorf("the first process now has %v: %v", cut, err)
	}
}

func TestARunningShardPicksUpAClub(t *testing.T) {
	folder := t.TempDir()
	first, second := open(t, folder, 1), open(t, folder, 2)
	first.record.Offer([]int{1, 2, 3})
	if err := errors.Join(first.Sync(t.Context()), second.Sync(t.Context())); err != nil || !reflect.DeepEqual(second.record.Members(), []int{1, 2, 3}) {
		t.Errorf("got %v: %v", second.record.Members(), err)
	}
}
