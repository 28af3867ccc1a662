package rules

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
)

// An Overlap is a pair of rules, by index, and a text that both take.
type Overlap struct {
	Earlier, Later int
	Witness        Witness
	// Err, if not nil, is the *limit.Error that left it open whether there is a Witness.
	Err error
}

// overlapBytes is what an Overlap costs beside its witness, until it is written out.
const overlapBytes = 256

// Overlaps returns the pairs of rules that share a text, ordered by the later
// rule and then by the earlier. It fails as Judge does, and also if ctx ends or
// the pairs are too many for the memory.
func Overlaps(ctx context.Context, rules []algebra.Expr, options Options) ([]Overlap, error) {
	l, err := newList(ctx, rules, options)
	if err != nil {
		return nil, err
	}
	copies := make([][]int, len(rules)) // by rule: those that it is the original of
	for rule, first := range l.original {
		copies[first] = append(copies[first], rule)
	}
	byLater := make([][]Overlap, len(rules))
	var bytes atomic.Int64
	full := func() bool { return bytes.Load() > l.options.Budget.Memory }
	l.each(ctx, func(w worker, later int) {
		if full() || ctx.Err() != nil {
			return
		}
		for _, first := range l.index.mayOverlap(l.original[later], later) {
			w, done := w.timed()
			text, found, err := w.find([]int{first, later}, nil)
			done()
			l.progress()
			if !found && err == nil {
				continue
			}
			before, _ := slices.BinarySearch(copies[first], later)
			bytes.Add(int64(before) * int64(overlapBytes+len(text.Before)+len(text.Text)))
			if full() || ctx.Err() != nil {
				return
			}
			for _, earlier := range copies[first][:before] {
				byLater[later] = append(byLater[later], Overlap{earlier, later, text, err})
			}
		}
		slices.SortFunc(byLater[later], func(x, y Overlap) int { return x.Earlier - y.Earlier })
	})
	switch {
	case full():
		return nil, &limit.Error{Kind: limit.OnMemory, Limit: l.options.Budget.Memory}
	case ctx.Err() != nil:
		return nil, &limit.Error{Kind: limit.OnTime, Cause: ctx.Err()}
	}
	return slices.Concat(byLater...), nil
}
