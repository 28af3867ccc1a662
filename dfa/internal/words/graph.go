// Package words lists the words of an automaton, counts them, measures how fast
// they multiply, and draws them uniformly. The last three see a DFA as a graph whose
// edges weigh as many symbols as they carry, so a path stands for a product of words.
package words

import (
	"math/big"
	"slices"

	"github.com/rxalg/rxalg/internal/base/heap"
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
	latest := slices.Repeat([]int{-1}, t.Len()) // by target: the index of the last edge to it
	m.Charge(heap.Bytes[int](t.Len()))
	var steps []automaton.Step
	sink := t.Sink()
	for state := range uint32(t.Len()) {
		if g.isUseful(state) {
			g.useful++
			steps = t.AppendSteps(steps[:0], state, sink)
			g.addEdges(steps, sizes, latest)
		}
		g.bounds[state+1] = len(g.edges)
	}
	return g
}

func (g *Graph) addEdges(steps []automaton.Step, sizes []uint32, latest []int) {
	g.meter.Work(1 + len(steps))
	first := len(g.edges)
	for _, step := range steps {
		if !g.isUseful(step.To) {
			continue
		}
		if latest[step.To] < first {
			latest[step.To] = len(g.edges)
			g.edges = meter.Append(g.meter, g.edges, edge{to: step.To})
		}
		g.edges[latest[step.To]].weight += sizes[step.Class]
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
