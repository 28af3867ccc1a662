package automaton

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A cover drops from sets of states those that another in the set simulates, which
// leaves the language of the set as it is.
type cover struct {
	above   []bitset.Set // by state: the others that simulate it
	covered bitset.Set   // the states with any above them
}

// newCover returns nil if no state simulates another, or if finding out takes more
// than maxWork steps.
func newCover(m *meter.Meter, g *Graph, maxWork int) *cover {
	above := g.simulation(m, maxWork)
	if above == nil {
		return nil
	}
	for state, others := range above {
		others[state/64] &^= 1 << (state % 64)
	}
	covered := statesWhere(m, g, func(state uint32) bool { return above[state].Count() > 0 })
	if covered.Count() == 0 {
		return nil
	}
	return &cover{above, covered}
}

// drop overwrites set with what is left of it. It drops one state at a time, so of
// those that simulate each other the last stays.
func (c *cover) drop(set []block) (left []block, work int) {
	for i, members := range set {
		for mask := members.within(c.covered); mask != 0; mask &= mask - 1 {
			state := members.lowest(mask)
			work += len(set)
			if meets(set, c.above[state]) {
				set[i] &^= block(blockOf(state).mask())
			}
		}
	}
	return slices.DeleteFunc(set, func(members block) bool { return members.mask() == 0 }), work
}

func meets(set []block, other bitset.Set) bool {
	for _, members := range set {
		if members.within(other) != 0 {
			return true
		}
	}
	return false
}

// universalState returns the first accepting state with a loop on every symbol, or None.
func (g *Graph) universalState(m *meter.Meter) uint32 {
	partition, within := g.Classes(m)
	var loops []int32
	for state := range uint32(g.Len()) {
		_, arcs := g.SplitArcs(state)
		loops = loops[:0]
		for _, arc := range arcs {
			if arc.To == state && g.accept[state] {
				loops = append(loops, within[arc.Set]...)
			}
		}
		m.Work(1 + len(arcs) + len(loops))
		slices.Sort(loops)
		if g.accept[state] && len(slices.Compact(loops)) == partition.Len() {
			return state
		}
	}
	return None
}
