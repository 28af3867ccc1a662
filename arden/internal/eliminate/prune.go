package eliminate

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A change gives one term another coefficient, which is Empty to drop it.
type change struct {
	from, index int
	coefficient term.ID
}

// pruned drops the terms of g that the language of s does not need, those that
// lead backwards first. It then gives each term its coefficient in narrow, where
// that is shorter and still enough. g must accept nothing outside the language.
func (x *search) pruned(s *side, g, narrow graph) graph {
	_, order := g.renumbered(x.meter())
	place, uses := make([]int, len(g)), make([]int, len(g))
	for i, unknown := range order {
		place[unknown] = i
		for _, t := range g[unknown] {
			uses[t.Unknown]++
		}
	}
	place[Constant] = len(g)
	var drops, narrowings []change
	for _, from := range order {
		for i, t := range g[from] {
			// Every prime is needed, so its only way in or out is too.
			if len(g[from]) > 1 && uses[t.Unknown] > 1 {
				drops = append(drops, change{from, i, term.Empty})
			}
		}
	}
	slices.SortStableFunc(drops, func(a, b change) int {
		return cmp.Compare(place[g[a.from][a.index].Unknown]-place[a.from], place[g[b.from][b.index].Unknown]-place[b.from])
	})
	c := &coverage{search: x, side: s, g: g, width: bitset.Words(len(g))}
	c.apply(drops)
	for _, from := range order {
		for i, t := range narrow[from] {
			if wide := g[from][i].Coefficient; wide != term.Empty && x.b.Cost(t.Coefficient) < x.b.Cost(wide) {
				narrowings = append(narrowings, change{from, i, t.Coefficient})
			}
		}
	}
	c.apply(narrowings)
	for from, row := range g {
		g[from] = slices.DeleteFunc(row, func(t Term) bool { return t.Coefficient == term.Empty })
	}
	return g
}

// A coverage decides whether a system still accepts every word of a DFA, by a
// search over pairs of a state and a set of unknowns. A pair is skipped if its
// state has been seen with a subset of its set.
type coverage struct {
	*search
	side  *side
	g     graph
	width int

	states   []uint32  // by pair
	sets     []uint64  // by pair
	seen     [][]int32 // by state: its pairs
	nextSets []uint64  // by class
}

// apply makes each change that keeps the language. It tries more at once while
// they succeed.
func (c *coverage) apply(changes []change) {
	swap := func(batch []change) {
		for i := range batch {
			t := &c.g[batch[i].from][batch[i].index]
			t.Coefficient, batch[i].coefficient = batch[i].coefficient, t.Coefficient
		}
	}
	for n := 1; len(changes) > 0 && !c.exhausted(); {
		batch := changes[:min(n, len(changes))]
		swap(batch)
		if c.holds() {
			changes, n = changes[len(batch):], 2*n
			continue
		}
		swap(batch)
		if len(batch) == 1 {
			changes = changes[1:]
		}
		n = 1
	}
}

// holds is false if the steps run out.
func (c *coverage) holds() bool {
	d := c.side.dfa
	if c.seen == nil {
		c.seen, c.nextSets = make([][]int32, d.Len()), make([]uint64, max(d.Classes().Len(), 1)*c.width)
	}
	for _, state := range c.states {
		c.seen[state] = c.seen[state][:0]
	}
	c.states, c.sets = c.states[:0], c.sets[:0]
	next := matrix{c.width, c.nextSets}
	clear(next.words)
	for _, t := range c.g[Answer] {
		if t.Coefficient != term.Empty {
			next.row(0).Add(t.Unknown)
		}
	}
	c.visit(0, next.row(0))
	for pair := 0; pair < len(c.states); pair++ {
		state := c.states[pair]
		accepts := c.step(matrix{c.width, c.sets}.row(pair), next)
		if d.Accept()[state] && !accepts || c.exhausted() {
			return false
		}
		row := d.Row(state)
		for class, to := range row {
			if !c.side.live[to] || class > 0 && row[class-1] == to && next.row(class-1).Within(next.row(class)) {
				continue // the class before it implies this pair
			}
			if !c.visit(to, next.row(class)) {
				return false
			}
		}
	}
	return true
}

// step fills next with the successors of set, by class.
func (c *coverage) step(set bitset.Set, next matrix) (accepts bool) {
	clear(next.words)
	work := 4 * len(next.words)
	for unknown := range set.Members() {
		for _, t := range c.g[unknown] {
			if t.Coefficient == term.Empty {
				continue
			}
			accepts = accepts || t.Unknown == Constant
			list := c.labels.list(t.Coefficient)
			next.addToRows(list, t.Unknown)
			work += 2 + len(list)
		}
	}
	c.spendBits(work)
	return accepts
}

// visit adds a pair unless it is implied. It reports false if set is empty.
func (c *coverage) visit(state uint32, set bitset.Set) bool {
	for i, pair := range c.seen[state] {
		if (matrix{c.width, c.sets}).row(int(pair)).Within(set) {
			return true
		}
		if i%8 == 7 {
			c.spendBits(32)
		}
	}
	c.seen[state] = append(c.seen[state], int32(len(c.states)))
	c.states, c.sets = meter.Append(c.meter(), c.states, state), append(meter.Grow(c.meter(), c.sets, len(set)), set...)
	return set.Count() > 0
}
