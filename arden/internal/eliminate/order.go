package eliminate

import (
	"cmp"
	"container/heap"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
)

// A candidate is an unknown waiting to be eliminated. The lowest tier goes
// first, then the least weight, then the highest number.
type candidate struct {
	tier, unknown int
	weight        float64
}

type queue []candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	a, b := &q[i], &q[j]
	return cmp.Or(cmp.Compare(a.tier, b.tier), cmp.Compare(a.weight, b.weight), cmp.Compare(b.unknown, a.unknown)) < 0
}

// Push and Pop implement heap.Interface, and are not used: they would allocate.
func (q *queue) Push(c any) { *q = append(*q, c.(candidate)) }
func (q *queue) Pop() any   { return q.pop() }

func (q *queue) push(c candidate) {
	*q = append(*q, c)
	heap.Fix(q, len(*q)-1)
}

func (q *queue) pop() candidate {
	first, last := (*q)[0], len(*q)-1
	(*q)[0] = (*q)[last]
	if *q = (*q)[:last]; last > 0 {
		heap.Fix(q, 0)
	}
	return first
}

// greedily eliminates the first candidate for as long as proceed allows, and
// reports whether that was all of them. tiers is by unknown, or nil.
func (e *elimination) greedily(tiers []int, proceed func(candidate) bool) bool {
	var waiting queue
	offer := func(unknown int) {
		if unknown >= FirstState && !e.tallies[unknown].eliminated {
			c := candidate{unknown: unknown, weight: e.weight(unknown)}
			if tiers != nil {
				c.tier = tiers[unknown]
			}
			waiting.push(c)
		}
	}
	for unknown := range e.rows {
		offer(unknown)
	}
	for len(waiting) > 0 {
		c := waiting.pop()
		if e.tallies[c.unknown].eliminated || c.weight != e.weight(c.unknown) {
			continue // offered again since
		}
		if !proceed(c) {
			return false
		}
		for _, t := range e.eliminate(c.unknown) {
			offer(t.Unknown)
		}
		for _, user := range e.users[c.unknown] {
			offer(int(user))
		}
	}
	return true
}

// byComponents returns tiers that solve each strongly connected component before
// those that use it. A tier is the height of a component.
func (g graph) byComponents(m *meter.Meter) []int {
	used := meter.Make[[]uint32](m, len(g))
	for unknown, row := range g {
		used[unknown] = meter.Make[uint32](m, len(row))
		for i, t := range row {
			used[unknown][i] = uint32(t.Unknown)
		}
	}
	components := scc.All(m, len(g), func(unknown uint32) []uint32 { return used[unknown] })
	heights := make([]int, len(g))
	for component := range components.Len() {
		height := 1
		for _, unknown := range components.Members(component) {
			for _, other := range used[unknown] {
				height = max(height, heights[other]+1)
			}
		}
		for _, unknown := range components.Members(component) {
			heights[unknown] = height
		}
	}
	return heights
}

// byDominators returns tiers that keep for last the unknowns that every word
// passes, so that the answer is a concatenation of the parts between them.
func (g graph) byDominators(m *meter.Meter) []int {
	tiers := make([]int, len(g))
	heads, _ := g.dominators(m)
	for _, unknown := range heads {
		tiers[unknown] = 1
	}
	return tiers
}
