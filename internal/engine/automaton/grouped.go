package automaton

import (
	"math/bits"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// GroupSize is how many classes share a machine word.
const GroupSize = 64

// A GroupMove is some transitions between two states, on classes of one group.
type GroupMove struct {
	Classes uint64 // bit i stands for class Group*GroupSize + i
	Group   uint32
	State   uint32 // the target; in an inverse, the source
}

// GroupedRows are a DFA under construction. In the DFA of a pattern most classes
// lead where others do, so a state has far fewer moves than transitions.
type GroupedRows struct {
	Classes *minterm.Partition
	Accept  []bool
	// Sink is where the transitions that no move has lead, or None if there are none.
	// It rejects, and has no moves.
	Sink uint32
	// Moves has those of each state in the order of their least classes, and Ends says
	// where each state's end.
	Moves []GroupMove
	Ends  []uint32
}

// Of returns the moves of a state.
func (r *GroupedRows) Of(state uint32) []GroupMove {
	if state == 0 {
		return r.Moves[:r.Ends[0]]
	}
	return r.Moves[r.Ends[state-1]:r.Ends[state]]
}

// Table returns the table that has these rows, in whichever form suits it.
func (r *GroupedRows) Table(m *meter.Meter) *Table {
	listed := 0
	for _, move := range r.Moves {
		listed += bits.OnesCount64(move.Classes)
	}
	if sparseShare*listed >= len(r.Ends)*r.Classes.Len() {
		return New(r.Classes, r.AppendDense(m, nil), r.Accept, Labels{})
	}
	sparse := &SparseRows{Sink: r.Sink}
	sparse.Reserve(m, len(r.Ends), listed)
	var steps []Step
	for state := range uint32(len(r.Ends)) {
		steps = appendGroupedSteps(steps[:0], r.Of(state))
		sparse.Add(m, steps)
	}
	return sparse.Table(m, r.Classes, r.Accept, Labels{})
}

// appendGroupedSteps appends the transitions of one state's moves, in the order of their classes.
func appendGroupedSteps(steps []Step, moves []GroupMove) []Step {
	var targets [GroupSize]uint32
	var listed uint64
	for i, move := range moves {
		listed |= move.Classes
		for classes := move.Classes; classes != 0; classes &= classes - 1 {
			targets[bits.TrailingZeros64(classes)] = move.State
		}
		if i+1 < len(moves) && moves[i+1].Group == move.Group {
			continue
		}
		for ; listed != 0; listed &= listed - 1 {
			bit := bits.TrailingZeros64(listed)
			steps = append(steps, Step{int32(move.Group)*GroupSize + int32(bit), targets[bit]})
		}
	}
	return steps
}

// AppendDense appends the rows with an entry for each class.
func (r *GroupedRows) AppendDense(m *meter.Meter, next []uint32) []uint32 {
	width := r.Classes.Len()
	m.Work(len(r.Ends) * width)
	next = meter.Grow(m, next, len(r.Ends)*width)
	for state := range uint32(len(r.Ends)) {
		next = next[:len(next)+width]
		row := next[len(next)-width:]
		for class := range row {
			row[class] = r.Sink
		}
		for _, move := range r.Of(state) {
			for classes := move.Classes; classes != 0; classes &= classes - 1 {
				row[int(move.Group)*GroupSize+bits.TrailingZeros64(classes)] = move.State
			}
		}
	}
	return next
}
