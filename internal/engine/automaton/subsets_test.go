package automaton_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/internal/oracle/subsets"

	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

var (
	seed  = flag.Uint64("seed", 1, "of the random tests")
	scale = flag.Int("scale", 1, "how many times as long the random tests run")
)

func graphOf(states []nfa.State) *automaton.Graph { return (*automaton.Graph)(nfatest.New(states)) }

func forRandomGraphs(trials int, check func(g *automaton.Graph, states []nfa.State)) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for range trials * *scale {
		states := nfatest.RandomStates(random, 8)
		check(graphOf(states), states)
	}
}

func TestSubsetsAreThoseOfTheDefinitionInBreadthFirstOrder(t *testing.T) {
	forRandomGraphs(400, func(g *automaton.Graph, states []nfa.State) {
		d := (*dfa.DFA)(g.Subsets(nil))
		sets := []subsets.Set{subsets.Start(states)}
		numbers := map[subsets.Set]int{sets[0]: 0}
		for from := 0; from < len(sets); from++ {
			for _, symbol := range nfatest.Alphabet {
				to := subsets.Step(states, sets[from], symbol)
				if _, known := numbers[to]; !known {
					numbers[to], sets = len(sets), append(sets, to)
				}
				if d.Step(from, symbol) != numbers[to] || d.Name(numbers[to]) != nfatest.SetName(states, to) {
					t.Fatalf("%c leads from %d to %s, but the %v\nbecomes the %v", symbol, from, nfatest.SetName(states, to), (*nfa.NFA)(g), d)
				}
			}
		}
		if d.States() != len(sets) || !nfatest.DFALanguage(d).Equal(nfatest.Language(states)) {
			t.Fatalf("the %v\nbecomes the %v", (*nfa.NFA)(g), d)
		}
	})
}

// The index keeps 32 bits of a hash, so among 2^19 sets some 30 pairs share theirs.
func TestSubsetsWithOneHashStayApart(t *testing.T) {
	const n = 18
	if got, want := graphOf(nfatest.NthFromEnd(n)).Subsets(nil).Len(), 1<<(n+1)+1; got != want {
		t.Errorf("%d subsets, want %d", got, want)
	}
}

func TestBuildingInPartsGivesTheSameTable(t *testing.T) {
	g := graphOf(nfatest.NthFromEnd(6))
	b, parts := automaton.NewSubsetBuilder(nil, g), 1
	if b.Build(automaton.AnyWork, 20) || b.Len() > 20 || !b.Near(20) {
		t.Errorf("%d subsets under a limit of 20", b.Len())
	}
	for !b.Build(200, 1000) {
		parts++
	}
	if parts < 10 || !automaton.Equal(b.Table(), g.Subsets(nil)) {
		t.Errorf("%d parts give the %v", parts, (*dfa.DFA)(b.Table()))
	}
}

func TestPruningKeepsTheLanguageInFewerSubsets(t *testing.T) {
	fewer := 0
	forRandomGraphs(400, func(g *automaton.Graph, states []nfa.State) {
		for _, maxWork := range []int{0, automaton.AnyWork} {
			b := automaton.NewSubsetBuilder(nil, g)
			b.Prune(maxWork)
			b.Finish()
			if !nfatest.DFALanguage((*dfa.DFA)(b.Table())).Equal(nfatest.Language(states)) {
				t.Fatalf("the %v\nbecomes the %v", (*nfa.NFA)(g), (*dfa.DFA)(b.Table()))
			}
			if maxWork > 0 && b.Len() < g.Subsets(nil).Len() {
				fewer++
			}
		}
	})
	if fewer < 20 {
		t.Errorf("only %d automata got fewer subsets", fewer)
	}
}

// Once a match is found, nothing else is worth remembering.
func TestASubsetKeepsNothingBesideAStateThatAcceptsEverything(t *testing.T) {
	searching := graphOf(nfatest.NthFromEnd(8)).Search(nil)
	pruned := automaton.NewSubsetBuilder(nil, searching.Draft(nil).Graph(nil, searching.Alphabet()))
	pruned.Prune(0)
	pruned.Finish()
	for _, table := range []*automaton.Table{searching.Subsets(nil), pruned.Table()} {
		if want := 1<<8 + 1; table.Len() != want {
			t.Errorf("%d subsets, want %d", table.Len(), want)
		}
	}
}

func TestSetsOfNamesWithCommasAreToldApart(t *testing.T) {
	d := (*dfa.DFA)(graphOf([]nfa.State{
		{Name: "p", Start: true, Edges: []nfa.Edge{nfatest.Edge("abc", 2)}},
		{Name: "q", Start: true},
		{Name: "p,q", Edges: []nfa.Edge{nfatest.Edge("abc", 2)}},
	}).Subsets(nil))
	if d.Name(0) != "{p,q}" || d.Name(1) != "{p,q}'" {
		t.Errorf("got the %v", d)
	}
}

func TestAWalkGoesThroughTheStatesOfTheDFA(t *testing.T) {
	forRandomGraphs(200, func(g *automaton.Graph, _ []nfa.State) {
		d, walk, state := (*dfa.DFA)(g.DFA(nil)), automaton.NewWalk(nil, g), 0
		for _, symbol := range "abaacbb" {
			walk.Step(symbol)
			state = d.Step(state, symbol)
			if walk.Name() != d.Name(state) || walk.Accepting() != d.Accepting(state) {
				t.Fatalf("the walk is at %s, not %s, in the %v", walk.Name(), d.Name(state), (*nfa.NFA)(g))
			}
		}
	})
}

func TestASetOfDistantStatesHasOneOrder(t *testing.T) {
	const far = 5000
	states := make([]nfa.State, far+1)
	states[0] = nfa.State{Start: true, Edges: []nfa.Edge{nfatest.Edge("a", 1), nfatest.Edge("a", 2), nfatest.Edge("bc", 3), nfatest.Edge("bc", far)}}
	states[1].Edges, states[2].Edges = []nfa.Edge{nfatest.Edge("abc", far)}, []nfa.Edge{nfatest.Edge("abc", 3)}
	if d := (*dfa.DFA)(graphOf(states).Subsets(nil)); d.States() != 4 || d.Walk(0, "aa") != d.Walk(0, "b") {
		t.Errorf("got the %v", d)
	}
}
