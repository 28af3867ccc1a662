package automaton

import (
	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A closure adds to sets of states those that their ε-moves reach.
type closure struct {
	graph       *Graph
	withEpsilon bitset.Set
	set         stateSet
	pending     []uint32 // states whose ε-moves are still to be followed
	closed      []block
}

func newClosure(m *meter.Meter, g *Graph) *closure {
	hasEpsilon := func(state uint32) bool {
		epsilon, _ := g.SplitArcs(state)
		return len(epsilon) > 0
	}
	return &closure{graph: g, withEpsilon: statesWhere(m, g, hasEpsilon), set: newStateSet(m, blocksFor(g.Len()))}
}

// followWork is about what following an ε-move costs, in the steps of Build.
const followWork = 4

// of returns the closure of set, which is valid until the next call.
func (c *closure) of(set []block) (closed []block, work int) {
	c.set.add(set...)
	for _, members := range set {
		c.pending = appendStates(c.pending, newBlock(members.index(), members.within(c.withEpsilon)))
	}
	for len(c.pending) > 0 {
		last := len(c.pending) - 1
		epsilon, _ := c.graph.SplitArcs(c.pending[last])
		c.pending = c.pending[:last]
		work += followWork * len(epsilon)
		for _, arc := range epsilon {
			if !c.set.has(arc.To) {
				c.set.add(blockOf(arc.To))
				c.pending = append(c.pending, arc.To)
			}
		}
	}
	c.closed = c.set.drain(c.closed[:0])
	return c.closed, work
}
