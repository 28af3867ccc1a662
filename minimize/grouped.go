package minimize

import (
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// This file minimises the DFA of an everyday pattern from its moves. The only pass
// over every class of every state is the one that writes the result.

func suitsMoves(rows *automaton.GroupedRows) bool {
	return rows != nil && rows.Classes.Len() <= automaton.GroupSize && (len(rows.Ends) <= fitsCache || rows.IsSparse())
}

// minimalRows returns the canonical minimal DFA of some rows, and uses them up.
func minimalRows(m *meter.Meter, rows *automaton.GroupedRows) *automaton.GroupedRows {
	if rows.Sink == automaton.None { // with one, the dead block is known
		rows.Sink = uint32(len(rows.Ends))
		rows.Ends, rows.Accept = meter.Append(m, rows.Ends, uint32(len(rows.Moves))), meter.Append(m, rows.Accept, false)
	}
	h := &hopcroft{meter: m, partition: newPartition(m, len(rows.Ends)), accept: rows.Accept, inverse: invert(m, rows)}
	h.splitByAcceptance()
	q := &moveQuotient{rows: rows, blocks: h.refine([]uint32{1})}
	q.numberBlocks(m)
	return q.result(m, h.inverse.moves[:0])
}

// A moveQuotient is the minimal DFA of some rows, in canonical order.
type moveQuotient struct {
	rows    *automaton.GroupedRows
	blocks  blocks
	number  []uint32 // by block: its state in the result, or None
	members []uint32 // by state of the result: one of the rows
}

// numberBlocks searches breadth first, but keeps the dead block for last.
func (q *moveQuotient) numberBlocks(m *meter.Meter) {
	of, dead := q.blocks.of, q.blocks.of[q.rows.Sink]
	q.number, q.members = meter.Make[uint32](m, len(q.blocks.members)), meter.Make[uint32](m, len(q.blocks.members))[:1]
	for block := range q.number {
		q.number[block] = automaton.None
	}
	q.number[of[0]] = 0
	everywhereLive := q.allClasses()
	for i := 0; i < len(q.members); i++ {
		var live uint64
		for _, move := range q.rows.Of(q.members[i]) {
			block := of[move.State]
			if block == dead {
				continue
			}
			live |= move.Classes
			if q.number[block] == automaton.None {
				q.number[block], q.members = uint32(len(q.members)), append(q.members, move.State)
			}
		}
		everywhereLive &= live
	}
	m.Work(len(q.rows.Moves))
	if everywhereLive != q.allClasses() && dead != of[0] {
		q.number[dead], q.members = uint32(len(q.members)), append(q.members, q.rows.Sink)
	}
}

func (q *moveQuotient) allClasses() uint64 { return automaton.AllClasses(q.rows.Classes.Len()) }

// stateOf returns the state of the result that one of the rows became.
func (q *moveQuotient) stateOf(state uint32) uint32 { return q.number[q.blocks.of[state]] }

// alikeClasses returns the sets of two or more classes on which every state moves alike.
func (q *moveQuotient) alikeClasses(m *meter.Meter) []uint64 {
	undecided, dead := q.allClasses(), q.stateOf(q.rows.Sink)
	alike := append(meter.Make[uint64](m, automaton.GroupSize)[:0], undecided)
	for _, state := range q.members {
		moves := q.rows.Of(state)
		for _, move := range moves {
			if move.Classes&undecided == 0 || q.stateOf(move.State) == dead {
				continue
			}
			var together uint64
			for _, other := range moves {
				if q.blocks.of[other.State] == q.blocks.of[move.State] {
					together |= other.Classes
				}
			}
			alike, undecided = splitMasks(alike, together)
		}
		if undecided == 0 {
			return nil
		}
	}
	return alike
}

// splitMasks parts each of some disjoint masks by another, and drops those of one bit.
func splitMasks(masks []uint64, by uint64) (split []uint64, union uint64) {
	for i, mask := range masks {
		if mask&by != 0 && mask&^by != 0 {
			masks[i], masks = mask&by, append(masks, mask&^by)
		}
	}
	split = masks[:0]
	for _, mask := range masks {
		if mask&(mask-1) != 0 {
			split, union = append(split, mask), union|mask
		}
	}
	return split, union
}

// mergeColumns returns the classes of the result, and the least of the rows' in each.
func (q *moveQuotient) mergeColumns(m *meter.Meter) (merged *minterm.Partition, kept uint64) {
	alike := q.alikeClasses(m)
	kept = q.allClasses()
	if len(alike) == 0 || kept == 0 {
		return q.rows.Classes, kept
	}
	group := make([]int32, q.rows.Classes.Len())
	for class := range group {
		group[class] = int32(class)
		if i := slices.IndexFunc(alike, func(mask uint64) bool { return mask>>class&1 != 0 }); i >= 0 {
			group[class] = int32(bits.TrailingZeros64(alike[i]))
			kept &^= alike[i] & (alike[i] - 1)
		}
	}
	return q.rows.Classes.Merge(group), kept
}

// result writes its moves over those given, which are no fewer.
func (q *moveQuotient) result(m *meter.Meter, moves []move) *automaton.GroupedRows {
	merged, kept := q.mergeColumns(m)
	r := &automaton.GroupedRows{
		Classes: merged, Sink: q.stateOf(q.rows.Sink),
		Accept: meter.Make[bool](m, len(q.members)), Ends: meter.Make[uint32](m, len(q.members)),
	}
	m.Work(len(q.rows.Moves))
	dropped := q.allClasses() &^ kept
	for i, state := range q.members {
		for _, mv := range q.rows.Of(state) {
			if to := q.stateOf(mv.State); to != r.Sink && mv.Classes&kept != 0 {
				moves = append(moves, move{Classes: withoutBits(mv.Classes, dropped), State: to})
			}
		}
		r.Accept[i], r.Ends[i] = q.rows.Accept[state], uint32(len(moves))
	}
	r.Moves = moves
	return r
}

// withoutBits cuts some places out of a mask, and closes the gaps.
func withoutBits(mask, places uint64) uint64 {
	for ; places != 0; places = (places & (places - 1)) >> 1 {
		below := places&-places - 1
		mask = mask&below | mask>>1&^below
	}
	return mask
}
