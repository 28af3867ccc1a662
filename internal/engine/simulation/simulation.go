// Package simulation finds which states of an NFA simulate which.
//
// A state q simulates p if it accepts when p does, and can answer each move of p
// with one on the same symbol to a state that simulates p's target. Then q accepts
// every word that p does.
package simulation

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Greatest returns, for each state, the states that simulate it, itself included.
// No move may be an ε-move, and classesOf lists the classes of each move's set. The
// result takes a bit for each pair of states. It gives up past maxWork steps, each
// of a nanosecond or so.
func Greatest(m *meter.Meter, accept []bool, moves []term.Move, classesOf [][]int32, maxWork int) (above []bitset.Set, ok bool) {
	size, classes := 0, int32(0)
	for _, move := range moves {
		size += len(classesOf[move.Set])
	}
	words := bitset.Words(len(accept))
	if len(accept)*words+sortingSteps*size > maxWork {
		return nil, false
	}
	byClass := meter.Make[term.Move](m, size)[:0]
	for _, move := range moves {
		for _, class := range classesOf[move.Set] {
			byClass, classes = append(byClass, term.Move{From: move.From, To: move.To, Set: class}), max(classes, class+1)
		}
	}
	r := &refinement{meter: m, workLeft: maxWork, into: term.ByTarget(m, len(accept), byClass), slotOf: meter.Make[int32](m, int(classes))}
	r.start(accept, byClass)
	if !r.refine() {
		return nil, false
	}
	return r.above, true
}

// sortingSteps is about what a move costs before refinement starts.
const sortingSteps = 16

// A refinement strikes candidates until those that are left form a simulation.
type refinement struct {
	meter    *meter.Meter
	workLeft int
	into     term.Adjacency // the set of each move is one class
	above    []bitset.Set   // by state: those that may still simulate it
	stale    []bool         // by state: its candidates changed since its sources were checked

	// For the target at hand, each class on which it is entered has a slot from 1
	// on, and in answers the states that move on it to a candidate of the target.
	slotOf  []int32
	answers []bitset.Set
}

// start takes for candidates the states that accept if the state does, and that
// move on every class that it moves on.
func (r *refinement) start(accept []bool, moves []term.Move) {
	words := bitset.Words(len(accept))
	all, accepting := make(bitset.Set, words), make(bitset.Set, words)
	for state := range accept {
		all.Add(state)
		if accept[state] {
			accepting.Add(state)
		}
	}
	matrix := meter.Make[uint64](r.meter, words*len(accept))
	r.above, r.stale = meter.Make[bitset.Set](r.meter, len(accept)), slices.Repeat([]bool{true}, len(accept))
	for state := range accept {
		r.above[state] = matrix[state*words:][:words]
		copy(r.above[state], all)
		if accept[state] {
			copy(r.above[state], accepting)
		}
	}
	slices.SortFunc(moves, func(x, y term.Move) int { return cmp.Compare(x.Set, y.Set) })
	for sources := all; len(moves) > 0 && r.workLeft >= 0; {
		clear(sources)
		for class := moves[0].Set; len(moves) > 0 && moves[0].Set == class; moves = moves[1:] {
			sources.Add(int(moves[0].From))
		}
		for state := range sources.Members() {
			r.above[state].Retain(sources)
			r.spend(words)
		}
	}
}

func (r *refinement) spend(work int) {
	r.workLeft -= work
	r.meter.Work(work)
}

func (r *refinement) refine() bool {
	order := r.targetsFirst()
	for slices.Contains(r.stale, true) {
		for _, target := range order {
			if r.stale[target] {
				r.stale[target] = false
				r.checkSources(target)
			}
			if r.workLeft < 0 {
				return false
			}
		}
		r.spend(len(order))
	}
	return true
}

// targetsFirst orders the states so that, cycles apart, each comes before those
// that move to it. One pass then settles an automaton without cycles.
func (r *refinement) targetsFirst() []uint32 {
	sources := meter.Make[[]uint32](r.meter, len(r.above))
	for state := range sources {
		moves := r.into.Of(uint32(state))
		sources[state] = meter.Make[uint32](r.meter, len(moves))
		for i, move := range moves {
			sources[state][i] = move.From
		}
	}
	components := scc.All(r.meter, len(sources), func(state uint32) []uint32 { return sources[state] })
	order := meter.Make[uint32](r.meter, len(sources))[:0]
	for c := range components.Len() {
		order = append(order, components.Members(c)...)
	}
	slices.Reverse(order)
	return order
}

// checkSources strikes the candidates that cannot answer a move into target.
func (r *refinement) checkSources(target uint32) {
	entering, words := r.into.Of(target), len(r.above[target])
	if len(entering) == 0 {
		return
	}
	slots, work := int32(0), words*(len(entering)+1)
	for _, move := range entering {
		if r.slotOf[move.Set] != 0 {
			continue
		}
		if int(slots) == len(r.answers) {
			r.answers = append(r.answers, meter.Make[uint64](r.meter, words))
		}
		clear(r.answers[slots])
		slots++
		r.slotOf[move.Set] = slots
	}
	for candidate := range r.above[target].Members() {
		moves := r.into.Of(uint32(candidate))
		work += 1 + len(moves)
		for _, move := range moves {
			if slot := r.slotOf[move.Set]; slot != 0 {
				r.answers[slot-1].Add(int(move.From))
			}
		}
	}
	for _, move := range entering {
		if r.above[move.From].Retain(r.answers[r.slotOf[move.Set]-1]) {
			r.stale[move.From] = true
		}
	}
	for _, move := range entering {
		r.slotOf[move.Set] = 0
	}
	r.spend(work)
}
