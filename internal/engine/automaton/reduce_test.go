package automaton_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/oracle"
)

func languageOf(g *automaton.Graph) oracle.Language {
	return nfatest.Language(nfatest.StatesOf((*nfa.NFA)(g)))
}

func TestTransformationsKeepTheLanguage(t *testing.T) {
	forRandomGraphs(400, func(g *automaton.Graph, states []nfa.State) {
		want, withoutEpsilon := nfatest.Language(states), g.WithoutEpsilon(nil)
		for name, changed := range map[string]*automaton.Graph{
			"Trimmed":          g.Trimmed(nil),
			"WithoutEpsilon":   withoutEpsilon,
			"FewerEpsilons(1)": g.FewerEpsilons(nil, 1),
			"FewerEpsilons":    g.FewerEpsilons(nil, math.MaxInt),
			"Reduced":          g.Reduced(nil),
			"ReducedOnce":      withoutEpsilon.Trimmed(nil).ReducedOnce(nil, 100),
			"Reversed twice":   g.Reversed(nil).Reversed(nil),
			"DFA":              g.DFA(nil).Graph(nil),
		} {
			if word, differ := languageOf(changed).Differ(want); differ {
				t.Fatalf("%s differs on %q: the %v\nbecomes the %v", name, word, (*nfa.NFA)(g), (*nfa.NFA)(changed))
			}
		}
	})
}

func TestReversedReadsBackwards(t *testing.T) {
	forRandomGraphs(100, func(g *automaton.Graph, states []nfa.State) {
		language, reversed := nfatest.Language(states), languageOf(g.Reversed(nil))
		for word := range oracle.Words(nfatest.Alphabet, 3) {
			backwards := []byte(word)
			slices.Reverse(backwards)
			if reversed.Has(string(backwards)) != language.Has(word) {
				t.Fatalf("wrong on %q: the %v", word, (*nfa.NFA)(g))
			}
		}
	})
}

func TestReducedIsAFixedPointAndNoLargerThanTheMinimalDFAItIsGiven(t *testing.T) {
	forRandomGraphs(200, func(g *automaton.Graph, states []nfa.State) {
		reduced := g.Reduced(nil)
		if again := reduced.Reduced(nil); again.Len() != reduced.Len() || again.Size() != reduced.Size() {
			t.Fatalf("the %v\nis reduced further, to the %v", (*nfa.NFA)(reduced), (*nfa.NFA)(again))
		}
		if got, most := g.DFA(nil).Graph(nil).Reduced(nil).Len(), nfatest.Language(states).Derivatives(); got > most {
			t.Fatalf("%d states, though a DFA has %d, for the %v", got, most, (*nfa.NFA)(g))
		}
	})
}

func TestReducedPrunesInBothDirections(t *testing.T) {
	edges := func(edges ...nfa.Edge) []nfa.Edge { return edges }
	on := nfatest.Edge
	// The words of small are among those of large, and lost leads nowhere.
	g := graphOf([]nfa.State{
		{Name: "start", Start: true, Edges: edges(on("a", 1), on("a", 2), on("c", 4))},
		{Name: "small", Edges: edges(on("a", 3))},
		{Name: "large", Edges: edges(on("ab", 3))},
		{Name: "end", Accepting: true},
		{Name: "lost"},
	})
	if got := (*nfa.NFA)(g.Reduced(nil)); got.String() != "NFA of 3 states\n->  start: a large\n    large: [ab] end\n  * end" {
		t.Errorf("got the %v", got)
	}
	// Neither of left and right simulates the other, but the same words lead to them.
	g = graphOf([]nfa.State{
		{Name: "start", Start: true, Edges: edges(on("a", 1), on("a", 2))},
		{Name: "left", Edges: edges(on("b", 3))},
		{Name: "right", Edges: edges(on("c", 3))},
		{Name: "end", Accepting: true},
	})
	if got := (*nfa.NFA)(g.Reduced(nil)); got.String() != "NFA of 3 states\n->  start: a left\n    left: [bc] end\n  * end" {
		t.Errorf("got the %v", got)
	}
}

func TestReducedGoesOnAfterARoundThatOnlyDropsAnAcceptance(t *testing.T) {
	twin := []nfa.Edge{nfatest.Edge("a", 1), nfatest.Edge("b", 2), nfatest.Edge("b", 3)}
	g := graphOf([]nfa.State{
		{Start: true, Edges: []nfa.Edge{nfatest.Edge("b", 1)}},
		{Edges: twin},
		{Accepting: true, Edges: twin},
		{Start: true, Accepting: true, Edges: []nfa.Edge{nfatest.Edge("a", 3)}},
	})
	if got := g.Reduced(nil); got.Len() != 3 {
		t.Errorf("got the %v", (*nfa.NFA)(got))
	}
}

// countBisimilar refines every block in every round.
func countBisimilar(g *automaton.Graph) int {
	block := make([]int, g.Len())
	for count := 0; ; {
		numbers, finer := map[string]int{}, make([]int, g.Len())
		for state := range finer {
			moves := map[string]bool{}
			for _, arc := range g.Arcs(uint32(state)) {
				moves[fmt.Sprint(arc.Set, block[arc.To])] = true
			}
			signature := fmt.Sprintf("%v %q", g.Accept()[state], slices.Sorted(maps.Keys(moves)))
			if _, known := numbers[signature]; !known {
				numbers[signature] = len(numbers)
			}
			finer[state] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		block, count = finer, len(numbers)
	}
}

func TestBisimulationIsTheCoarsest(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 1))
	for range 500 * *scale {
		// Few labels and few moves leave many states alike for several rounds.
		states, labels := make([]nfa.State, 1+random.IntN(30)), "ab"[:1+random.IntN(2)]
		for i := range states {
			states[i].Start, states[i].Accepting = i == 0, i == len(states)-1 || random.IntN(12) == 0
			for range 1 + random.IntN(6)/5 {
				states[i].Edges = append(states[i].Edges, nfatest.Edge(string(labels[random.IntN(len(labels))]), random.IntN(len(states))))
			}
		}
		g := graphOf(states)
		merged := automaton.Bisimulated(g, nil, automaton.AnyWork)
		if want := countBisimilar(g); merged.Len() != want || !languageOf(merged).Equal(nfatest.Language(states)) {
			t.Fatalf("want %d states, but the %v\nbecomes the %v", want, (*nfa.NFA)(g), (*nfa.NFA)(merged))
		}
	}
}

func TestTooManyStatesToSimulateAreMergedInLittleMemoryAndWork(t *testing.T) {
	const length = automaton.MostSimulated + 1
	states := make([]nfa.State, 2*length) // two equal chains
	for i := range states {
		states[i] = nfa.State{Start: i < 2, Accepting: i >= len(states)-2}
		if !states[i].Accepting {
			states[i].Edges = []nfa.Edge{nfatest.Edge("a", i+2)}
		}
	}
	g, m := graphOf(states), meter.New(t.Context(), limit.Budget{Memory: 2000 * length})
	if reduced := g.Reduced(m); reduced.Len() != length || m.Spent() > 2000*length {
		t.Errorf("%d states after %d steps", reduced.Len(), m.Spent())
	}
	if automaton.Bisimulated(g, m, 1000) != g {
		t.Error("the bound on work was passed over")
	}
}
