package automaton

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// bisimulated merges the states that accept alike and move on the same sets to merged
// states. That is less than simulation finds, but takes memory in proportion to g.
// It returns g if it would take more than maxWork steps.
func (g *Graph) bisimulated(m *meter.Meter, maxWork int) *Graph {
	b := newBisimulation(m, g)
	for end := m.Spent() + int64(min(maxWork, AnyWork/2)); len(b.stale) > 0; b.refine() {
		if m.Spent() > end {
			return g
		}
	}
	if len(b.sizes) == g.Len() {
		return g
	}
	first := slices.Repeat([]uint32{None}, len(b.sizes))
	standIn := meter.Make[uint32](m, g.Len())
	for state, block := range b.blockOf {
		first[block] = min(first[block], uint32(state))
		standIn[state] = first[block]
	}
	return g.merged(m, standIn, g.accept, g.Moves(m))
}

// A bisimulation splits blocks of states until those of each have one signature: the
// set and the target's block of each arc.
//
// The largest part of a block keeps its number, so a state is renumbered at most
// log n times, and only then are the states that move to it looked at again.
type bisimulation struct {
	meter           *meter.Meter
	graph, reversed *Graph
	blockOf         []uint32   // by state
	sizes           []int      // by block
	members         [][]uint32 // by block; also has states that have left it since
	stale           []signed   // the states whose signatures may have changed
	isStale         []bool     // by state
	signatures      intern.Lists[uint64]
}

// A signed is a state, its block, and the number of its signature.
type signed struct{ state, block, signature uint32 }

func newBisimulation(m *meter.Meter, g *Graph) *bisimulation {
	all := meter.Make[uint32](m, g.Len())
	b := &bisimulation{
		meter: m, graph: g, reversed: g.Reversed(m), blockOf: meter.Make[uint32](m, g.Len()),
		sizes: []int{g.Len()}, members: [][]uint32{all}, isStale: meter.Make[bool](m, g.Len()),
	}
	for state := range uint32(g.Len()) {
		all[state] = state
		b.markStale(state)
	}
	return b
}

// markStale passes over a state that is alone, since its block cannot split.
func (b *bisimulation) markStale(state uint32) {
	if !b.isStale[state] && b.sizes[b.blockOf[state]] > 1 {
		b.isStale[state], b.stale = true, meter.Append(b.meter, b.stale, signed{state: state})
	}
}

// refine splits each block that has stale states.
func (b *bisimulation) refine() {
	b.sign()
	slices.SortFunc(b.stale, func(x, y signed) int {
		return cmp.Or(cmp.Compare(x.block, y.block), cmp.Compare(x.signature, y.signature))
	})
	firstNew := len(b.sizes)
	for stale := b.stale; len(stale) > 0; {
		n := runLength(stale, func(s signed) uint32 { return s.block })
		b.split(stale[:n])
		stale = stale[n:]
	}
	for _, s := range b.stale {
		b.isStale[s.state] = false
	}
	b.stale = b.stale[:0]
	for _, members := range b.members[firstNew:] {
		for _, state := range members {
			for _, arc := range b.reversed.Arcs(state) {
				b.markStale(arc.To)
			}
		}
	}
}

func (b *bisimulation) sign() {
	var signature []uint64
	for i := range b.stale {
		s := &b.stale[i]
		signature = signature[:0]
		for _, arc := range b.graph.Arcs(s.state) {
			signature = append(signature, uint64(Arc{To: b.blockOf[arc.To], Set: arc.Set}.key()))
		}
		if b.graph.accept[s.state] {
			signature = append(signature, None) // which is no arc's key
		}
		b.meter.Work(lookupWork * (1 + len(signature)))
		slices.Sort(signature)
		s.block = b.blockOf[s.state]
		s.signature, _ = b.signatures.Intern(b.meter, slices.Compact(signature))
	}
}

// split parts one block, given its stale states in the order of their signatures. Each
// of those moves to a new block, so its signature is not that of the other states.
func (b *bisimulation) split(stale []signed) {
	block, largest := stale[0].block, stale[:0]
	unchanged := b.sizes[block] - len(stale)
	for len(stale) > 0 {
		part := stale[:runLength(stale, func(s signed) uint32 { return s.signature })]
		stale = stale[len(part):]
		if len(part) > max(unchanged, len(largest)) {
			part, largest = largest, part
		}
		b.moveOut(block, b.statesOf(part))
	}
	if len(largest) > 0 {
		rest := slices.DeleteFunc(b.members[block], func(state uint32) bool { return b.isStale[state] || b.blockOf[state] != block })
		b.members[block] = b.statesOf(largest)
		b.moveOut(block, rest)
	}
}

func (b *bisimulation) statesOf(part []signed) []uint32 {
	states := meter.Make[uint32](b.meter, len(part))
	for i, s := range part {
		states[i] = s.state
	}
	return states
}

// moveOut makes a new block of some states of a block, if there are any.
func (b *bisimulation) moveOut(block uint32, states []uint32) {
	if len(states) == 0 {
		return
	}
	for _, state := range states {
		b.blockOf[state] = uint32(len(b.sizes))
	}
	b.sizes[block] -= len(states)
	b.sizes, b.members = meter.Append(b.meter, b.sizes, len(states)), meter.Append(b.meter, b.members, states)
}

// runLength returns how many elements at the head of a list share their key.
func runLength[T any, K comparable](list []T, key func(T) K) int {
	n := 1
	for n < len(list) && key(list[n]) == key(list[0]) {
		n++
	}
	return n
}
