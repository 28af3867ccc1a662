package term

import "github.com/rxalg/rxalg/internal/base/meter"

// An Adjacency holds moves grouped by one of their ends, each group in the order given.
type Adjacency struct {
	bounds []uint32 // in moves: by state, and one more
	moves  []Move
}

// Of returns the moves of a state, which the caller must not change.
func (a Adjacency) Of(state uint32) []Move { return a.moves[a.bounds[state]:a.bounds[state+1]] }

// BySource groups the moves among that many states by the state that they leave.
func BySource(m *meter.Meter, states int, moves []Move) Adjacency {
	return grouped(m, states, moves, false)
}

// ByTarget groups the moves among that many states by the state that they enter.
func ByTarget(m *meter.Meter, states int, moves []Move) Adjacency {
	return grouped(m, states, moves, true)
}

// grouped is a counting sort, which fills each group from its end.
func grouped(m *meter.Meter, states int, moves []Move, byTarget bool) Adjacency {
	key := func(move Move) uint32 {
		if byTarget {
			return move.To
		}
		return move.From
	}
	m.Work(states + len(moves))
	a := Adjacency{meter.Make[uint32](m, states+1), meter.Make[Move](m, len(moves))}
	for _, move := range moves {
		a.bounds[key(move)]++
	}
	for state := range states {
		a.bounds[state+1] += a.bounds[state]
	}
	for i := len(moves) - 1; i >= 0; i-- {
		state := key(moves[i])
		a.bounds[state]--
		a.moves[a.bounds[state]] = moves[i]
	}
	return a
}
