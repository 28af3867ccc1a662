package solve

import (
	"cmp"
	"container/heap"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/term"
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

// maxGonumNodes keeps gonum, which recurses and keeps maps, off huge systems.
const maxGonumNodes = 200_000

func (g graph) directed(m *meter.Meter) *simple.DirectedGraph {
	m.Charge(4 * term.MapEntryBytes * (len(g) + g.terms()))
	d := simple.NewDirectedGraph()
	for unknown := range g {
		d.AddNode(simple.Node(unknown))
	}
	for from, row := range g {
		m.Work(16 * len(row))
		for _, t := range row {
			if t.Unknown != from {
				d.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(t.Unknown)})
			}
		}
	}
	return d
}

// byComponents returns tiers that solve each strongly connected component before
// those that use it. A tier is the height of a component, which does not depend
// on the order in which gonum finds them.
func (g graph) byComponents(m *meter.Meter) []int {
	heights := make([]int, len(g))
	if len(g) > maxGonumNodes {
		return heights
	}
	for _, component := range topo.TarjanSCC(g.directed(m)) {
		height := 1
		for _, node := range component {
			for _, t := range g[node.ID()] {
				height = max(height, heights[t.Unknown]+1)
			}
		}
		for _, node := range component {
			heights[node.ID()] = height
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
