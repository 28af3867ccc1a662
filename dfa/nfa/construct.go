package nfa

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/thompson"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// FromExpr returns the NFA whose states are the partial derivatives of e (Antimirov,
// 1996), in breadth-first order from e itself. It has no ε-move.
//
// With counts written out, it has at most one state more than e has symbols and
// classes. An intersection takes the product of its operands, and a complement the
// DFA of its operand.
func FromExpr(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	draft, t, terms := antimirov.PartialDerivatives(m, term.Ref(e))
	if !t.HasStates(terms[0]) {
		draft.Exprs, draft.Table = terms, t
	}
	return (*NFA)(draft.Graph(m, t.Alphabet())), nil
}

// Derivative returns the partial derivative that state stands for, if FromExpr built
// the NFA from a pattern. Its Store is one that the NFA owns.
func (n *NFA) Derivative(state int) (e algebra.Expr, ok bool) {
	labels := n.graph().Labels()
	if labels.Exprs == nil || !n.has(state) {
		return algebra.Expr{}, false
	}
	return algebra.Expr(labels.Table.Ref(labels.Exprs[state])), true
}

// Thompson returns Thompson's NFA for a pattern over the alphabet of store, built and
// numbered as by Aho, Lam, Sethi and Ullman. It takes a pattern because an expression
// does not keep how it was written. Counts are written out.
//
// A fault in the pattern is an *algebra.ParseError. So is an intersection, a
// complement, an anchor or a lookaround, for which the construction has no rule.
func Thompson(ctx context.Context, store *algebra.Store, pattern string, in algebra.Syntax, budget limit.Budget) (*NFA, error) {
	return construct(ctx, thompson.NFA, store, pattern, in, budget)
}

// Glushkov is Thompson for the position automaton, which has no ε-move. State 0 is
// the start, and state i is entered by reading the ith symbol or class of the pattern.
func Glushkov(ctx context.Context, store *algebra.Store, pattern string, in algebra.Syntax, budget limit.Budget) (*NFA, error) {
	return construct(ctx, thompson.Positions, store, pattern, in, budget)
}

type construction func(*meter.Meter, *syntax.Tree, symbols.Set) *automaton.Graph

func construct(ctx context.Context, build construction, store *algebra.Store, pattern string, in algebra.Syntax, budget limit.Budget) (_ *NFA, err error) {
	if _, err := store.ParseContext(ctx, pattern, in, budget); err != nil {
		return nil, err
	}
	defer func() {
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			err = &algebra.ParseError{Pattern: pattern, Start: fault.Start, End: fault.End, Cause: fault.Cause, Fix: fault.Fix, Unsupported: fault.Unsupported}
		}
	}()
	defer meter.Catch(&err)
	m, dialect := meter.New(ctx, budget), meter.Must(syntax.Named(string(in)))
	tree := meter.Must(syntax.Parse(m, pattern, dialect.Over(store.Alphabet()), store.WordSymbols()))
	return (*NFA)(build(m, tree, store.Alphabet())), nil
}
