package term

import (
	"iter"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A graphNodes is a Graph within a table's alphabet, with the nodes made for it.
type graphNodes struct {
	*Graph
	setNodes   []ID // by the index of a set
	stateNodes []ID // by state; Empty until made
}

// Start returns the language of g, less any words that the alphabet cannot spell.
func (t *Table) Start(g *Graph) ID { return t.state(t.adopt(g), g.start) }

// adopt returns the index of g in t.graphs.
func (t *Table) adopt(g *Graph) uint32 {
	if index, known := t.graphIndex[g]; known {
		return index
	}
	nodes := graphNodes{g.restricted(t.meter, t.alphabet), meter.Make[ID](t.meter, len(g.sets)), meter.Make[ID](t.meter, len(g.distance))}
	for i, set := range nodes.sets {
		nodes.setNodes[i] = t.Set(set)
	}
	if t.graphIndex == nil {
		t.graphIndex = map[*Graph]uint32{}
	}
	index := uint32(len(t.graphs))
	t.graphs = meter.Append(t.meter, t.graphs, nodes)
	t.graphIndex[g], t.graphIndex[nodes.Graph] = index, index
	return index
}

// state returns the node for a state. One that plainly has no word, only the
// empty word, or every word is that expression, so that their laws apply to it.
func (t *Table) state(graph, state uint32) ID {
	g := &t.graphs[graph]
	distance := g.distance[state]
	if g.stateNodes[state] != Empty || distance == Unbounded {
		return g.stateNodes[state]
	}
	moves := g.out.Of(state)
	loopsOnAny := func(move Move) bool { return move.To == state && g.setNodes[move.Set] == t.any }
	switch {
	case len(moves) == 0:
		g.stateNodes[state] = Epsilon
	case distance == 0 && slices.ContainsFunc(moves, loopsOnAny):
		g.stateNodes[state] = t.all
	default:
		n := node{op: OpState, flags: hasStates, a: graph, b: state, minLen: distance, maxLen: Unbounded}
		if distance == 0 {
			n.flags |= nullable
		}
		t.nodes = meter.Append(t.meter, t.nodes, n)
		g.stateNodes[state] = ID(len(t.nodes) - 1)
	}
	return g.stateNodes[state]
}

// HasStates reports whether e has a state of an automaton.
func (t *Table) HasStates(e ID) bool { return t.nodes[e].flags&hasStates != 0 }

// StateNumber returns the number of an OpState node in its automaton.
func (t *Table) StateNumber(e ID) int { return int(t.nodes[e].b) }

// Moves yields a set node and a target for each move of an OpState node. The
// targets whose sets hold a symbol make up the derivative by that symbol.
func (t *Table) Moves(e ID) iter.Seq2[ID, ID] {
	return func(yield func(set, to ID) bool) {
		graph, state := t.nodes[e].a, t.nodes[e].b
		g := t.graphs[graph]
		for _, move := range g.symbolMoves(t.meter, state) {
			if !yield(g.setNodes[move.Set], t.state(graph, move.To)) {
				return
			}
		}
	}
}

// AppendMoveSets appends the set nodes that Moves yields. It only reads t.
func (t *Table) AppendMoveSets(list []ID, e ID) []ID {
	g := &t.graphs[t.nodes[e].a]
	for _, move := range g.symbolMoves(t.meter, t.nodes[e].b) {
		list = append(list, g.setNodes[move.Set])
	}
	return list
}
