package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/thompson"
)

// The values of Construction.
const (
	byDerivatives = "derivatives"
	byThompson    = "thompson"
	byGlushkov    = "glushkov"
)

// Constructions lists the ways in which tonfa builds an NFA, the default first.
func Constructions() []string { return []string{byDerivatives, byThompson, byGlushkov} }

func toNFA(q *request) (Answer, error) {
	if q.Construction != "" && !slices.Contains(Constructions(), q.Construction) {
		return nil, fmt.Errorf("unknown construction %q: choose one of %s", q.Construction, strings.Join(Constructions(), ", "))
	}
	o, err := q.automatonOperand()
	if err != nil {
		return nil, err
	}
	n, err := q.constructed(o)
	if err == nil && q.Reduce {
		n, err = n.Reduce(q.ctx, q.budget)
	}
	if err != nil {
		return nil, err
	}
	if q.Reduce && n.States() > automaton.MostSimulated {
		q.note("over %d states are too many for simulation, so only bisimilar states were merged", automaton.MostSimulated)
	}
	return q.nfaAnswer(o, n)
}

func (q *request) constructed(o *operand) (*nfa.NFA, error) {
	build := thompson.NFA
	switch {
	case o.nfa != nil && q.Construction != "":
		return nil, o.blame(errors.New("a construction is for a pattern, and this is an automaton already; leave out --construction"))
	case o.nfa != nil:
		return q.searched(o)
	case q.Construction == byGlushkov:
		build = thompson.Positions
	case q.Construction != byThompson:
		return nfa.FromExpr(q.ctx, o.expr, q.budget)
	}
	return (*nfa.NFA)(build(meter.New(q.ctx, q.budget), o.tree, o.expr.Store().Alphabet())), nil
}

// nfaAnswer returns an *Automaton for n, which was made from o.
func (q *request) nfaAnswer(o *operand, n *nfa.NFA) (Answer, error) {
	if _, has := n.Derivative(0); q.Derivatives && !has {
		return nil, errors.New("only the states that tonfa makes from a pattern, without --construction or --reduce, have derivatives to show")
	}
	return q.written(o, &Automaton{States: n.States(), nfa: n})
}
