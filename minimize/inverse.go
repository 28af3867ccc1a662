package minimize

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/recycle"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// groupSize is how many classes share a machine word.
const groupSize = 64

// A move is the transitions between two states on the classes of one group.
type move struct {
	classes uint64
	group   uint32
	state   uint32 // the source, in an inverse
}

// An inverse lists the moves of a table by the state that they enter. It leaves out
// those into the sink, so its size is that of the partial DFA.
type inverse struct {
	bounds []int // the moves into s are moves[bounds[s]:bounds[s+1]]
	moves  recycle.Scratch[move]
}

var moveBin recycle.Bin[move]

func (in *inverse) into(state uint32) []move {
	return in.moves.Items[in.bounds[state]:in.bounds[state+1]]
}

// invert sorts the moves by target: count, sum, then fill from the back.
func invert(m *meter.Meter, t *automaton.Table) inverse {
	outgoing := moveBin.Take()
	ends := listOutgoing(m, t, &outgoing)
	in := inverse{bounds: meter.Make[int](m, t.Len()+1), moves: moveBin.Take()}
	for _, mv := range outgoing.Items {
		in.bounds[mv.state]++
	}
	for i := range t.Len() {
		in.bounds[i+1] += in.bounds[i]
	}
	incoming, start := in.moves.Extend(m, len(outgoing.Items)), 0
	for from, end := range ends {
		for _, mv := range outgoing.Items[start:end] {
			in.bounds[mv.state]--
			incoming[in.bounds[mv.state]] = move{mv.classes, mv.group, uint32(from)}
		}
		start = end
	}
	moveBin.Return(outgoing)
	return in
}

// listOutgoing adds the moves out of each state in turn, each with its target, and
// returns where those of each state end.
func listOutgoing(m *meter.Meter, t *automaton.Table, moves *recycle.Scratch[move]) (ends []int) {
	ends = meter.Make[int](m, t.Len())
	sink := t.Sink()
	var steps []automaton.Step
	for from := range ends {
		steps = t.AppendSteps(steps[:0], uint32(from), sink)
		m.Work(1 + len(steps))
		start := len(moves.Items)
		ends[from] = start + len(groupSteps(moves.Extend(m, len(steps))[:0], steps))
		moves.Items = moves.Items[:ends[from]]
	}
	return ends
}

// groupSteps appends the moves that the steps of one state make up.
func groupSteps(moves []move, steps []automaton.Step) []move {
	groupStart := 0
	for len(steps) > 0 {
		mv := move{group: uint32(steps[0].Class) / groupSize, state: steps[0].To}
		for len(steps) > 0 && steps[0].To == mv.state && uint32(steps[0].Class)/groupSize == mv.group {
			mv.classes |= 1 << (uint32(steps[0].Class) % groupSize)
			steps = steps[1:]
		}
		if len(moves) > 0 && moves[groupStart].group != mv.group {
			groupStart = len(moves)
		}
		i := groupStart
		for i < len(moves) && moves[i].state != mv.state {
			i++
		}
		if i == len(moves) {
			moves = append(moves, mv)
		} else {
			moves[i].classes |= mv.classes
		}
	}
	return moves
}
