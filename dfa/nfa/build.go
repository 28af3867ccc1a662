package nfa

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A State describes one state of an NFA. Targets are indexes among the states.
type State struct {
	Name      string // optional
	Start     bool
	Accepting bool
	Edges     []Edge // their symbols may overlap
	Epsilon   []int  // the targets of its ε-moves
}

// New returns the NFA over alphabet with the given states, numbered in that order.
// A name that repeats an earlier one gets a prime.
//
// It is an error for no state to be a start, or for a move to lead to no state or
// to have a symbol outside the alphabet.
func New(ctx context.Context, alphabet symbols.Set, states []State, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	m, draft := meter.New(ctx, budget), &automaton.NFA{}
	for from, state := range states {
		if err := state.check(alphabet, len(states)); err != nil {
			return nil, fmt.Errorf("state %d has %w", from, err)
		}
		number := draft.AddState(m, state.Name, state.Accepting)
		if state.Start {
			draft.Starts = append(draft.Starts, number)
		}
		for _, to := range state.Epsilon {
			draft.AddMove(m, number, uint32(to), automaton.Epsilon)
		}
		for _, edge := range state.Edges {
			draft.AddMove(m, number, uint32(edge.To), draft.AddSet(m, edge.Symbols))
		}
	}
	if len(draft.Starts) == 0 {
		return nil, errors.New("an NFA needs a start state: set Start on at least one")
	}
	if !slices.ContainsFunc(states, func(s State) bool { return s.Name != "" }) {
		draft.Names = nil
	}
	return (*NFA)(draft.Graph(m, alphabet)), nil
}

func (s State) check(alphabet symbols.Set, states int) error {
	for _, to := range s.Epsilon {
		if to < 0 || to >= states {
			return fmt.Errorf("an ε-move to %d, which is no state", to)
		}
	}
	for _, edge := range s.Edges {
		if edge.To < 0 || edge.To >= states {
			return fmt.Errorf("an edge to %d, which is no state", edge.To)
		}
		if !edge.Symbols.SubsetOf(alphabet) {
			return fmt.Errorf("an edge on %q, which is not in the alphabet", edge.Symbols.Minus(alphabet).Min())
		}
	}
	return nil
}

// FromDFA returns d as an NFA. It leaves out each state but the start that rejects
// and is never left; the others keep their order and names.
func FromDFA(ctx context.Context, d *dfa.DFA, budget limit.Budget) (_ *NFA, err error) {
	defer meter.Catch(&err)
	return (*NFA)((*automaton.Table)(d).Graph(meter.New(ctx, budget))), nil
}
