package automaton_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// sparseTable has a move or two from each state, on a few of many symbols.
func sparseTable(random *rand.Rand) *automaton.Table {
	const width, states = 40, 12
	n := &automaton.NFA{Starts: []uint32{random.Uint32N(states)}}
	for symbol := range rune(width) {
		n.AddSet(nil, symbols.Between('A'+symbol, 'A'+symbol))
	}
	for from := range uint32(states) {
		n.Accept = append(n.Accept, random.IntN(6) == 0)
		for _, set := range random.Perm(width)[:random.IntN(4)] {
			n.AddMove(nil, from, random.Uint32N(states), int32(set))
		}
	}
	return n.Graph(nil, symbols.Between('A', 'A'+width-1)).Deterministic(nil)
}

func TestASparseTableAnswersAsItsDenseCopy(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 2))
	for range 200 * *scale {
		sparse := sparseTable(random)
		dense := sparse.Dense(nil)
		same := sparse.IsSparse() && !dense.IsSparse() && automaton.Equal(sparse, dense) && automaton.Equal(dense, sparse) &&
			slices.Equal(sparse.Live(nil), dense.Live(nil)) && slices.Equal(sparse.Reachable(nil), dense.Reachable(nil)) &&
			slices.Equal(sparse.ShortestPaths(nil).Order, dense.ShortestPaths(nil).Order) &&
			sparse.Components(nil).Len() == dense.Components(nil).Len()
		for state := range uint32(sparse.Len()) {
			same = same && sparse.IsSink(state) == dense.IsSink(state)
			for class, to := range dense.Row(state) {
				same = same && sparse.To(state, class) == to
			}
		}
		if !same || automaton.Equal(sparse, sparse.Complement(nil)) {
			t.Fatalf("the %v", (*dfa.DFA)(sparse))
		}
	}
}

func TestAWiderAlphabetUsesTheSinkThatThereIs(t *testing.T) {
	complete := []nfa.State{
		{Start: true, Accepting: true, Edges: []nfa.Edge{nfatest.Edge("a", 0), nfatest.Edge("bc", 1)}},
		{Edges: []nfa.Edge{nfatest.Edge("abc", 1)}},
	}
	d := (*dfa.DFA)(graphOf(complete).Over(nil, symbols.All()).DFA(nil))
	if d.States() != 2 || d.Step(0, 'z') != 1 || d.Step(0, 'b') != 1 {
		t.Errorf("got the %v", d)
	}
	// One that lacks a move of its own is completed as it would be over its own alphabet.
	partial := []nfa.State{{Start: true, Accepting: true, Edges: []nfa.Edge{nfatest.Edge("a", 0), nfatest.Edge("b", 1)}}, {}}
	d = (*dfa.DFA)(graphOf(partial).Over(nil, symbols.All()).DFA(nil))
	if d.States() != 3 {
		t.Errorf("got the %v", d)
	}
	complete[1].Accepting = true
	d = (*dfa.DFA)(graphOf(complete).Over(nil, symbols.All()).DFA(nil))
	if d.States() != 3 || d.Accepts("z") || !d.Accepts("b") {
		t.Errorf("got the %v", d)
	}
}

func TestOfTwoShortestPathsTheMoreReadableIsKept(t *testing.T) {
	n := &automaton.NFA{Starts: []uint32{0}, Accept: []bool{false, false, false, true}, Sets: []symbols.Set{symbols.Of("a"), symbols.Of("b"), symbols.Of("\x01")}}
	n.Moves = []automaton.Move{{From: 0, To: 1, Set: 0}, {From: 0, To: 2, Set: 1}, {From: 1, To: 3, Set: 2}, {From: 2, To: 3, Set: 1}}
	table := n.Graph(nil, symbols.All()).DFA(nil)
	if word, _ := table.ShortestPaths(nil).Nearest(table.Accept()); word != "bb" {
		t.Errorf("got %q", word)
	}
}
