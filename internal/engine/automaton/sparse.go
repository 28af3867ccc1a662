package automaton

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// SparseRows are the rows of a table, less the transitions into one sink.
type SparseRows struct {
	// Sink is where the transitions that are not listed lead, or None if all are
	// listed. It rejects, and has no steps.
	Sink  uint32
	steps []Step
	ends  []int // in steps, by state
}

// Reserve makes room for that many more rows and steps.
func (r *SparseRows) Reserve(m *meter.Meter, rows, steps int) {
	r.ends, r.steps = meter.Grow(m, r.ends, rows), meter.Grow(m, r.steps, steps)
}

// Add adds the row of the next state. Its classes rise.
func (r *SparseRows) Add(m *meter.Meter, row []Step) {
	m.Work(1 + len(row))
	r.Reserve(m, 1, len(row))
	r.steps = append(r.steps, row...)
	r.ends = append(r.ends, len(r.steps))
}

func (r *SparseRows) of(state uint32) []Step {
	if state == 0 {
		return r.steps[:r.ends[0]]
	}
	return r.steps[r.ends[state-1]:r.ends[state]]
}

func (r *SparseRows) to(state uint32, class int32) uint32 {
	steps := r.of(state)
	i, found := slices.BinarySearchFunc(steps, class, func(s Step, class int32) int { return cmp.Compare(s.Class, class) })
	if !found {
		return r.Sink
	}
	return steps[i].To
}

func (r *SparseRows) fill(row []uint32, state uint32) {
	steps := r.of(state)
	if len(steps) < len(row) {
		for class := range row {
			row[class] = r.Sink
		}
	}
	for _, step := range steps {
		row[step.Class] = step.To
	}
}

// sparseShare says that a table stays sparse if under one entry in this many is
// listed. A step is twice the size of an entry, so that saves half the memory or more.
const sparseShare = 4

// Table returns the table that has these rows, in whichever form suits it.
func (r *SparseRows) Table(m *meter.Meter, partition *minterm.Partition, accept []bool, labels Labels) *Table {
	t := &Table{classes: partition, sparse: r, accept: accept, labels: labels}
	if sparseShare*len(r.steps) < len(accept)*partition.Len() {
		return t
	}
	return t.Dense(m)
}

// IsSparse reports whether t leaves out the transitions into its sink.
func (t *Table) IsSparse() bool { return t.sparse != nil }

// Dense returns t, or a copy of it whose rows are all stored.
func (t *Table) Dense(m *meter.Meter) *Table {
	if t.sparse == nil {
		return t
	}
	dense := New(t.classes, meter.Make[uint32](m, t.Len()*t.classes.Len()), t.accept, t.labels)
	dense.minimal = t.minimal
	for state := range uint32(t.Len()) {
		m.Work(t.classes.Len())
		t.sparse.fill(dense.Row(state), state)
	}
	return dense
}

// rowIn is Row, but fills the row that it last returned, or a new one for nil.
func (t *Table) rowIn(row []uint32, state uint32) []uint32 {
	if t.sparse == nil {
		return t.next[int(state)*t.classes.Len():][:t.classes.Len()]
	}
	if row == nil {
		row = make([]uint32, t.classes.Len())
	}
	t.sparse.fill(row, state)
	return row
}
