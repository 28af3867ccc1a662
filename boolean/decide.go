// Package boolean decides equivalence, inclusion, overlap and emptiness of
// expressions, and combines DFAs by Boolean operations.
//
// Decisions explore only as much of an automaton as they need, so they often
// answer at once where a DFA would be astronomically large. A witness is always
// a shortest one, made of readable symbols where there is a choice. An error,
// which is a *limit.Error, leaves the question open.
//
// Operands may come from different Stores or have different alphabets: each
// stands for its own set of words.
package boolean

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean/internal/antichain"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Equivalent decides whether a and b match the same words. If not, the witness
// is a word that only one of them matches.
func Equivalent(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (Verdict, error) {
	w, err := find(ctx, a, b, budget, onlyA, onlyB)
	return Verdict{w == nil && err == nil, w}, err
}

// Subset decides whether b matches every word that a does. If not, the witness
// is a word that only a matches.
func Subset(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (Verdict, error) {
	w, err := find(ctx, a, b, budget, onlyA)
	return Verdict{w == nil && err == nil, w}, err
}

// Overlap decides whether some word matches both a and b. If so, it is the witness.
func Overlap(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (Verdict, error) {
	w, err := find(ctx, a, b, budget, both)
	return Verdict{w != nil, w}, err
}

// Empty decides whether a matches no word. If it matches one, that is the witness.
func Empty(ctx context.Context, a algebra.Expr, budget limit.Budget) (Verdict, error) {
	return Subset(ctx, a, a.Store().Empty(), budget)
}

// A region is the words that the operands match or fail as it says.
type region struct{ inA, inB bool }

var onlyA, onlyB, both = region{inA: true}, region{inB: true}, region{true, true}

// find returns a shortest word of any of the regions, or nil.
func find(ctx context.Context, a, b algebra.Expr, budget limit.Budget, regions ...region) (_ *Witness, err error) {
	defer meter.Catch(&err)
	m, arena := meter.New(ctx, budget), heap.TakeArena()
	defer arena.Release()
	m.UseArena(arena)
	automaton, roots := antimirov.New(m, term.Ref(a), term.Ref(b))
	goals := make([]antichain.Goal, len(regions))
	for i, r := range regions {
		switch r {
		case onlyA:
			goals[i] = antichain.Goal{In: roots[0], NotIn: roots[1]}
		case onlyB:
			goals[i] = antichain.Goal{In: roots[1], NotIn: roots[0]}
		default:
			goals[i] = antichain.Goal{In: automaton.Table.Inter(roots...)}
		}
	}
	found, ok := antichain.Shortest(automaton, goals...)
	if !ok {
		return nil, nil
	}
	return &Witness{found.Word, regions[found.Goal].inA, regions[found.Goal].inB}, nil
}
