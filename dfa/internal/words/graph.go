// Package words lists the words of an automaton, counts them, measures how fast
// they multiply, and draws them uniformly. The last three see a DFA as a graph whose
// edges weigh as many symbols as they carry, so a path stands for a product of words.
package words

import (
	"math/big"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A Graph is the useful states of a DFA and the moves between them.
type Graph struct {
	meter      *meter.Meter
	table      *automaton.Table
	components *scc.Components
	edges      []edge
	bounds     []int // in edges, by state
	useful     int   // states

	weights map[uint32]*big.Int
	arithmetic
}

type edge struct{ to, weight uint32 }

// New returns the graph of t, whose work is charged to m.
func New(m *meter.Meter, t *automaton.Table) *Graph {
	g := &Graph{
		meter: m, table: t, components: t.Components(m),
		bounds: meter.Make[int](m, t.Len()+1), weights: map[uint32]*big.Int{}, arithmetic: newArithmetic(m),
	}
	var sizes []uint32
	for _, set := range t.Classes().Sets() {
		sizes = append(sizes, uint32(set.Len()))
	}
	slotAfter := meter.Make[int](m, t.Len()) // by target: one more than the index of the last edge to it
	for state := range uint32(t.Len()) {
		if g.isUseful(state) {
			g.useful++
			g.addEdges(t.Row(state), sizes, slotAfter)
		}
		g.bounds[state+1] = len(g.edges)
	}
	return g
}

func (g *Graph) addEdges(row, sizes []uint32, slotAfter []int) {
	g.meter.Work(len(row))
	first := len(g.edges)
	for class, to := range row {
		if !g.isUseful(to) {
			continue
		}
		if slotAfter[to] <= first {
			g.edges = meter.Append(g.meter, g.edges, edge{to: to})
			slotAfter[to] = len(g.edges)
		}
		g.edges[slotAfter[to]-1].weight += sizes[class]
	}
}

func (g *Graph) isUseful(state uint32) bool { return g.components.Of[state] != scc.None }

func (g *Graph) edgesOf(state uint32) []edge { return g.edges[g.bounds[state]:g.bounds[state+1]] }

// hasCycle reports whether a path can stay in a component for ever.
func (g *Graph) hasCycle(component int) bool {
	for _, e := range g.edgesOf(g.components.Members(component)[0]) {
		if int(g.components.Of[e.to]) == component {
			return true
		}
	}
	return false
}

// Finite reports whether the language is.
func (g *Graph) Finite() bool {
	for component := range g.components.Len() {
		if g.hasCycle(component) {
			return false
		}
	}
	return true
}

// factor returns the weight of e as a number to multiply by.
func (g *Graph) factor(e edge) *big.Int {
	if e.weight == 1 {
		return g.one
	}
	if g.weights[e.weight] == nil {
		g.weights[e.weight] = big.NewInt(int64(e.weight))
	}
	return g.weights[e.weight]
}
