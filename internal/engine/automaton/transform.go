package automaton

import "github.com/rxalg/rxalg/internal/base/meter"

// Reversed returns g with every move turned round, and the starts and the accepting
// states exchanged, so it accepts the words of g read backwards. If no state of g
// accepts, a new one is its start.
func (g *Graph) Reversed(m *meter.Meter) *Graph {
	n := &NFA{Accept: meter.Make[bool](m, g.Len()), Sets: g.sets, Moves: g.Moves(m), Names: g.labels.Names, NamesDiffer: true}
	for i, move := range n.Moves {
		n.Moves[i].From, n.Moves[i].To = move.To, move.From
	}
	for _, start := range g.starts {
		n.Accept[start] = true
	}
	for state, accepting := range g.accept {
		if accepting {
			n.Starts = meter.Append(m, n.Starts, uint32(state))
		}
	}
	if len(n.Starts) == 0 {
		n.Starts, n.Accept, n.Names = []uint32{uint32(g.Len())}, append(n.Accept, false), nil
	}
	return n.Graph(m, g.alphabet)
}

// Trimmed returns g without the states that are on no path from a start to an
// accepting state. If that is all of them, the first start stays, with no moves.
func (g *Graph) Trimmed(m *meter.Meter) *Graph {
	useful, count := g.useful(m)
	if count == g.Len() {
		return g
	}
	if count == 0 {
		useful[g.starts[0]] = true
		n, _ := g.keeping(m, useful)
		return n.Graph(m, g.alphabet)
	}
	n, number := g.keeping(m, useful)
	n.Moves = meter.Make[Move](m, g.Size())[:0]
	for from := range uint32(g.Len()) {
		for _, arc := range g.Arcs(from) {
			if useful[from] && useful[arc.To] {
				n.AddMove(m, number[from], number[arc.To], arc.Set)
			}
		}
	}
	return n.Graph(m, g.alphabet)
}

func (g *Graph) useful(m *meter.Meter) (useful []bool, count int) {
	live, useful := g.Live(m), meter.Make[bool](m, g.Len())
	queue := meter.Make[uint32](m, g.Len())[:0]
	reach := func(state uint32) {
		if live[state] && !useful[state] {
			useful[state], queue = true, append(queue, state)
		}
	}
	for _, start := range g.starts {
		reach(start)
	}
	for i := 0; i < len(queue); i++ {
		for _, arc := range g.Arcs(queue[i]) {
			reach(arc.To)
		}
	}
	return useful, len(queue)
}

// WithoutEpsilon keeps the starts and the states that a symbol leads to, and gives each
// the moves and the acceptance of the states that its ε-moves reach. That can square
// the size, so it returns nil once it has looked at more than maxWork arcs.
func (g *Graph) WithoutEpsilon(m *meter.Meter, maxWork int) *Graph {
	if !g.HasEpsilon() {
		return g
	}
	kept := meter.Make[bool](m, g.Len())
	for _, start := range g.starts {
		kept[start] = true
	}
	for _, arc := range g.arcs {
		kept[arc.To] = kept[arc.To] || arc.Set != Epsilon
	}
	n, number := g.keeping(m, kept)
	closure := NewRun(m, g)
	for from := range uint32(g.Len()) {
		if !kept[from] {
			continue
		}
		closure.drop(0)
		closure.enter(from, 0)
		n.Accept[number[from]] = closure.Accepting()
		for _, p := range closure.paths {
			maxWork -= len(g.Arcs(p.state))
			_, arcs := g.SplitArcs(p.state)
			for _, arc := range arcs {
				n.AddMove(m, number[from], number[arc.To], arc.Set)
			}
		}
		if maxWork < 0 {
			return nil
		}
	}
	return n.Graph(m, g.alphabet)
}

// keeping returns a draft with some of the states of g and no moves, and the number
// that each of them has there.
func (g *Graph) keeping(m *meter.Meter, kept []bool) (n *NFA, number []uint32) {
	n, number = &NFA{Sets: g.sets, NamesDiffer: true}, meter.Make[uint32](m, g.Len())
	for state := range uint32(g.Len()) {
		if !kept[state] {
			continue
		}
		number[state], n.Accept = uint32(len(n.Accept)), meter.Append(m, n.Accept, g.accept[state])
		if g.labels.Named() {
			n.Names = meter.Append(m, n.Names, g.labels.Name(state))
		}
	}
	for _, start := range g.starts {
		if kept[start] {
			n.Starts = append(n.Starts, number[start])
		}
	}
	return n, number
}
