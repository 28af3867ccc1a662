// Package automaton is the representation behind dfa.DFA, which is defined as a
// Table: packages of this module convert between the two, and users cannot.
package automaton

import (
	"math"
	"strconv"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Table is a complete DFA over symbol classes. It has at least one state,
// state 0 is the start, and nothing in it changes once it is shared.
type Table struct {
	classes *minterm.Partition
	next    []uint32 // a row for each state, an entry for each class
	accept  []bool
	labels  Labels
}

// Labels say what the states stand for. Each list is by state, or nil.
type Labels struct {
	Names []string
	Exprs []term.ID // nodes of Table
	Table *term.Table
}

// Named reports whether the states have names of their own.
func (l Labels) Named() bool { return l.Names != nil }

// Name returns the name of a state, or else its DefaultName.
func (l Labels) Name(state uint32) string {
	if l.Names != nil {
		return l.Names[state]
	}
	return DefaultName(int(state))
}

// DefaultName is the name of a state that was given none.
func DefaultName(state int) string { return "q" + strconv.Itoa(state) }

// New returns a table that takes the slices for its own.
func New(partition *minterm.Partition, next []uint32, accept []bool, labels Labels) *Table {
	return &Table{partition, next, accept, labels}
}

// Classes returns the partition of the alphabet that the columns stand for.
func (t *Table) Classes() *minterm.Partition { return t.classes }

// Len returns the number of states.
func (t *Table) Len() int { return len(t.accept) }

// Next returns every row, one after another.
func (t *Table) Next() []uint32 { return t.next }

// Row returns the successors of a state, by class.
func (t *Table) Row(state uint32) []uint32 {
	width := t.classes.Len()
	return t.next[int(state)*width:][:width]
}

// A Step is a transition out of a known state.
type Step struct {
	Class int32
	To    uint32
}

// AppendSteps appends the transitions of state in the order of their classes, but
// for those that lead to except, which may be None.
func (t *Table) AppendSteps(steps []Step, state, except uint32) []Step {
	for class, to := range t.Row(state) {
		if to != except {
			steps = append(steps, Step{int32(class), to})
		}
	}
	return steps
}

// Accept says which states accept.
func (t *Table) Accept() []bool { return t.accept }

// Labels returns what the states stand for.
func (t *Table) Labels() Labels { return t.labels }

// None stands where there is no state.
const None = math.MaxUint32

// IsSink reports whether state rejects and is never left.
func (t *Table) IsSink(state uint32) bool {
	for _, to := range t.Row(state) {
		if to != state {
			return false
		}
	}
	return !t.accept[state]
}

// Sink returns the first sink, or None. In a minimal DFA it is the dead state.
func (t *Table) Sink() uint32 {
	for state := range uint32(t.Len()) {
		if t.IsSink(state) {
			return state
		}
	}
	return None
}

// Live says from which states an accepting one can be reached.
func (t *Table) Live(m *meter.Meter) []bool {
	return leadingTo(m, t.accept, func(visit func(from, to uint32)) {
		for from := range uint32(t.Len()) {
			previous := from
			m.Work(t.classes.Len())
			for _, to := range t.Row(from) {
				if to != previous && to != from {
					visit(from, to)
				}
				previous = to
			}
		}
	})
}
