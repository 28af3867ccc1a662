// Package automaton holds the representations behind dfa.DFA and nfa.NFA, which
// are defined as a Table and a Graph: packages of this module convert between
// them, and users cannot.
package automaton

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A Table is a complete DFA over symbol classes. It has at least one state,
// state 0 is the start, and nothing in it changes once it is shared.
//
// A dense table has an entry for each state and class. A sparse one lists only the
// transitions that do not lead to its sink.
type Table struct {
	classes *minterm.Partition
	next    []uint32    // if dense: a row for each state, an entry for each class
	sparse  *SparseRows // or nil
	accept  []bool
	labels  Labels
	minimal bool // so only the last state can be dead
}

// None stands where there is no state.
const None = math.MaxUint32

// New returns a dense table that takes the slices for its own.
func New(partition *minterm.Partition, next []uint32, accept []bool, labels Labels) *Table {
	return &Table{classes: partition, next: next, accept: accept, labels: labels}
}

// Minimal records that t is a minimal DFA, with its dead state last if it has one.
// It must come before t is shared, and returns t.
func (t *Table) Minimal() *Table {
	t.minimal = true
	return t
}

// Classes returns the partition of the alphabet that the columns stand for.
func (t *Table) Classes() *minterm.Partition { return t.classes }

// Len returns the number of states.
func (t *Table) Len() int { return len(t.accept) }

// Accept says which states accept.
func (t *Table) Accept() []bool { return t.accept }

// Labels returns what the states stand for.
func (t *Table) Labels() Labels { return t.labels }

// Next returns every row, one after another. Call Dense first, to be charged for it.
func (t *Table) Next() []uint32 { return t.Dense(nil).next }

// Row returns the successors of a state, by class. For a sparse table it allocates
// them, so code that reads many rows calls Dense first, or uses AppendSteps.
func (t *Table) Row(state uint32) []uint32 {
	if t.sparse != nil {
		return t.rowIn(nil, state)
	}
	return t.next[int(state)*t.classes.Len():][:t.classes.Len()]
}

// To returns one entry of Row.
func (t *Table) To(state uint32, class int) uint32 {
	if t.sparse != nil {
		return t.sparse.to(state, int32(class))
	}
	return t.next[int(state)*t.classes.Len()+class]
}

// A Step is a transition out of a known state.
type Step struct {
	Class int32
	To    uint32
}

// AppendSteps appends the transitions of state in the order of their classes, but
// for those that lead to except, which may be None. If except is the Sink, a sparse
// table spends no time on those.
func (t *Table) AppendSteps(steps []Step, state, except uint32) []Step {
	if t.sparse != nil && except == t.sparse.Sink {
		return append(steps, t.sparse.of(state)...)
	}
	row, n := t.Row(state), len(steps)
	steps = slices.Grow(steps, len(row))[:n+len(row)]
	for class, to := range row {
		steps[n] = Step{int32(class), to} // whatever it is, so that the loop has no branch to mispredict
		if to != except {
			n++
		}
	}
	return steps[:n]
}

// IsSink reports whether state rejects and is never left.
func (t *Table) IsSink(state uint32) bool {
	switch {
	case t.accept[state]:
		return false
	case t.sparse != nil && len(t.sparse.of(state)) < t.classes.Len():
		return state == t.sparse.Sink
	}
	return !slices.ContainsFunc(t.Row(state), func(to uint32) bool { return to != state })
}

// Sink returns a sink, or None. In a minimal DFA it is the dead state.
func (t *Table) Sink() uint32 {
	if t.sparse != nil {
		return t.sparse.Sink
	}
	first := 0
	if t.minimal {
		first = t.Len() - 1
	}
	for state := uint32(first); int(state) < t.Len(); state++ {
		if t.IsSink(state) {
			return state
		}
	}
	return None
}

// Live says from which states an accepting one can be reached.
func (t *Table) Live(m *meter.Meter) []bool {
	sink := t.Sink()
	if t.minimal {
		live := meter.Make[bool](m, t.Len())
		for state := range live {
			live[state] = uint32(state) != sink
		}
		return live
	}
	var steps []Step
	return leadingTo(m, t.accept, func(visit func(from, to uint32)) {
		for from := range uint32(t.Len()) {
			previous := from
			steps = t.AppendSteps(steps[:0], from, sink)
			m.Work(1 + len(steps))
			for _, step := range steps {
				if step.To != previous && step.To != from {
					visit(from, step.To)
				}
				previous = step.To
			}
		}
	})
}

// Reachable says which states some word leads to.
func (t *Table) Reachable(m *meter.Meter) []bool {
	reached, queue := meter.Make[bool](m, t.Len()), meter.Make[uint32](m, t.Len())[:1]
	reached[0] = true
	var steps []Step
	sink := t.Sink()
	for i := 0; i < len(queue); i++ {
		steps = t.AppendSteps(steps[:0], queue[i], sink)
		m.Work(1 + len(steps))
		if len(steps) < t.classes.Len() {
			reached[sink] = true
		}
		for _, step := range steps {
			if !reached[step.To] {
				reached[step.To], queue = true, append(queue, step.To)
			}
		}
	}
	return reached
}

// Complement returns t with its accepting and rejecting states exchanged.
func (t *Table) Complement(m *meter.Meter) *Table {
	accept := meter.Make[bool](m, t.Len())
	for state, accepting := range t.accept {
		accept[state] = !accepting
	}
	return New(t.classes, t.Dense(m).next, accept, t.labels.OnlyNames())
}

// Equal reports whether two tables have the same classes, states and transitions.
func Equal(a, b *Table) bool {
	if !slices.Equal(a.accept, b.accept) || !slices.EqualFunc(a.classes.Sets(), b.classes.Sets(), symbols.Set.Equal) {
		return false
	}
	var x, y []Step
	sink := a.Sink()
	for state := range uint32(a.Len()) {
		x, y = a.AppendSteps(x[:0], state, sink), b.AppendSteps(y[:0], state, sink)
		if !slices.Equal(x, y) {
			return false
		}
	}
	return true
}
