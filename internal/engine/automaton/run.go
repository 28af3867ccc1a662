package automaton

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Run follows every path of a Graph at once. It is for one goroutine.
type Run struct {
	graph *Graph
	meter *meter.Meter
	// paths are in the order of their origins. Of two in one state only the first
	// is kept, since they accept at the same places.
	paths, spare []path
	occupied     []bool // by state
}

// A path is in a state, and began at an offset of the text.
type path struct {
	state  uint32
	origin int
}

// NewRun returns a Run that is in the start states.
func NewRun(m *meter.Meter, g *Graph) *Run {
	r := &Run{graph: g, meter: m, occupied: meter.Make[bool](m, g.Len())}
	r.begin(0)
	return r
}

func (r *Run) begin(origin int) {
	for _, start := range r.graph.starts {
		r.enter(start, origin)
	}
}

// enter adds a path in state, and in every state that its ε-moves reach.
func (r *Run) enter(state uint32, origin int) {
	add := func(state uint32) {
		if !r.occupied[state] {
			r.occupied[state], r.paths = true, meter.Append(r.meter, r.paths, path{state, origin})
		}
	}
	first := len(r.paths)
	add(state)
	for i := first; i < len(r.paths); i++ {
		epsilon, _ := r.graph.SplitArcs(r.paths[i].state)
		r.meter.Work(1 + len(epsilon))
		for _, arc := range epsilon {
			add(arc.To)
		}
	}
}

// Step reads one symbol.
func (r *Run) Step(symbol rune) {
	before := r.paths
	r.drop(0)
	r.paths, r.spare = r.spare[:0], before
	for _, p := range before {
		_, arcs := r.graph.SplitArcs(p.state)
		r.meter.Work(len(arcs))
		for _, arc := range arcs {
			if r.graph.sets[arc.Set].Contains(symbol) {
				r.enter(arc.To, p.origin)
			}
		}
	}
}

// drop ends the paths from an index on.
func (r *Run) drop(from int) {
	for _, p := range r.paths[from:] {
		r.occupied[p.state] = false
	}
	r.paths = r.paths[:from]
}

// States returns the states that the symbols so far lead to, in rising order.
func (r *Run) States() []uint32 {
	states := make([]uint32, len(r.paths))
	for i, p := range r.paths {
		states[i] = p.state
	}
	slices.Sort(states)
	return states
}

// Accepting reports whether the symbols so far are a word.
func (r *Run) Accepting() bool { return slices.ContainsFunc(r.paths, r.accepts) }

func (r *Run) accepts(p path) bool { return r.graph.accept[p.state] }

// Find returns the byte offsets of the leftmost longest word of g in text.
func (g *Graph) Find(m *meter.Meter, text string) (start, end int, found bool) {
	r := NewRun(m, g)
	look := func(at int) {
		if !found {
			r.begin(at)
		}
		first := slices.IndexFunc(r.paths, r.accepts)
		if first < 0 {
			return
		}
		start, end, found = r.paths[first].origin, at, true
		if later := slices.IndexFunc(r.paths, func(p path) bool { return p.origin > start }); later >= 0 {
			r.drop(later)
		}
	}
	for at, symbol := range text {
		look(at)
		r.Step(symbol)
		if found && len(r.paths) == 0 {
			return start, end, true
		}
	}
	look(len(text))
	return start, end, found
}

// A Walk goes through the states of a Graph's DFA without building the subsets that
// it does not meet.
type Walk interface {
	// Step reads a symbol of the alphabet.
	Step(symbol rune)
	Accepting() bool
	// Name returns that of the state reached.
	Name() string
}

// NewWalk returns a Walk that is at the start.
func NewWalk(m *meter.Meter, g *Graph) Walk {
	if t := g.Deterministic(m); t != nil {
		return &tableWalk{table: t}
	}
	return NewRun(m, g)
}

// Name returns the name of the set of states that the symbols so far lead to.
func (r *Run) Name() string {
	states := r.States()
	if last := uint32(r.graph.Len() - 1); r.graph.lastAbsorbs && r.occupied[last] {
		states = []uint32{last}
	}
	return r.graph.labels.SetName(states)
}

type tableWalk struct {
	table *Table
	state uint32
}

func (w *tableWalk) Step(symbol rune) { w.state = w.table.To(w.state, w.table.classes.Of(symbol)) }
func (w *tableWalk) Accepting() bool  { return w.table.accept[w.state] }
func (w *tableWalk) Name() string     { return w.table.labels.Name(w.state) }
