package automaton

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Epsilon stands in place of a set, on a move that reads nothing.
const Epsilon = term.EpsilonMove

// A Move leads from one state to another on any symbol of a set, given by its
// index among the Sets.
type Move = term.Move

// An NFA is an automaton under construction, which Graph finishes. By then it
// must have a start.
type NFA struct {
	Accept []bool   // by state
	Names  []string // by state, or nil; they may be empty, and may repeat
	Starts []uint32
	Sets   []symbols.Set
	Moves  []Move
	// Exprs, if not nil, is by state the node of Table that it stands for.
	Exprs []term.ID
	Table *term.Table
	// NamesDiffer promises that no name is empty or repeats, which saves checking.
	NamesDiffer bool
}

// AddState returns a new state of an NFA that has names.
func (n *NFA) AddState(m *meter.Meter, name string, accepting bool) uint32 {
	m.States(len(n.Accept) + 1)
	m.Charge(len(name))
	n.Names, n.Accept = meter.Append(m, n.Names, name), meter.Append(m, n.Accept, accepting)
	return uint32(len(n.Accept) - 1)
}

// AddSet returns the index of a new set.
func (n *NFA) AddSet(m *meter.Meter, set symbols.Set) int32 {
	n.Sets = meter.Append(m, n.Sets, set)
	return int32(len(n.Sets) - 1)
}

// AddMove adds a move on a set, or on Epsilon.
func (n *NFA) AddMove(m *meter.Meter, from, to uint32, set int32) {
	m.Work(1)
	n.Moves = meter.Append(m, n.Moves, Move{From: from, To: to, Set: set})
}
