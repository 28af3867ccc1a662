package minimize

import (
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// blocks sorts the states of a table into numbered blocks.
type blocks struct {
	of      []uint32 // by state
	members []uint32 // by block: one of its states
}

// equivalentStates returns the blocks of states that accept the same words.
func equivalentStates(m *meter.Meter, t *automaton.Table) blocks {
	if !suitsSignatures(t) {
		h := newHopcroft(m, t, newPartition(m, t.Len()))
		h.splitByAcceptance()
		return h.refine([]uint32{1})
	}
	rough := blocksBySignature(m, t)
	splitters := rough.splitters(m, t)
	if len(splitters) == 0 {
		return rough
	}
	return newHopcroft(m, t, partitionOf(m, rough)).refine(splitters)
}

// refine is Hopcroft's algorithm: each waiting block, and each new one, being the
// smaller half of a split, is used once to split the others on every class.
//
// Block 0 is never used, which is sound since a state that enters no other block
// enters that one. The sink stays in it to the end, so the transitions into the sink
// are never even listed. As in Valmari and Lehtinen's algorithm for partial DFAs,
// the time is O(m log n) for the m that are.
func (h *hopcroft) refine(waiting []uint32) blocks {
	for len(waiting) > 0 && 1 < len(h.blocks) && len(h.blocks) < len(h.states) {
		// The newest blocks go first, which keeps the older, larger ones waiting
		// until they have been split further.
		rest, firstNew := len(waiting)-h.warm(waiting), len(h.blocks)
		for _, b := range waiting[rest:] {
			h.use(h.blocks[b])
		}
		waiting = waiting[:rest]
		for b := firstNew; b < len(h.blocks); b++ {
			waiting = meter.Append(h.meter, waiting, uint32(b))
		}
	}
	return h.result(h.meter)
}

type hopcroft struct {
	*partition
	meter   *meter.Meter
	accept  []bool
	inverse inverse
	sources []source
	// With several groups of classes, the moves into the splitter are sorted into
	// byGroup, and groups lists those that have any.
	byGroup [][]move
	groups  []uint32
	class   int    // the one that is splitting blocks now
	warmed  uint32 // keeps the compiler from dropping the reads of warm
}

func newHopcroft(m *meter.Meter, t *automaton.Table, p *partition) *hopcroft {
	h := &hopcroft{meter: m, partition: p, accept: t.Accept(), inverse: invert(m, movesOf(m, t))}
	if width := t.Classes().Len(); width > automaton.GroupSize {
		h.byGroup = meter.Make[[]move](m, (width+automaton.GroupSize-1)/automaton.GroupSize)
	}
	return h
}

// warm returns how many blocks to take from the end of waiting. In a large DFA
// it takes several small ones, and reads ahead what they will need: a small
// splitter is a chain of cache misses, which side by side can overlap.
func (h *hopcroft) warm(waiting []uint32) (taken int) {
	const together = 64
	if len(h.states) <= fitsCache {
		return 1
	}
	var firstMoves [together]uint32
	in, n := &h.inverse, 0
	for _, b := range slices.Backward(waiting) {
		states := h.order[h.blocks[b].start:h.blocks[b].end]
		if n+len(states) > together {
			break
		}
		for _, state := range states {
			firstMoves[n] = in.bounds[state]
			n++
		}
		taken++
	}
	var sources [together]uint32
	for i, first := range firstMoves[:n] {
		if int(first) < len(in.moves) {
			sources[i] = in.moves[first].State
		}
	}
	for _, source := range sources[:n] {
		h.warmed += h.states[source].block
	}
	return max(taken, 1)
}

func (h *hopcroft) splitByAcceptance() {
	for state, accepting := range h.accept {
		if accepting {
			h.mark(uint32(state))
		}
	}
	h.split()
}

// use splits every block by the states of splitter, on every class. Splits only
// permute the states within a span, so it stays the same set throughout.
func (h *hopcroft) use(splitter span) {
	states := h.order[splitter.start:splitter.end]
	if h.byGroup == nil {
		for _, to := range states {
			h.addSources(h.inverse.into(to))
		}
		h.splitBySources(0)
		return
	}
	h.sortByGroup(states)
	for _, group := range h.groups {
		h.addSources(h.byGroup[group])
		h.byGroup[group] = h.byGroup[group][:0]
		h.splitBySources(int(group))
	}
}

func (h *hopcroft) sortByGroup(splitter []uint32) {
	h.groups = h.groups[:0]
	for _, to := range splitter {
		moves := h.inverse.into(to)
		h.meter.Work(len(moves) + 1)
		for _, mv := range moves {
			if len(h.byGroup[mv.Group]) == 0 {
				h.groups = append(h.groups, mv.Group)
			}
			h.byGroup[mv.Group] = meter.Append(h.meter, h.byGroup[mv.Group], mv)
		}
	}
	slices.Sort(h.groups)
}

// A source is a state with a move into the splitter, and the classes of those moves.
type source struct {
	classes uint64
	state   uint32
}

func (h *hopcroft) addSources(moves []move) {
	h.meter.Work(len(moves) + 1)
	for _, mv := range moves {
		from := &h.states[mv.State]
		if from.block&alone != 0 {
			continue
		}
		if from.entering == 0 {
			h.sources = meter.Append(h.meter, h.sources, source{state: mv.State})
		}
		from.entering |= mv.Classes
	}
}

// splitBySources splits every block by whether its states enter the splitter, on
// each class of a group. Classes on which the same states enter it take one pass.
func (h *hopcroft) splitBySources(group int) {
	sources := h.sources
	h.sources = sources[:0]
	var pending uint64
	for i := range sources {
		from := &h.states[sources[i].state]
		sources[i].classes, from.entering = from.entering, 0
		pending |= sources[i].classes
	}
	for pending != 0 {
		class, alike := uint64(1)<<bits.TrailingZeros64(pending), pending
		h.class = group*automaton.GroupSize + bits.TrailingZeros64(pending)
		for _, s := range sources {
			if s.classes&class != 0 {
				h.mark(s.state)
				alike &= s.classes
			} else {
				alike &^= s.classes
			}
		}
		h.split()
		pending &^= alike
	}
}
