package dfa

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/automaton"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/derivative"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/term"
)

// FromExpr returns the DFA whose states are the dissimilar derivatives of e, in
// breadth-first order: Algorithm 3, with one derivative for each derivative class.
//
// It keeps to the paper's similarity rules, so the result can be far from
// minimal. minimize.Expr is much faster where only the language matters.
func FromExpr(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	t := term.NewTable(e.Store().Alphabet(), m)
	t.SetWordSymbols(e.Store().WordSymbols())
	root := t.Import(term.Ref(e))
	m.States(t.FewestStates(root))
	b := derivativeBuilder{t: t, deriver: derivative.New(t, nil), columns: classes.New(m, t.Alphabet(), t.SetsIn(root))}
	b.stateOf(root)
	for state := 0; state < len(b.exprs); state++ {
		b.addRow(b.exprs[state])
	}
	t.SetMeter(nil)
	return (*DFA)(automaton.New(b.columns, b.next, b.accept, automaton.Labels{Exprs: b.exprs, Table: t})), nil
}

type derivativeBuilder struct {
	t          *term.Table
	deriver    *derivative.Deriver
	columns    *classes.Partition
	stateAfter []uint32 // by node: one more than its state, or 0
	exprs      []term.ID
	accept     []bool
	next       []uint32
}

func (b *derivativeBuilder) stateOf(e term.ID) uint32 {
	m := b.t.Meter()
	b.stateAfter = meter.Grow(m, b.stateAfter, b.t.Len()-len(b.stateAfter))[:b.t.Len()]
	if b.stateAfter[e] == 0 {
		m.States(len(b.exprs) + 1)
		b.exprs = meter.Append(m, b.exprs, e)
		b.accept = meter.Append(m, b.accept, b.t.Nullable(e))
		b.stateAfter[e] = uint32(len(b.exprs))
	}
	return b.stateAfter[e] - 1
}

func (b *derivativeBuilder) addRow(e term.ID) {
	own := b.deriver.Classes(e)
	successors := make([]uint32, own.Len())
	for class := range successors {
		successors[class] = b.stateOf(b.deriver.Derive(e, own.Least(class)))
	}
	for column := range b.columns.Len() {
		b.next = meter.Append(b.t.Meter(), b.next, successors[own.Of(b.columns.Least(column))])
	}
}
