package automaton

import (
	"math/bits"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// GroupSize is how many classes share a machine word.
const GroupSize = 64

// AllClasses returns the mask of a group's first n classes, or of all if n is more.
func AllClasses(n int) uint64 { return 1<<n - 1 }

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

func (r *GroupedRows) transitions() (n int) {
	for _, move := range r.Moves {
		n += bits.OnesCount64(move.Classes)
	}
	return n
}

// fewEntries is the size up to which a dense table is best whatever it holds: 1 MiB.
const fewEntries = 1 << 18

// IsSparse reports whether Table would be.
func (r *GroupedRows) IsSparse() bool {
	entries := len(r.Ends) * r.Classes.Len()
	return entries > fewEntries && sparseShare*r.transitions() < entries
}

// Table returns the table that has these rows, in whichever form suits it. It keeps
// only Classes and Accept.
func (r *GroupedRows) Table(m *meter.Meter) *Table {
	if !r.IsSparse() {
		return New(r.Classes, r.AppendDense(m, nil), r.Accept, Labels{})
	}
	sparse := &SparseRows{Sink: r.Sink}
	sparse.Reserve(m, len(r.Ends), r.transitions())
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
	if next == nil {
		next = meter.Make[uint32](m, len(r.Ends)*width)[:0]
	}
	next = meter.Grow(m, next, len(r.Ends)*width)
	for state := range uint32(len(r.Ends)) {
		next = next[:len(next)+width]
		r.fill(next[len(next)-width:], r.Of(state))
	}
	return next
}

func (r *GroupedRows) fill(row []uint32, moves []GroupMove) {
	// A move on most classes is written first, to the whole row.
	usual, listed := GroupMove{State: r.Sink}, uint64(0)
	for _, move := range moves {
		listed |= move.Classes
		if len(row) <= GroupSize && 2*bits.OnesCount64(move.Classes) > len(row) {
			usual = move
		}
	}
	for class := range row {
		row[class] = usual.State
	}
	set := func(row []uint32, classes uint64, to uint32) {
		for ; classes != 0; classes &= classes - 1 {
			row[bits.TrailingZeros64(classes)] = to
		}
	}
	if usual.Classes != 0 {
		set(row, AllClasses(len(row))&^listed, r.Sink)
	}
	for _, move := range moves {
		set(row[move.Group*GroupSize:], move.Classes&^usual.Classes, move.State)
	}
}
