package automaton

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// Paths holds a shortest word to each reachable state, readable where there is
// a choice, as a tree of last steps.
type Paths struct {
	steps []step
	// Order lists the reachable states, nearest first.
	Order []uint32
}

type step struct {
	from, length uint32
	symbol       rune
	unreadable   uint32 // such symbols on the way
}

// ShortestPaths searches breadth first from the start.
func (t *Table) ShortestPaths(m *meter.Meter) *Paths {
	p := &Paths{steps: meter.Make[step](m, t.Len()), Order: meter.Make[uint32](m, t.Len())[:1]}
	for i := range p.steps {
		p.steps[i].length = None
	}
	p.steps[0].length = 0
	samples := t.classes.Samples()
	var row []uint32
	for i := 0; i < len(p.Order); i++ {
		m.Work(len(samples))
		row = t.rowIn(row, p.Order[i])
		p.extend(p.Order[i], row, samples)
	}
	return p
}

func (p *Paths) extend(from uint32, row []uint32, samples []minterm.Sample) {
	here := p.steps[from]
	for _, sample := range samples {
		to := row[sample.Class]
		way := step{from, here.length + 1, sample.Symbol, here.unreadable}
		if !sample.Readable() {
			way.unreadable++
		}
		switch old := &p.steps[to]; {
		case old.length == None:
			*old, p.Order = way, append(p.Order, to)
		case old.length == way.length && old.unreadable > way.unreadable:
			*old = way
		}
	}
}

// Word returns the word to a reachable state.
func (p *Paths) Word(state uint32) string {
	var word []rune
	for ; state != 0; state = p.steps[state].from {
		word = append(word, p.steps[state].symbol)
	}
	slices.Reverse(word)
	return string(word)
}

// Nearest returns the best word to any of the wanted states.
func (p *Paths) Nearest(wanted []bool) (word string, found bool) {
	best := uint32(None)
	for _, state := range p.Order {
		if best != None && p.steps[state].length > p.steps[best].length {
			break
		}
		if wanted[state] && (best == None || p.steps[state].unreadable < p.steps[best].unreadable) {
			best = state
		}
	}
	if best == None {
		return "", false
	}
	return p.Word(best), true
}

// Components returns those of the useful states, which are on a path from the
// start to an accepting state. There are none for the empty language.
func (t *Table) Components(m *meter.Meter) *scc.Components {
	c, live := scc.New(m, t.Len(), t.successors(m)), t.Live(m)
	if live[0] {
		c.Find(0, live)
	}
	return c
}

// successors returns a function that lists where a state leads, perhaps without the
// sink, and allocates nothing.
func (t *Table) successors(m *meter.Meter) func(state uint32) []uint32 {
	if t.sparse == nil {
		return t.Row
	}
	targets := meter.Make[uint32](m, len(t.sparse.steps))
	for i, step := range t.sparse.steps {
		targets[i] = step.To
	}
	return func(state uint32) []uint32 {
		end := t.sparse.ends[state]
		return targets[end-len(t.sparse.of(state)) : end]
	}
}
