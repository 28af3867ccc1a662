package automaton

import (
	"cmp"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Graph is a finished NFA, the representation behind nfa.NFA. It has at least
// one start, its sets are distinct, not empty and within its alphabet, and nothing
// in it changes.
type Graph struct {
	alphabet symbols.Set
	accept   []bool
	starts   []uint32 // rising
	sets     []symbols.Set
	first    []uint32 // by state, and one more: where its arcs begin
	arcs     []Arc    // those of a state are distinct, ordered by set and then target
	labels   Labels
	// lastAbsorbs says that the last state accepts every word, so that the subset
	// construction keeps no other beside it.
	lastAbsorbs bool
	widened     bool // Over added symbols to the alphabet
	term        *termCache
}

type termCache = atomic.Pointer[term.Graph]

// An Arc is a move out of a known state. Set is an index among the Sets, or Epsilon.
type Arc struct {
	To  uint32
	Set int32
}

// Graph finishes n, which must not be used afterwards. Symbols outside the
// alphabet are dropped.
func (n *NFA) Graph(m *meter.Meter, alphabet symbols.Set) *Graph {
	m.States(len(n.Accept))
	g := &Graph{alphabet: alphabet, accept: n.Accept, labels: Labels{Names: n.Names, Exprs: n.Exprs, Table: n.Table}, term: new(termCache)}
	if !n.NamesDiffer {
		g.labels.Names = distinct(m, n.Names)
	}
	g.starts = slices.Compact(slices.Sorted(slices.Values(n.Starts)))
	var renumbered []int32
	g.sets, renumbered = distinctSets(m, n.Sets, alphabet)
	g.fill(m, n.Moves, renumbered)
	return g
}

// noSet is the new number of a set that has no symbol of the alphabet.
const noSet = -2

// distinctSets cuts sets down to an alphabet and orders them by least symbol. It
// returns the new number of each.
func distinctSets(m *meter.Meter, sets []symbols.Set, alphabet symbols.Set) (kept []symbols.Set, renumbered []int32) {
	cut, order := meter.Make[symbols.Set](m, len(sets)), meter.Make[int32](m, len(sets))[:0]
	renumbered = meter.Make[int32](m, len(sets))
	for i, set := range sets {
		m.Work(1)
		cut[i], renumbered[i] = within(set, alphabet), noSet
		if !cut[i].IsEmpty() {
			order = append(order, int32(i))
		}
	}
	slices.SortFunc(order, func(i, j int32) int { return compareSets(cut[i], cut[j]) })
	for _, i := range order {
		if len(kept) == 0 || !kept[len(kept)-1].Equal(cut[i]) {
			kept = meter.Append(m, kept, cut[i])
		}
		renumbered[i] = int32(len(kept) - 1)
	}
	return kept, renumbered
}

// within is set.Intersect(alphabet), in logarithmic time for a single symbol.
func within(set, alphabet symbols.Set) symbols.Set {
	if set.Len() == 1 && alphabet.Contains(set.Min()) {
		return set
	}
	return set.Intersect(alphabet)
}

func compareSets(a, b symbols.Set) int {
	if order := cmp.Compare(a.Min(), b.Min()); order != 0 || a.Equal(b) {
		return order
	}
	return slices.CompareFunc(slices.Collect(a.Ranges()), slices.Collect(b.Ranges()), func(x, y symbols.Range) int {
		return cmp.Or(cmp.Compare(x.Lo, y.Lo), cmp.Compare(x.Hi, y.Hi))
	})
}

// fill sorts moves by source: count, sum, then fill from the back.
func (g *Graph) fill(m *meter.Meter, moves []Move, renumbered []int32) {
	setOf := func(move Move) int32 {
		if move.Set == Epsilon {
			return Epsilon
		}
		return renumbered[move.Set]
	}
	g.first = meter.Make[uint32](m, g.Len()+1)
	for _, move := range moves {
		if setOf(move) != noSet {
			g.first[move.From]++
		}
	}
	for state := range g.Len() {
		g.first[state+1] += g.first[state]
	}
	g.arcs = meter.Make[Arc](m, int(g.first[g.Len()]))
	for _, move := range slices.Backward(moves) {
		if set := setOf(move); set != noSet {
			g.first[move.From]--
			g.arcs[g.first[move.From]] = Arc{move.To, set}
		}
	}
	g.sortArcs(m)
}

// sortArcs orders the arcs of each state, and drops those that repeat.
func (g *Graph) sortArcs(m *meter.Meter) {
	kept := 0
	for state := range uint32(g.Len()) {
		arcs := g.Arcs(state)
		m.Work(1 + len(arcs))
		if !risesStrictly(arcs) {
			slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.key(), b.key()) })
			arcs = slices.Compact(arcs)
		}
		if int(g.first[state]) != kept {
			copy(g.arcs[kept:], arcs)
		}
		g.first[state] = uint32(kept)
		kept += len(arcs)
	}
	g.first[g.Len()], g.arcs = uint32(kept), g.arcs[:kept]
}

func (a Arc) key() int64 { return int64(a.Set)<<32 | int64(a.To) }

func risesStrictly(arcs []Arc) bool {
	for i := 1; i < len(arcs); i++ {
		if arcs[i-1].key() >= arcs[i].key() {
			return false
		}
	}
	return true
}

// Alphabet returns the symbols that g reads.
func (g *Graph) Alphabet() symbols.Set { return g.alphabet }

// Len returns the number of states.
func (g *Graph) Len() int { return len(g.accept) }

// Size returns the number of arcs.
func (g *Graph) Size() int { return len(g.arcs) }

// Accept says which states accept.
func (g *Graph) Accept() []bool { return g.accept }

// Starts returns the start states, in rising order.
func (g *Graph) Starts() []uint32 { return g.starts }

// Sets returns the sets that arcs refer to, ordered by least symbol.
func (g *Graph) Sets() []symbols.Set { return g.sets }

// Arcs returns the arcs out of a state, ordered by set and then target, so the
// ε-moves come first.
func (g *Graph) Arcs(state uint32) []Arc { return g.arcs[g.first[state]:g.first[state+1]] }

// SplitArcs returns the Arcs of a state that read nothing, and those that read a symbol.
func (g *Graph) SplitArcs(state uint32) (epsilon, reading []Arc) {
	arcs, n := g.Arcs(state), 0
	for n < len(arcs) && arcs[n].Set == Epsilon {
		n++
	}
	return arcs[:n], arcs[n:]
}

// Labels returns what the states stand for.
func (g *Graph) Labels() Labels { return g.labels }

// Edges yields each state that a symbol leads to from state, with all such
// symbols, ordered by least symbol and then target.
func (g *Graph) Edges(state uint32) iter.Seq2[uint32, symbols.Set] {
	return func(yield func(uint32, symbols.Set) bool) {
		_, arcs := g.SplitArcs(state)
		var order []uint32
		ranges := map[uint32][]symbols.Range{}
		for _, arc := range arcs {
			if ranges[arc.To] == nil {
				order = append(order, arc.To)
			}
			ranges[arc.To] = slices.AppendSeq(ranges[arc.To], g.sets[arc.Set].Ranges())
		}
		slices.SortFunc(order, func(p, q uint32) int {
			return cmp.Or(cmp.Compare(ranges[p][0].Lo, ranges[q][0].Lo), cmp.Compare(p, q))
		})
		for _, to := range order {
			if !yield(to, symbols.FromRanges(ranges[to]...)) {
				return
			}
		}
	}
}

// Draft returns a copy of g that can be added to.
func (g *Graph) Draft(m *meter.Meter) *NFA {
	n := &NFA{Accept: clone(m, g.accept), Names: clone(m, g.labels.Names), Starts: clone(m, g.starts), Sets: clone(m, g.sets)}
	n.Moves, n.NamesDiffer = g.Moves(m), true
	return n
}

// Moves returns every arc with its source.
func (g *Graph) Moves(m *meter.Meter) []Move {
	moves := meter.Make[Move](m, len(g.arcs))[:0]
	for from := range uint32(g.Len()) {
		for _, arc := range g.Arcs(from) {
			moves = append(moves, Move{From: from, To: arc.To, Set: arc.Set})
		}
	}
	return moves
}

func clone[T any](m *meter.Meter, list []T) []T {
	if list == nil {
		return nil
	}
	return append(meter.Make[T](m, len(list))[:0], list...)
}

// Graph returns t as an NFA without its sinks, unless the start is one. The
// other states keep their order and labels.
func (t *Table) Graph(m *meter.Meter) *Graph {
	n := &NFA{Starts: []uint32{0}, Sets: t.classes.Sets(), NamesDiffer: true}
	number := meter.Make[uint32](m, t.Len())
	for state := range uint32(t.Len()) {
		number[state] = None
		if state == 0 || !t.IsSink(state) {
			number[state] = uint32(len(n.Accept))
			n.Accept = meter.Append(m, n.Accept, t.accept[state])
			if t.labels.Named() {
				n.Names = meter.Append(m, n.Names, t.labels.Name(state))
			}
		}
	}
	var steps []Step
	sink := t.Sink()
	for from := range uint32(t.Len()) {
		if t.IsSink(from) {
			continue
		}
		steps = t.AppendSteps(steps[:0], from, sink)
		for _, step := range steps {
			if number[step.To] != None {
				n.AddMove(m, number[from], number[step.To], step.Class)
			}
		}
	}
	return n.Graph(m, t.classes.Alphabet())
}

// Bytes returns about how much memory g takes.
func (g *Graph) Bytes() int {
	return heap.Bytes[Arc](len(g.arcs)) + heap.Bytes[uint32](len(g.first)) + heap.Bytes[string](len(g.labels.Names))
}
