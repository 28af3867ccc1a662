package automaton

import (
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A block is some of 32 consecutive states: the index of those 32 above a bit for
// each. A set of states is a rising list of blocks, which is short whether the set
// has few states or nearly all.
type block uint64

const blockStates = 32

func newBlock(index, mask uint32) block { return block(index)<<blockStates | block(mask) }

// blockOf returns the block of one state.
func blockOf(state uint32) block { return newBlock(state/blockStates, 1<<(state%blockStates)) }

// blocksFor returns how many blocks hold that many states.
func blocksFor(states int) int { return (states + blockStates - 1) / blockStates }

func (b block) index() uint32 { return uint32(b >> blockStates) }
func (b block) mask() uint32  { return uint32(b) }

// within returns the states of b that are in set.
func (b block) within(set bitset.Set) uint32 {
	const perWord = 64 / blockStates
	return b.mask() & uint32(set[b.index()/perWord]>>(b.index()%perWord*blockStates))
}

// lowest returns the least state of a mask in the place of b.
func (b block) lowest(mask uint32) uint32 {
	return b.index()*blockStates + uint32(bits.TrailingZeros32(mask))
}

func appendStates(states []uint32, blocks ...block) []uint32 {
	for _, b := range blocks {
		for mask := b.mask(); mask != 0; mask &= mask - 1 {
			states = append(states, b.lowest(mask))
		}
	}
	return states
}

func holds(set []block, state uint32) bool {
	own := blockOf(state)
	return slices.ContainsFunc(set, func(b block) bool { return b.index() == own.index() && b.mask()&own.mask() != 0 })
}

// A stateSet gathers a union of blocks. Emptying it costs only what was added.
type stateSet struct {
	masks  []uint32   // by the index of a block
	filled bitset.Set // the indexes whose masks are not zero
	used   []uint32   // the words of filled that are not zero
}

func newStateSet(m *meter.Meter, blocks int) stateSet {
	words := bitset.Words(blocks)
	return stateSet{meter.Make[uint32](m, blocks), meter.Make[uint64](m, words), meter.Make[uint32](m, words)[:0]}
}

func (s *stateSet) has(state uint32) bool {
	return s.masks[state/blockStates]>>(state%blockStates)&1 != 0
}

// add takes blocks that are not empty.
func (s *stateSet) add(blocks ...block) {
	masks, filled := s.masks, s.filled
	for _, b := range blocks {
		masks[b.index()] |= b.mask()
		word := b.index() / 64
		if filled[word] == 0 {
			s.used = append(s.used, word)
		}
		filled[word] |= 1 << (b.index() % 64)
	}
}

// drain appends the blocks in rising order, and empties the set.
func (s *stateSet) drain(blocks []block) []block {
	slices.Sort(s.used)
	for _, word := range s.used {
		for filled := s.filled[word]; filled != 0; filled &= filled - 1 {
			index := word*64 + uint32(bits.TrailingZeros64(filled))
			blocks = append(blocks, newBlock(index, s.masks[index]))
			s.masks[index] = 0
		}
		s.filled[word] = 0
	}
	s.used = s.used[:0]
	return blocks
}
