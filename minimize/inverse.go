package minimize

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// An inverse lists the moves of a DFA by the state that they enter. It leaves out
// those into the sink, so its size is that of the partial DFA.
type inverse struct {
	bounds []uint32 // the moves into s are moves[bounds[s]:bounds[s+1]]
	moves  []move
}

type move = automaton.GroupMove

func (in *inverse) into(state uint32) []move { return in.moves[in.bounds[state]:in.bounds[state+1]] }

// invert sorts the moves by target: count, sum, then fill from the back.
func invert(m *meter.Meter, rows *automaton.GroupedRows) inverse {
	in := inverse{meter.Make[uint32](m, len(rows.Ends)+1), meter.Make[move](m, len(rows.Moves))}
	m.Work(len(rows.Moves))
	for _, mv := range rows.Moves {
		in.bounds[mv.State]++
	}
	for i := range rows.Ends {
		in.bounds[i+1] += in.bounds[i]
	}
	start := uint32(0)
	for from, end := range rows.Ends {
		for _, mv := range rows.Moves[start:end] {
			in.bounds[mv.State]--
			in.moves[in.bounds[mv.State]] = move{Classes: mv.Classes, Group: mv.Group, State: uint32(from)}
		}
		start = end
	}
	return in
}

// movesOf returns as much of t's rows as invert reads.
func movesOf(m *meter.Meter, t *automaton.Table) *automaton.GroupedRows {
	rows := &automaton.GroupedRows{Sink: t.Sink(), Ends: meter.Make[uint32](m, t.Len())}
	var steps []automaton.Step
	for from := range rows.Ends {
		steps = t.AppendSteps(steps[:0], uint32(from), rows.Sink)
		m.Work(1 + len(steps))
		rows.Moves = groupSteps(meter.Grow(m, rows.Moves, len(steps)), steps)
		rows.Ends[from] = uint32(len(rows.Moves))
	}
	return rows
}

// groupSteps appends the moves that the steps of one state make up.
func groupSteps(moves []move, steps []automaton.Step) []move {
	groupStart := len(moves)
	for len(steps) > 0 {
		mv := move{Group: uint32(steps[0].Class) / automaton.GroupSize, State: steps[0].To}
		for len(steps) > 0 && steps[0].To == mv.State && uint32(steps[0].Class)/automaton.GroupSize == mv.Group {
			mv.Classes |= 1 << (uint32(steps[0].Class) % automaton.GroupSize)
			steps = steps[1:]
		}
		if len(moves) > groupStart && moves[groupStart].Group != mv.Group {
			groupStart = len(moves)
		}
		i := groupStart
		for i < len(moves) && moves[i].State != mv.State {
			i++
		}
		if i == len(moves) {
			moves = append(moves, mv)
		} else {
			moves[i].Classes |= mv.Classes
		}
	}
	return moves
}
