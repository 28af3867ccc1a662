package automaton

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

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
// the size.
func (g *Graph) WithoutEpsilon(m *meter.Meter) *Graph {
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
			_, arcs := g.SplitArcs(p.state)
			for _, arc := range arcs {
				n.AddMove(m, number[from], number[arc.To], arc.Set)
			}
		}
	}
	return n.Graph(m, g.alphabet)
}

// FewerEpsilons returns an NFA for the language of g in which an ε-move stays only
// where more than maxCopied moves would take its place. Unlike WithoutEpsilon, it
// merges states and drops the moves that others make needless, so a chain of optional
// symbols keeps its size.
func (g *Graph) FewerEpsilons(m *meter.Meter, maxCopied int) *Graph {
	if !g.HasEpsilon() {
		return g
	}
	standIn, accept, moves := term.FewerEpsilons(m, g.accept, g.Moves(m), maxCopied)
	return g.merged(m, standIn, accept, moves)
}

// merged returns the states of g that are their own stand-ins, with the given acceptance
// and their own among moves, which it overwrites. Starts and targets are replaced by
// their stand-ins.
func (g *Graph) merged(m *meter.Meter, standIn []uint32, accept []bool, moves []Move) *Graph {
	kept := meter.Make[bool](m, g.Len())
	for _, state := range standIn {
		kept[state] = true
	}
	n, number := g.keeping(m, kept)
	for state, isKept := range kept {
		if isKept {
			n.Accept[number[state]] = accept[state]
		}
	}
	for _, start := range g.starts {
		n.Starts = append(n.Starts, number[standIn[start]])
	}
	n.Moves = moves[:0]
	for _, move := range moves {
		if kept[move.From] {
			n.AddMove(m, number[move.From], number[standIn[move.To]], move.Set)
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
