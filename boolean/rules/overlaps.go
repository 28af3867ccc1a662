package rules

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/rxalg/rxalg/algebra/limit"
)

// An Overlap is a pair of rules and a shortest word that both match, or the
// limit that left it open whether there is one.
type Overlap struct {
	Earlier, Later int
	Witness        string
	Err            error
}

// overlapBytes is what an Overlap costs beside its witness, until it is written out.
const overlapBytes = 256

// Overlaps returns the pairs of rules that share a word, ordered by the later
// rule. It fails only if ctx ends, or the pairs are too many for the memory.
func (l *List) Overlaps(ctx context.Context) ([]Overlap, error) {
	byLater := make([][]Overlap, len(l.rules))
	var bytes atomic.Int64
	full := func() bool { return bytes.Load() > l.options.Budget.Memory }
	l.each(ctx, func(w worker, later int) {
		for earlier := 0; earlier < later && !full() && ctx.Err() == nil; earlier++ {
			w, done := w.timed()
			word, found, err := w.shared(earlier, later)
			done()
			if found || err != nil {
				bytes.Add(overlapBytes + int64(len(word)))
				byLater[later] = append(byLater[later], Overlap{earlier, later, word, err})
			}
			l.progress()
		}
	})
	switch {
	case full():
		return nil, &limit.Error{Kind: limit.OnMemory, Limit: l.options.Budget.Memory}
	case ctx.Err() != nil:
		return nil, &limit.Error{Kind: limit.OnTime, Cause: ctx.Err()}
	}
	return slices.Concat(byLater...), nil
}

// shared returns a shortest word that both rules match.
func (w worker) shared(i, j int) (word string, found bool, err error) {
	if !w.index.mayOverlap(i, j) {
		return "", false, nil
	}
	return w.find([]int{i, j}, nil)
}
