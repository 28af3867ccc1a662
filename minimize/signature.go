package minimize

import (
	"math/bits"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// This file is Moore's algorithm on hashes, as a head start for Hopcroft's.
//
// The signature of a state after k rounds is a hash of which words of up to k symbols
// it accepts, so equivalent states always share one. A round reads the table in
// order, whereas Hopcroft's algorithm waits for memory at each step. In most large
// DFAs short words tell the states apart, and a few rounds leave it nothing to do.

const (
	// fitsCache is the number of states up to which memory is no hindrance.
	fitsCache = 1 << 16
	// mostReads is the entries read for each state, over all rounds, that cost about
	// as much as Hopcroft's algorithm would.
	mostReads = 128
	// fewestRounds is what even a random DFA needs.
	fewestRounds = 4
)

func suitsSignatures(t *automaton.Table) bool {
	width := t.Classes().Len()
	return t.Len() > fitsCache && !t.IsSparse() && 0 < width && fewestRounds*width <= mostReads
}

// signatures runs rounds, two at a time, until those have told few more states apart. The
// lowest bit of a signature says whether the state accepts.
func signatures(m *meter.Meter, t *automaton.Table) []uint64 {
	current, next := meter.Make[uint64](m, t.Len()), meter.Make[uint64](m, t.Len())
	for state, accepting := range t.Accept() {
		if accepting {
			current[state] = 1
		}
	}
	// The number of buckets that signatures fall in stands for how many differ.
	buckets := bitset.Set(meter.Make[uint64](m, bitset.Words(2<<bits.Len(uint(t.Len())))))
	const slowGrowth = 4 // under one in this many
	for round, filled := 0, 0; round < mostReads/t.Classes().Len(); round += 2 {
		m.Work(2 * len(t.Next()))
		signRound(t.Next(), current, next)
		signRound(t.Next(), next, current)
		before := filled
		filled = countFilled(buckets, current)
		if slowGrowth*(filled-before) < filled {
			break
		}
	}
	return current
}

func signRound(rows []uint32, current, next []uint64) {
	const odd = 0x9E3779B97F4A7C15
	width := len(rows) / len(current)
	for state, own := range current {
		hash := own
		for _, to := range rows[state*width:][:width] {
			hash = hash*odd + current[to]
		}
		next[state] = intern.Mix(hash, 0)&^1 | own&1
	}
}

func countFilled(buckets bitset.Set, signatures []uint64) int {
	clear(buckets)
	shift := bits.LeadingZeros64(uint64(64*len(buckets) - 1))
	for _, signature := range signatures {
		buckets.Add(int(signature >> shift))
	}
	return buckets.Count()
}

// blocksBySignature puts the states with one signature in one block. Block 0 is
// that of the sink, if there is one.
func blocksBySignature(m *meter.Meter, t *automaton.Table) blocks {
	signature := signatures(m, t)
	b := blocks{of: meter.Make[uint32](m, t.Len()), members: meter.Make[uint32](m, t.Len())[:0]}
	// An open-addressed table of states, each plus one so that 0 is a free slot.
	slots := meter.Make[uint32](m, 1<<bits.Len(uint(2*t.Len())))
	mask, shift := len(slots)-1, bits.LeadingZeros64(uint64(len(slots)-1))
	place := func(state uint32) {
		i := int(signature[state] >> shift)
		for slots[i] != 0 && signature[slots[i]-1] != signature[state] {
			i = (i + 1) & mask
		}
		if slots[i] == 0 {
			slots[i], b.of[state] = state+1, uint32(len(b.members))
			b.members = append(b.members, state)
		}
		b.of[state] = b.of[slots[i]-1]
	}
	if sink := t.Sink(); sink != automaton.None {
		place(sink)
	}
	for state := range uint32(t.Len()) {
		m.Work(1)
		place(state)
	}
	return b
}

// splitters returns the blocks that some block enters with only a part of its
// states. If there are none, the states of each block are equivalent.
func (b blocks) splitters(m *meter.Meter, t *automaton.Table) (splitters []uint32) {
	listed := meter.Make[bool](m, len(b.members))
	listed[0] = true // Hopcroft's algorithm never uses it
	for state, block := range b.of {
		if b.members[block] == uint32(state) {
			continue
		}
		m.Work(t.Classes().Len())
		model := t.Row(b.members[block])
		for class, to := range t.Row(uint32(state)) {
			if b.of[to] == b.of[model[class]] {
				continue
			}
			for _, entered := range [...]uint32{b.of[to], b.of[model[class]]} {
				if !listed[entered] {
					listed[entered], splitters = true, meter.Append(m, splitters, entered)
				}
			}
		}
	}
	return splitters
}
