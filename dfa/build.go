package dfa

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A State describes one state to New.
type State struct {
	Name      string // optional
	Accepting bool
	Edges     []Edge // each To is an index among the states
}

// New returns the DFA over alphabet with the given states, numbered in that
// order, so the first is the start. If any move is missing, a dead state is
// added after them to take it. A name that repeats an earlier one gets a prime.
//
// It is an error for an edge to lead to no state, to have a symbol outside the
// alphabet, or to share a symbol with an edge that leads elsewhere.
func New(ctx context.Context, alphabet symbols.Set, states []State, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	m.States(len(states))
	n, err := nfaOf(m, alphabet, states)
	if err != nil {
		return nil, err
	}
	t, clash := n.Graph(m, alphabet).Completed(m)
	if clash != nil {
		return nil, fmt.Errorf("state %d has moves to both %d and %d on %q", clash.From, clash.To, clash.AlsoTo, clash.Symbol)
	}
	return (*DFA)(t), nil
}

// nfaOf checks the edges one by one.
func nfaOf(m *meter.Meter, alphabet symbols.Set, states []State) (*automaton.NFA, error) {
	if len(states) == 0 {
		return nil, errors.New("a DFA needs a start state")
	}
	n := &automaton.NFA{Starts: []uint32{0}}
	// Edges repeat a few sets many times; the least symbol finds most repeats.
	latest := map[rune]int32{}
	for from, state := range states {
		n.AddState(m, state.Name, state.Accepting)
		for _, edge := range state.Edges {
			if edge.To < 0 || edge.To >= len(states) {
				return nil, fmt.Errorf("state %d has an edge to %d, which is no state", from, edge.To)
			}
			if !edge.Symbols.SubsetOf(alphabet) {
				return nil, fmt.Errorf("state %d has an edge on %q, which is not in the alphabet", from, edge.Symbols.Minus(alphabet).Min())
			}
			set, known := latest[edge.Symbols.Min()]
			if !known || !n.Sets[set].Equal(edge.Symbols) {
				set = n.AddSet(m, edge.Symbols)
				latest[edge.Symbols.Min()] = set
			}
			n.AddMove(m, uint32(from), uint32(edge.To), set)
		}
	}
	if !slices.ContainsFunc(states, func(s State) bool { return s.Name != "" }) {
		n.Names = nil
	}
	return n, nil
}
