package antichain

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the automata")
	scale = flag.Int("scale", 1, "how many times as many automata to try")
)

// layered returns an NFA whose one accepting state is some way from the start, so that
// a search must compare many pairs before it gets there.
func layered(random *rand.Rand, size int) []nfa.State {
	states := make([]nfa.State, size)
	for i := range states {
		for j := range 1 + random.IntN(3) {
			to := i + 1 // by the first move, so that there is a word
			if j > 0 {
				to = max(i+2-random.IntN(4), 0)
			}
			label := []string{"a", "b", "c", "ab", "bc"}[random.IntN(5)]
			states[i].Edges = append(states[i].Edges, nfatest.Edge(label, min(to, size-1)))
		}
	}
	states[0].Start, states[size-1].Accepting = true, true
	return states
}

func automatonOf(t *testing.T, operands ...[]nfa.State) (*antimirov.Automaton, []term.ID) {
	var refs []term.Ref
	for _, states := range operands {
		refs = append(refs, term.Ref(nfatest.New(states).Expr(nil)))
	}
	return antimirov.New(meter.New(t.Context(), limit.Budget{}), refs...)
}

func checkShortest(t *testing.T, trial int, sought func() oracle.Language, got Result, found bool) {
	t.Helper()
	var tooLarge error // for the oracle, as a few are
	defer meter.Catch(&tooLarge)
	language := sought()
	if want, wanted := language.Shortest(); found != wanted || len(got.Word) != len(want) || found && !language.Has(got.Word) {
		t.Fatalf("trial %d: got %q, %v; want a word like %q, %v", trial, got.Word, found, want, wanted)
	}
}

func TestInclusionOfAutomataAgreesWithTheOracle(t *testing.T) {
	random, quick := rand.New(rand.NewPCG(*seed, 0)), 0
	for trial := range 400 * *scale {
		left := layered(random, 3+random.IntN(8))
		// The right side is the left with a move or two redirected.
		right := nfatest.StatesOf(nfatest.New(left))
		for range 1 + random.IntN(2) {
			edges := right[random.IntN(len(right))].Edges
			edges[random.IntN(len(edges))].To = random.IntN(len(right))
		}
		a, roots := automatonOf(t, left, right)
		if trial%2 == 0 && a.Simulate(roots...) && a.ComparesQuickly() {
			quick++
		}
		got, found := Shortest(a, Goal{roots[0], roots[1]})
		checkShortest(t, trial, func() oracle.Language { return nfatest.Language(left).Minus(nfatest.Language(right)) }, got, found)
	}
	if quick < 100 {
		t.Errorf("only %d searches compared states as bits", quick)
	}
}

func TestTheProductOfAutomataAgreesWithTheOracle(t *testing.T) {
	random, products := rand.New(rand.NewPCG(*seed, 0)), 0
	for trial := range 400 * *scale {
		left, right := layered(random, 2+random.IntN(10)), layered(random, 2+random.IntN(10))
		a, roots := automatonOf(t, left, right)
		if x := newProblem(a, []Goal{{In: a.Table.Inter(roots...)}}, true).asProduct(); x != nil {
			products++
			got, found := x.solve()
			checkShortest(t, trial, func() oracle.Language { return nfatest.Language(left).Intersect(nfatest.Language(right)) }, got, found)
		}
	}
	if products < 100 {
		t.Errorf("only %d searches were of a product", products)
	}
}

// Forwards, the first has a square of pairs and the second a square of members.
func TestLongAutomataAreSearchedBackwardsToo(t *testing.T) {
	const length = 17_000 // too long for a simulation
	nth := func(symbols string, length int) term.Ref {
		states := nfatest.NthFromEnd(length)
		states[0].Edges[1] = nfatest.Edge(symbols, 1)
		return term.Ref(nfatest.New(states).Expr(nil))
	}
	budget := limit.Budget{States: 100_000, Memory: 128 << 20}
	a, roots := antimirov.New(meter.New(t.Context(), budget), nth("a", 3000), nth("b", 3000))
	if got, found := Shortest(a, Goal{In: a.Table.Inter(roots...)}); found {
		t.Errorf("a word of %d symbols is said to be in both", len(got.Word))
	}
	a, roots = antimirov.New(meter.New(t.Context(), budget), nth("a", length), nth("ab", length))
	if got, found := Shortest(a, Goal{roots[0], roots[1]}); found {
		t.Errorf("a word of %d symbols is said to be in the first alone", len(got.Word))
	}
}

func TestAProductPrefersAShortWordToAReadableOne(t *testing.T) {
	states := []nfa.State{{Start: true, Edges: []nfa.Edge{nfatest.Edge("\x01", 40), nfatest.Edge("a", 1)}}}
	for len(states) < 40 {
		states = append(states, nfa.State{Edges: []nfa.Edge{nfatest.Edge("a", len(states)+1)}})
	}
	n := meter.Must(nfa.New(t.Context(), symbols.Of("\x01a"), append(states, nfa.State{Accepting: true}), limit.Budget{}))
	e := algebra.NewStore().MustParse(`.{1,50}`, algebra.Ext)
	a, roots := antimirov.New(meter.New(t.Context(), limit.Budget{}), term.Ref(n.Expr(nil)), term.Ref(e))
	if got, _ := Shortest(a, Goal{In: a.Table.Inter(roots...)}); got.Word != "\x01" {
		t.Errorf("got %q", got.Word)
	}
}

// Both sides span several machine words, and the first word met is not readable.
func TestALargeProductGivesAReadableWord(t *testing.T) {
	const length = 150
	states := []nfa.State{{Start: true, Edges: []nfa.Edge{nfatest.Edge("a", 1), nfatest.Edge("b", 2)}}}
	states = append(states, nfa.State{Edges: []nfa.Edge{nfatest.Edge("\x01", 3)}}, nfa.State{Edges: []nfa.Edge{nfatest.Edge("c", 3)}})
	for len(states) <= length {
		states = append(states, nfa.State{Edges: []nfa.Edge{nfatest.Edge("ab", len(states)+1)}})
	}
	n := meter.Must(nfa.New(t.Context(), symbols.Of("\x01abc"), append(states, nfa.State{Accepting: true}), limit.Budget{}))
	for pattern, wanted := range map[string]bool{`.*b.{99}`: true, `.*c.{99}`: false} {
		e := algebra.NewStore().MustParse(pattern, algebra.Ext)
		a, roots := antimirov.New(meter.New(t.Context(), limit.Budget{}), term.Ref(n.Expr(nil)), term.Ref(e))
		got, found := Shortest(a, Goal{In: a.Table.Inter(roots...)})
		if found != wanted || found && (got.Word[:2] != "bc" || !n.Accepts(got.Word) || got.Word[length-100] != 'b') {
			t.Errorf("with %#q: %q, %v", pattern, got.Word, found)
		}
	}
}
