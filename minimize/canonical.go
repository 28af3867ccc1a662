package minimize

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// quotient returns the canonical DFA whose states are the reachable blocks of p,
// and the number that each block got.
func quotient(m *meter.Meter, t *automaton.Table, p *partition) (*automaton.Table, []uint32) {
	width := t.Classes().Len()
	blockOf, numberOf := meter.Make[uint32](m, t.Len()), meter.Make[uint32](m, len(p.blocks))
	for state := range blockOf {
		blockOf[state] = p.blockOf(uint32(state))
	}
	for b := range numberOf {
		numberOf[b] = automaton.None
	}
	// Only block 0 can be dead, and its number waits until all others have theirs.
	const deadForNow = automaton.None - 1
	someRejecting, deadReached := p.order[p.blocks[0].start], false
	if isDead(t, blockOf, someRejecting) && blockOf[0] != 0 {
		numberOf[0] = deadForNow
	}

	members := meter.Make[uint32](m, len(p.blocks))[:1] // a state of each block, by number
	numberOf[blockOf[0]] = 0
	for i := 0; i < len(members); i++ {
		m.Work(width)
		previous := uint32(automaton.None)
		for _, to := range t.Row(members[i]) {
			if to == previous {
				continue
			}
			switch previous = to; numberOf[blockOf[to]] {
			case automaton.None:
				numberOf[blockOf[to]] = uint32(len(members))
				members = append(members, to)
			case deadForNow:
				deadReached = true
			}
		}
	}
	if deadReached {
		numberOf[0] = uint32(len(members))
		members = append(members, someRejecting)
	}

	number := blockOf
	for state, b := range blockOf {
		number[state] = numberOf[b]
	}
	merged := mergeColumns(m, t, members, number)
	columns := make([]int, merged.Len())
	for class := range columns {
		columns[class] = t.Classes().Of(merged.Least(class))
	}
	next, accept := meter.Make[uint32](m, len(members)*len(columns)), meter.Make[bool](m, len(members))
	for i, state := range members {
		from, to := t.Row(state), next[i*len(columns):][:len(columns)]
		for class, column := range columns {
			to[class] = number[from[column]]
		}
		accept[i] = t.Accept()[state]
	}
	return automaton.New(merged, next, accept, automaton.Labels{}), numberOf
}

func isDead(t *automaton.Table, blockOf []uint32, state uint32) bool {
	for _, to := range t.Row(state) {
		if blockOf[to] != blockOf[state] {
			return false
		}
	}
	return !t.Accept()[state]
}

// mergeColumns joins the classes on which every one of the states moves alike,
// once its successors are renumbered.
func mergeColumns(m *meter.Meter, t *automaton.Table, states, number []uint32) *minterm.Partition {
	width := t.Classes().Len()
	// Each class follows the first class that is still like it. Few classes stay
	// followers for long, and only they cost anything.
	leader, followers := make([]int32, width), make([]int32, 0, width)
	for class := 1; class < width; class++ {
		followers = append(followers, int32(class))
	}
	type way struct {
		oldLeader int32
		to        uint32
	}
	newLeaders := map[way]int32{}
	for _, state := range states {
		if len(followers) == 0 {
			return t.Classes()
		}
		m.Work(len(followers))
		row, kept := t.Row(state), followers[:0]
		for _, class := range followers {
			if to := number[row[class]]; to != number[row[leader[class]]] {
				w := way{leader[class], to}
				if _, known := newLeaders[w]; !known {
					newLeaders[w] = class
				}
				leader[class] = newLeaders[w]
			}
			if leader[class] != class {
				kept = append(kept, class)
			}
		}
		if len(kept) < len(followers) {
			clear(newLeaders)
		}
		followers = kept
	}
	return t.Classes().Merge(leader)
}
