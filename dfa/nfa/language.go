package nfa

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Expr returns the language of n as an expression of store, less any words that
// the store's alphabet cannot spell. It refers to the states of n, so its size is
// that of n, and it combines with any other expression of the store. Package arden
// turns it into a pattern.
//
// A nil store stands for a new one over the alphabet of n.
func (n *NFA) Expr(store *algebra.Store) algebra.Expr {
	if store == nil {
		store = algebra.NewStore(algebra.WithAlphabet(n.Alphabet()))
	}
	t := (*term.Table)(store)
	return algebra.Expr(t.Ref(t.Start(n.graph().Term(t.Meter()))))
}

// Accepts reports whether word is in the language of n. An invalid byte of UTF-8
// stands for U+FFFD. For many words, derive.Matcher on Expr is faster.
func (n *NFA) Accepts(word string) bool {
	run := automaton.NewRun(nil, n.graph())
	for _, symbol := range word {
		run.Step(symbol)
	}
	return run.Accepting()
}

// Find returns the byte offsets at which the leftmost longest word of n starts and
// ends in text, or nil if there is none. Each symbol costs at most one pass over n.
func (n *NFA) Find(ctx context.Context, text string, budget limit.Budget) (span []int, err error) {
	defer meter.Catch(&err)
	start, end, found := n.graph().Find(meter.New(ctx, budget), text)
	if !found {
		return nil, nil
	}
	return []int{start, end}, nil
}

// Over returns n with the same states over another alphabet. Moves on symbols
// outside it are dropped, and new symbols have none.
func (n *NFA) Over(ctx context.Context, alphabet symbols.Set, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	return (*NFA)(n.graph().Over(meter.New(ctx, budget), alphabet)), nil
}

// Search returns an NFA for the texts over the alphabet of n that contain a word
// of n. It has two more states, named "before" and "after" if those of n have names.
func (n *NFA) Search(ctx context.Context, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	return (*NFA)(n.graph().Search(meter.New(ctx, budget))), nil
}

// Reduce returns an NFA for the same language with no ε-move and no more states,
// each under the name of one that it replaces. It drops the states that no accepted
// word passes, merges those that simulate each other, and drops a move where another
// on the same symbol leads to a state that simulates its target, forwards and
// backwards until nothing changes. The result need not be the smallest NFA.
//
// Simulation takes a bit of memory for each pair of states, so while there are more
// than 16,384 it only merges those that are bisimilar.
func (n *NFA) Reduce(ctx context.Context, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	return (*NFA)(n.graph().Reduced(meter.New(ctx, budget))), nil
}
