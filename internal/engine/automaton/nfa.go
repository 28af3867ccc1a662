package automaton

import (
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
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

// DFA returns n itself if it is deterministic, and else its subset construction.
func (n *NFA) DFA(m *meter.Meter, alphabet symbols.Set) *Table {
	if len(n.Starts) == 1 && !slices.ContainsFunc(n.Moves, func(move Move) bool { return move.Set == Epsilon }) {
		if t, clash := n.Completed(m, alphabet); clash == nil {
			return t
		}
	}
	return n.subsets(m, alphabet, None)
}

// A Clash is two moves from one state on one symbol.
type Clash struct {
	From, To, AlsoTo uint32
	Symbol           rune
}

// Completed returns an NFA with one start and no ε-move as a DFA: the start
// first, the other states in their order, and then a dead state if any move is
// missing.
func (n *NFA) Completed(m *meter.Meter, alphabet symbols.Set) (*Table, *Clash) {
	partition, within := n.classes(m, alphabet)
	size, width, start := len(n.Accept), partition.Len(), n.Starts[0]
	number := func(state uint32) uint32 {
		switch {
		case state == start:
			return 0
		case state < start:
			return state + 1
		}
		return state
	}
	dead, next := uint32(size), meter.Make[uint32](m, (size+1)*width)
	for i := range next {
		next[i] = dead
	}
	for _, move := range n.Moves {
		row, to := next[int(number(move.From))*width:][:width], number(move.To)
		m.Work(len(within[move.Set]))
		for _, class := range within[move.Set] {
			if row[class] != dead && row[class] != to {
				return nil, &Clash{number(move.From), row[class], to, partition.Least(int(class))}
			}
			row[class] = to
		}
	}
	accept, names := startFirst(m, n.Accept, start), startFirst(m, n.Names, start)
	if slices.Contains(next[:size*width], dead) {
		if accept = append(accept, false); names != nil {
			names = append(names, "dead")
		}
	}
	m.States(len(accept))
	return New(partition, next[:len(accept)*width], accept, Labels{Names: distinct(m, names)}), nil
}

// startFirst returns a copy of a list by state, with room for one more.
func startFirst[T any](m *meter.Meter, list []T, start uint32) []T {
	if list == nil {
		return nil
	}
	moved := append(meter.Make[T](m, len(list)+1)[:0], list[start])
	return append(append(moved, list[:start]...), list[start+1:]...)
}

// classes returns the columns of the DFA, and those within each set.
func (n *NFA) classes(m *meter.Meter, alphabet symbols.Set) (*minterm.Partition, [][]int32) {
	partition, within := minterm.New(m, alphabet, n.Sets), meter.Make[[]int32](m, len(n.Sets))
	for i, set := range n.Sets {
		within[i] = partition.AppendWithin(nil, set)
		m.Charge(4 * cap(within[i]))
		m.Work(len(within[i]))
	}
	return partition, within
}

// distinct changes the names that are empty or repeat an earlier one.
func distinct(m *meter.Meter, names []string) []string {
	m.Charge(term.MapEntryBytes * len(names))
	taken := make(map[string]bool, len(names))
	var wanting []int
	for state, name := range names {
		m.Work(1)
		if name == "" || taken[name] {
			wanting = append(wanting, state)
		}
		taken[name] = true
	}
	for _, state := range wanting {
		name := names[state]
		if name == "" {
			name = DefaultName(state)
		} else if name += "'"; taken[name] {
			name += strconv.Itoa(state)
		}
		for taken[name] {
			m.Work(len(name))
			name += "'"
		}
		names[state], taken[name] = name, true
	}
	return names
}
