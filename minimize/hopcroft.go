package minimize

import (
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/recycle"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// refine returns the states of t in blocks of equivalent ones, by Hopcroft's
// algorithm: each new block, being the smaller half of a split, is used once to
// split the others on every class.
//
// Block 0 starts as the rejecting states and is never used, which is sound since
// a state that enters no other block enters that one. A sink stays in it to the
// end, so the moves into a sink, which are most moves, are never even listed.
func refine(m *meter.Meter, t *automaton.Table) *partition {
	h := newHopcroft(m, t)
	defer h.release()
	if h.splitByAcceptance(); len(h.blocks) == 1 {
		return h.partition
	}
	for waiting := []uint32{1}; len(waiting) > 0 && len(h.blocks) < t.Len(); {
		// The newest blocks go first, which keeps the older, larger ones waiting
		// until they have been split further.
		rest, firstNew := len(waiting)-h.warm(waiting), len(h.blocks)
		for _, b := range waiting[rest:] {
			h.use(h.blocks[b])
		}
		waiting = waiting[:rest]
		for b := firstNew; b < len(h.blocks); b++ {
			waiting = meter.Append(m, waiting, uint32(b))
		}
	}
	return h.partition
}

type hopcroft struct {
	*partition
	meter    *meter.Meter
	table    *automaton.Table
	inverses []inverse
	sources  recycle.Scratch[source]
	class    int    // the one that is splitting blocks now
	warmed   uint32 // keeps the compiler from dropping the reads of warm
}

func newHopcroft(m *meter.Meter, t *automaton.Table) *hopcroft {
	h := &hopcroft{meter: m, table: t, partition: newPartition(m, t.Len()), sources: sourceBin.Take()}
	sink := t.Sink()
	for first := 0; first < t.Classes().Len(); first += groupSize {
		h.inverses = append(h.inverses, invert(m, t, first, sink))
	}
	return h
}

var (
	sourceBin recycle.Bin[source]
	moveBin   recycle.Bin[move]
)

func (h *hopcroft) release() {
	sourceBin.Return(h.sources)
	for _, in := range h.inverses {
		moveBin.Return(in.moves)
	}
}

// warm returns how many blocks to take from the end of waiting. In a large DFA
// it takes several small ones, and reads ahead what they will need: a small
// splitter is a chain of cache misses, which side by side can overlap.
func (h *hopcroft) warm(waiting []uint32) (taken int) {
	const fitsCache, together = 1 << 16, 64
	if len(h.states) <= fitsCache {
		return 1
	}
	var firstMoves [together]int
	in, n := &h.inverses[0], 0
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
		if first < len(in.moves.Items) {
			sources[i] = in.moves.Items[first].from
		}
	}
	for _, source := range sources[:n] {
		h.warmed += h.states[source].block
	}
	return max(taken, 1)
}

func (h *hopcroft) splitByAcceptance() {
	for state, accepting := range h.table.Accept() {
		if accepting {
			h.mark(uint32(state))
		}
	}
	h.split()
}

// use splits every block by the states of splitter, on every class. Splits only
// permute the states within a span, so it stays the same set throughout.
func (h *hopcroft) use(splitter span) {
	for group := range h.inverses {
		h.splitBy(h.order[splitter.start:splitter.end], group)
	}
}

// A source is a state with a move into the splitter, and the classes of those moves.
type source struct {
	classes uint64
	state   uint32
}

// splitBy splits every block by whether its states enter the splitter, on each
// class of a group. Classes on which the same states enter it take one pass.
func (h *hopcroft) splitBy(splitter []uint32, group int) {
	in := &h.inverses[group]
	h.sources.Items = h.sources.Items[:0]
	var pending uint64
	for _, to := range splitter {
		moves := in.moves.Items[in.bounds[to]:in.bounds[to+1]]
		h.meter.Work(len(moves) + 1)
		for _, mv := range moves {
			from := &h.states[mv.from]
			if from.block&alone != 0 {
				continue
			}
			if from.entering == 0 {
				h.sources.Extend(h.meter, 1)[0].state = mv.from
			}
			from.entering |= mv.classes()
		}
	}
	sources := h.sources.Items
	for i := range sources {
		from := &h.states[sources[i].state]
		sources[i].classes, from.entering = from.entering, 0
		pending |= sources[i].classes
	}
	for pending != 0 {
		class, alike := uint64(1)<<bits.TrailingZeros64(pending), pending
		h.class = group*groupSize + bits.TrailingZeros64(pending)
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

// groupSize is how many classes share a machine word.
const groupSize = 64

// An inverse lists the moves on one group of classes by the state that they enter.
type inverse struct {
	bounds []int // the moves into s are moves[bounds[s]:bounds[s+1]]
	moves  recycle.Scratch[move]
}

// A move is every class of the group on which from enters some state. The halves
// keep it to twelve bytes.
type move struct{ from, low, high uint32 }

func (mv move) classes() uint64 { return uint64(mv.high)<<32 | uint64(mv.low) }

func invert(m *meter.Meter, t *automaton.Table, first int, sink uint32) inverse {
	width := min(groupSize, t.Classes().Len()-first)
	var targets [groupSize]uint32
	var classes [groupSize]uint64
	// group fills the two arrays for one state, and returns how far.
	group := func(from uint32) int {
		m.Work(width)
		n, row := 0, t.Row(from)[first:first+width]
		for start := 0; start < len(row); {
			to, end := row[start], start+1
			for end < len(row) && row[end] == to {
				end++
			}
			if to != sink {
				i := slices.Index(targets[:n], to)
				if i < 0 {
					i, targets[n], classes[n] = n, to, 0
					n++
				}
				classes[i] |= ^uint64(0) >> (groupSize - (end - start)) << start
			}
			start = end
		}
		return n
	}
	in := inverse{bounds: meter.Make[int](m, t.Len()+1)}
	for from := range uint32(t.Len()) {
		for _, to := range targets[:group(from)] {
			in.bounds[to]++
		}
	}
	for i := range t.Len() {
		in.bounds[i+1] += in.bounds[i]
	}
	in.moves = moveBin.Take()
	in.moves.Extend(m, in.bounds[t.Len()])
	for from := range uint32(t.Len()) {
		for i, to := range targets[:group(from)] {
			in.bounds[to]--
			in.moves.Items[in.bounds[to]] = move{from, uint32(classes[i]), uint32(classes[i] >> 32)}
		}
	}
	return in
}
