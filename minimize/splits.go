package minimize

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A Split is one step of Hopcroft's algorithm: a block of states parts in two.
// Every list of states is in rising order.
type Split struct {
	// Word is accepted from every state of Accepting, and from none of Rejecting.
	Word                 string
	Accepting, Rejecting []int
	// Splitter is the earlier block that the first symbol of Word takes just one
	// of the halves into. The first split is by the empty word, and has none.
	Splitter []int
}

// Splits returns the steps by which Hopcroft's algorithm sorts all the states of
// d into blocks of equivalent ones.
func Splits(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ []Split, err error) {
	defer meter.Catch(&err)
	m, t := meter.New(ctx, budget), (*automaton.Table)(d)
	h := newHopcroft(m, t, newPartition(m, t.Len()))
	symbolOf := make([]rune, t.Classes().Len())
	for _, sample := range t.Classes().Samples() {
		symbolOf[sample.Class] = sample.Symbol
	}
	statesOf := func(s span) []int {
		states := meter.Make[int](m, int(s.end-s.start))
		m.Work(len(states))
		for i := range states {
			states[i] = int(h.order[int(s.start)+i])
		}
		slices.Sort(states)
		return states
	}
	// A half is a new block as it was made, and the verdict of its split's word on it.
	type half struct {
		span
		word    string
		accepts bool
		states  []int
	}
	var splits []Split
	var halves []half
	splitter := half{accepts: true}
	h.onSplit = func(marked, unmarked, fresh span) {
		split := Split{Accepting: statesOf(marked), Rejecting: statesOf(unmarked), Splitter: splitter.states}
		if splitter.states != nil {
			split.Word = string(symbolOf[h.class]) + splitter.word
			m.Charge(len(split.Word))
		}
		made := half{fresh, split.Word, splitter.accepts, split.Accepting}
		if fresh != marked {
			made.accepts, made.states = !splitter.accepts, split.Rejecting
		}
		if !splitter.accepts {
			split.Accepting, split.Rejecting = split.Rejecting, split.Accepting
		}
		splits, halves = meter.Append(m, splits, split), meter.Append(m, halves, made)
	}
	// Taking the halves oldest first means that a block's moves on a class all
	// enter the two halves of one split, so one word tells all its states apart.
	h.splitByAcceptance()
	for i := 0; i < len(halves); i++ {
		splitter = halves[i]
		h.use(splitter.span)
	}
	return splits, nil
}
