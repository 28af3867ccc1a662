package dfa

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// FromExpr returns the DFA whose states are the dissimilar derivatives of e, in
// breadth-first order: Algorithm 3, with one derivative for each derivative class.
//
// It keeps to the paper's similarity rules, so the result can be far from
// minimal. minimize.Expr is much faster where only the language matters.
func FromExpr(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	t := brzozowski.NewBuilder(meter.New(ctx, budget), term.Ref(e)).Build()
	if labels := t.Labels(); labels.Table.HasStates(labels.Exprs[0]) { // which no pattern can show
		t = automaton.New(t.Classes(), t.Next(), t.Accept(), automaton.Labels{})
	}
	return (*DFA)(t), nil
}
