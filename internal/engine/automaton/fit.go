package automaton

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Term returns g in the form that expressions refer to, which is built once.
func (g *Graph) Term(m *meter.Meter) *term.Graph {
	if g.term.Load() == nil {
		g.term.CompareAndSwap(nil, term.NewGraph(m, g.accept, g.starts, g.sets, g.Moves(m)))
	}
	return g.term.Load()
}

// Over returns g with the same states over another alphabet. Moves on symbols
// outside it are dropped.
func (g *Graph) Over(m *meter.Meter, alphabet symbols.Set) *Graph {
	switch {
	case alphabet.Equal(g.alphabet):
		return g
	case g.alphabet.SubsetOf(alphabet):
		wider := *g
		wider.alphabet, wider.labels, wider.widened, wider.lastAbsorbs = alphabet, g.labels.OnlyNames(), true, false
		return &wider
	}
	over := g.Draft(m).Graph(m, alphabet)
	over.labels, over.widened = g.labels.OnlyNames(), !alphabet.SubsetOf(g.alphabet)
	return over
}

// Search returns an NFA for the texts that contain a word of g. Two states follow
// those of g: "before" skips to a match, and "after" has seen it.
func (g *Graph) Search(m *meter.Meter) *Graph {
	before, after := uint32(g.Len()), uint32(g.Len()+1)
	n := &NFA{Accept: meter.Make[bool](m, g.Len()+2), Starts: []uint32{before}, Sets: clone(m, g.sets)}
	if g.labels.Names != nil {
		n.Names = append(clone(m, g.labels.Names), "before", "after")
	}
	every, live := n.AddSet(m, g.alphabet), g.Live(m)
	n.Accept[after] = true
	n.AddMove(m, before, before, every)
	n.AddMove(m, after, after, every)
	for _, start := range g.starts {
		n.AddMove(m, before, start, Epsilon)
	}
	for from := range uint32(g.Len()) {
		if g.accept[from] {
			n.AddMove(m, from, after, Epsilon)
			continue
		}
		for _, arc := range g.Arcs(from) {
			if live[arc.To] {
				n.AddMove(m, from, arc.To, arc.Set)
			}
		}
	}
	searching := n.Graph(m, g.alphabet)
	searching.lastAbsorbs = true
	return searching
}

// Live says from which states an accepting one can be reached.
func (g *Graph) Live(m *meter.Meter) []bool {
	return leadingTo(m, g.accept, func(visit func(from, to uint32)) {
		for from := range uint32(g.Len()) {
			m.Work(1 + len(g.Arcs(from)))
			for _, arc := range g.Arcs(from) {
				visit(from, arc.To)
			}
		}
	})
}

// leadingTo says which nodes have a path to a goal. It calls eachEdge twice.
func leadingTo(m *meter.Meter, goal []bool, eachEdge func(visit func(from, to uint32))) []bool {
	// Sources by target, in one array: count, sum, then fill from the back.
	bounds := meter.Make[int](m, len(goal)+1)
	eachEdge(func(_, to uint32) { bounds[to]++ })
	for i := range goal {
		bounds[i+1] += bounds[i]
	}
	sources := meter.Make[uint32](m, bounds[len(goal)])
	eachEdge(func(from, to uint32) {
		bounds[to]--
		sources[bounds[to]] = from
	})
	leads, queue := clone(m, goal), meter.Make[uint32](m, len(goal))[:0]
	for node := range goal {
		if goal[node] {
			queue = append(queue, uint32(node))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, from := range sources[bounds[queue[i]]:bounds[queue[i]+1]] {
			if !leads[from] {
				leads[from], queue = true, append(queue, from)
			}
		}
	}
	return leads
}

// MoveOutside finds a move to a live state on a symbol that is not in alphabet, and
// that g tells apart from every other symbol.
func (g *Graph) MoveOutside(m *meter.Meter, alphabet symbols.Set) (from uint32, symbol rune, found bool) {
	live, source := g.Live(m), slices.Repeat([]uint32{None}, len(g.sets))
	for state := range uint32(g.Len()) {
		_, arcs := g.SplitArcs(state)
		for _, arc := range arcs {
			if live[arc.To] {
				source[arc.Set] = min(source[arc.Set], state)
			}
		}
	}
	for _, class := range minterm.New(m, g.alphabet, g.sets).Sets() {
		if class.Len() > 1 || alphabet.Contains(class.Min()) {
			continue
		}
		m.Work(len(g.sets))
		from = None
		for i, set := range g.sets {
			if set.Contains(class.Min()) {
				from = min(from, source[i])
			}
		}
		if from != None {
			return from, class.Min(), true
		}
	}
	return 0, 0, false
}
