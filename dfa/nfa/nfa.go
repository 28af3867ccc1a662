// Package nfa provides nondeterministic finite automata, with ε-moves, several
// starts, and a set of symbols on each edge.
//
// An NFA is built by hand, from an expression or from a DFA, or read by dfafile.
// Its Expr is an expression like any other, so every function that takes a
// language takes an NFA, and none builds its DFA unless that is the answer.
package nfa

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// An NFA is a nondeterministic automaton. Its states are numbered from 0, and at
// least one is a start. It never changes, so goroutines may share it.
//
// A number that is no state's is treated as a dead end.
type NFA automaton.Graph

// An Edge is the moves to one state on the symbols of a set.
type Edge = dfa.Edge

func (n *NFA) graph() *automaton.Graph { return (*automaton.Graph)(n) }

func (n *NFA) has(state int) bool { return 0 <= state && state < n.States() }

// States returns the number of states.
func (n *NFA) States() int { return n.graph().Len() }

// Alphabet returns the symbols that the NFA reads.
func (n *NFA) Alphabet() symbols.Set { return n.graph().Alphabet() }

// Starts returns the start states, in rising order.
func (n *NFA) Starts() []int {
	starts := make([]int, len(n.graph().Starts()))
	for i, state := range n.graph().Starts() {
		starts[i] = int(state)
	}
	return starts
}

// State returns a state as New takes it. It has one Edge for each state that a
// symbol leads to, ordered by least symbol and then target. A state that was
// given no name is called "q" and its number.
func (n *NFA) State(state int) State {
	if !n.has(state) {
		return State{}
	}
	g, number := n.graph(), uint32(state)
	s := State{Name: g.Labels().Name(number), Accepting: g.Accept()[state]}
	_, s.Start = slices.BinarySearch(g.Starts(), number)
	epsilon, _ := g.SplitArcs(number)
	for _, arc := range epsilon {
		s.Epsilon = append(s.Epsilon, int(arc.To))
	}
	for to, set := range g.Edges(number) {
		s.Edges = append(s.Edges, Edge{Symbols: set, To: int(to)})
	}
	return s
}

// Deterministic reports whether n has one start and no ε-move, and no symbol leads
// from one state to two.
func (n *NFA) Deterministic() bool { return n.graph().IsDeterministic() }

// DFA returns the subset construction, whose states are named as in {q0,q1} if
// those of n have names. An NFA that is deterministic keeps its states instead:
// the start first, and a dead state last if any move is missing.
//
// Where only the language matters, minimize.NFA can be much faster.
func (n *NFA) DFA(ctx context.Context, budget limit.Budget) (_ *dfa.DFA, err error) {
	defer meter.Catch(&err)
	return (*dfa.DFA)(n.graph().DFA(meter.New(ctx, budget))), nil
}
