package minimize_test

import (
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/minimize"
)

// unfolded returns a DFA for the language of d with that many copies of each state
// but its sink. A transition leads to a copy at random.
func unfolded(random *rand.Rand, d *dfa.DFA, copies int) *dfa.DFA {
	t := (*automaton.Table)(d)
	var next []uint32
	var accept []bool
	sink := t.Sink()
	for range copies {
		accept = append(accept, t.Accept()...)
		for _, to := range t.Next() {
			if to != sink {
				to += uint32(t.Len() * random.IntN(copies))
			}
			next = append(next, to)
		}
	}
	return (*dfa.DFA)(automaton.New(t.Classes(), next, accept, automaton.Labels{}))
}

// A DFA too large for the cache is first sorted by hashes of its short words. Only long
// words tell the states of a counter apart, so there Hopcroft's algorithm must finish.
func TestALargeDFAIsMinimisedAsASmallOne(t *testing.T) {
	const large = 70_000
	random, a, b := rand.New(rand.NewPCG(*seed, 6)), symbols.Of("a"), symbols.Of("b")
	for trial := range 9 * *scale {
		states := make([]dfa.State, 100+random.IntN(400))
		for i := range states {
			following := (i + 1) % len(states)
			switch trial % 3 {
			case 0:
				states[i] = dfa.State{Accepting: random.IntN(2) == 0, Edges: []dfa.Edge{{Symbols: a, To: following}, {Symbols: b, To: random.IntN(len(states))}}}
			case 1:
				states[i] = dfa.State{Accepting: following == 0, Edges: []dfa.Edge{{Symbols: a, To: following}, {Symbols: b, To: i}}}
			default: // with a sink, which short words do not tell from most states
				states[i] = dfa.State{Accepting: i == 0 || random.IntN(60) == 0, Edges: []dfa.Edge{{Symbols: a, To: following}}}
				if random.IntN(30) == 0 {
					states[i].Edges = append(states[i].Edges, dfa.Edge{Symbols: b, To: random.IntN(len(states))})
				}
			}
		}
		small := meter.Must(dfa.New(t.Context(), a.Union(b), states, limit.Budget{}))
		want := meter.Must(minimize.DFA(t.Context(), small, limit.Budget{}))
		if got := meter.Must(minimize.DFA(t.Context(), unfolded(random, small, large/len(states)), limit.Budget{})); !sameDFA(got, want) {
			t.Fatalf("trial %d: %d states, want %d", trial, got.States(), want.States())
		}
	}
}

func TestSparseAndDenseTablesGiveOneMinimalDFA(t *testing.T) {
	const width = 150
	random := rand.New(rand.NewPCG(*seed, 7))
	for range 200 * *scale {
		states := make([]dfa.State, 5+random.IntN(20))
		for i := range states {
			states[i].Accepting = random.IntN(4) == 0
			// Neighbouring symbols often lead to the same or to equivalent states, and must then share a class.
			for _, pair := range random.Perm(width / 2)[:random.IntN(3)] {
				to, symbol := random.IntN(len(states)), rune(2*pair)
				states[i].Edges = append(states[i].Edges,
					dfa.Edge{Symbols: symbols.Between(symbol, symbol), To: to},
					dfa.Edge{Symbols: symbols.Between(symbol+1, symbol+1), To: max(to-random.IntN(2), 0)})
			}
		}
		d := meter.Must(dfa.New(t.Context(), symbols.Between(0, width), states, limit.Budget{}))
		got, image, err := minimize.Quotient(t.Context(), d, limit.Budget{})
		want := meter.Must(minimize.DFA(t.Context(), (*dfa.DFA)((*automaton.Table)(d).Dense(nil)), limit.Budget{}))
		if err != nil || !sameDFA(got, want) {
			t.Fatalf("the %v\nbecomes the %v\nand not the %v; %v", d, got, want, err)
		}
		checkIsQuotient(t, d, got, image)
	}
}

// checkIsQuotient checks that image maps d onto minimal, in which no two classes of
// symbols lead alike.
func checkIsQuotient(t *testing.T, d, minimal *dfa.DFA, image []int) {
	t.Helper()
	for state, to := range image {
		for _, class := range d.Classes() {
			if to != dfa.NoState && (minimal.Accepting(to) != d.Accepting(state) || minimal.Step(to, class.Min()) != image[d.Step(state, class.Min())]) {
				t.Fatalf("state %d of the %v\nis not state %d of the %v", state, d, to, minimal)
			}
		}
	}
	columns := map[string]bool{}
	for _, class := range minimal.Classes() {
		var column []rune
		for state := range minimal.States() {
			column = append(column, rune(minimal.Step(state, class.Min())))
		}
		columns[string(column)] = true
	}
	if len(columns) != len(minimal.Classes()) {
		t.Fatalf("the %v\nhas the classes %v", minimal, minimal.Classes())
	}
}
