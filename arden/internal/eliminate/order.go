package eliminate

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
)

// A candidate is an unknown waiting to be eliminated. The lowest tier goes
// first, then the least weight, then the highest number.
type candidate struct {
	tier, unknown int
	weight        float64
}

func (c *candidate) before(other *candidate) bool {
	switch {
	case c.tier != other.tier:
		return c.tier < other.tier
	case c.weight != other.weight:
		return c.weight < other.weight
	}
	return c.unknown > other.unknown
}

// A queue is a binary heap. Package heap's calls through an interface would take
// a tenth of the time of an elimination.
type queue []candidate

func (q *queue) push(c candidate) {
	heap := append(*q, c)
	for i := len(heap) - 1; i > 0 && heap[i].before(&heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*q = heap
}

func (q *queue) pop() candidate {
	first, heap := (*q)[0], (*q)[:len(*q)-1]
	(*q)[0] = (*q)[len(heap)]
	for i, child := 0, 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].before(&heap[child]) {
			child++
		}
		if !heap[child].before(&heap[i]) {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	*q = heap
	return first
}

// eliminateChains eliminates each unknown that adds nothing to the total, as one
// with a single way in and out does. It works from the high numbers down, and looks
// again at those above whose neighbours have changed.
func (e *elimination) eliminateChains() {
	var todo []int
	for lowest := len(e.rows) - 1; lowest >= FirstState; lowest-- {
		for todo = append(todo, lowest); len(todo) > 0; {
			unknown := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if unknown < lowest || e.tallies[unknown].eliminated || e.weight(unknown) > 0 {
				continue
			}
			for _, t := range e.eliminate(unknown) {
				todo = append(todo, t.Unknown)
			}
			for _, user := range e.users[unknown] {
				todo = append(todo, int(user))
			}
		}
	}
}

// greedily eliminates the first candidate for as long as proceed allows, and
// reports whether that was all of them. tiers is by unknown, or nil.
func (e *elimination) greedily(tiers []int, proceed func(candidate) bool) bool {
	waiting := make(queue, 0, 2*len(e.rows))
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
