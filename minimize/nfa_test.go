package minimize_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/minimize"
)

var (
	seed  = flag.Uint64("seed", 1, "of the random tests")
	scale = flag.Int("scale", 1, "how many times as long the random tests run")
)

func ExampleNFA() {
	// The subset construction of this NFA has over 2^30 states.
	n, _ := nfa.Glushkov(context.Background(), algebra.NewStore(), "[ab]*a[ab]{30}|[ab]*", algebra.RE2, limit.Budget{})
	d, _ := minimize.NFA(context.Background(), n, limit.Budget{})
	fmt.Println(d)
	// Output:
	// DFA of 2 states
	// ->* q0: [^ab] q1, [ab] q0
	//     q1: [\s\S] q1
}

func sameDFA(a, b *dfa.DFA) bool {
	return automaton.Equal((*automaton.Table)(a), (*automaton.Table)(b))
}

func TestNFAGivesTheCanonicalMinimalDFA(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 3))
	for range 300 * *scale {
		states := nfatest.RandomStates(random, 8)
		n, want := nfatest.New(states), nfatest.Language(states)
		d := meter.Must(minimize.NFA(t.Context(), n, limit.Budget{}))
		if d.States() != want.Derivatives() || !nfatest.DFALanguage(d).Equal(want) || !sameDFA(d, meter.Must(minimize.Expr(t.Context(), n.Expr(nil), limit.Budget{}))) {
			t.Fatalf("the %v\nbecomes the %v", n, d)
		}
	}
}

// These have thousands of subsets, so they are reduced, and either side may win the race.
func TestNFAWithManySubsetsGivesWhatItsDFADoes(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 4))
	for range 60 * *scale {
		states := make([]nfa.State, 30+random.IntN(25))
		accepting := 1 + random.IntN(len(states))
		for i := range states {
			states[i].Start, states[i].Accepting = i == 0, random.IntN(accepting) == 0
		}
		for range 3*len(states) + random.IntN(len(states)) {
			from, to := &states[random.IntN(len(states))], random.IntN(len(states))
			if random.IntN(50) == 0 {
				from.Epsilon = append(from.Epsilon, to)
			} else {
				from.Edges = append(from.Edges, nfatest.Edge([]string{"a", "b"}[random.IntN(2)], to))
			}
		}
		n := nfatest.New(states)
		want := meter.Must(minimize.DFA(t.Context(), meter.Must(n.DFA(t.Context(), limit.Budget{})), limit.Budget{}))
		if got := meter.Must(minimize.NFA(t.Context(), n, limit.Budget{})); !sameDFA(got, want) {
			t.Fatalf("%d states, want %d, for the %v", got.States(), want.States(), n)
		}
	}
}

func TestNFAAvoidsSubsetsThatItsLanguageDoesNotNeed(t *testing.T) {
	for _, pattern := range []string{
		// No state simulates another here, and only the reversal has a small DFA.
		"(a|b)*a(a|b){24}|(a|b)*b(a|b){24}",
		// Too many moves would replace some of the ε-moves.
		"[ab]*a[ab]{11}|" + strings.Repeat("(ab)?(ac)?", 70),
		"[ab]*a[ab]{24}[ab]*",
		`[ab]*a[ab]{24}[^\s\S]`,
		// The DFA of the reversal is too large, or else done first but no help.
		"[ab]{24}a[ab]*|[ab]*a[ab]{9}c",
		"[ab]{8}a[ab]*c|[ab]*a[ab]{12}",
	} {
		store := algebra.NewStore(algebra.WithAlphabet(symbols.Of(nfatest.Alphabet)))
		n := meter.Must(nfa.Thompson(t.Context(), store, pattern, algebra.RE2, limit.Budget{}))
		d, err := minimize.NFA(t.Context(), n, limit.Budget{States: 20_000})
		if err != nil {
			t.Fatalf("%s: %v", pattern, err)
		}
		random := rand.New(rand.NewPCG(5, 5))
		for range 200 {
			word := make([]byte, 20+random.IntN(12))
			for i := range word {
				word[i] = "ab"[random.IntN(2)]
			}
			if text := string(word) + "c"[:random.IntN(2)]; d.Accepts(text) != n.Accepts(text) {
				t.Fatalf("%s: wrong on %s", pattern, text)
			}
		}
	}
}

func TestNFAWithALargeMinimalDFAReachesTheLimit(t *testing.T) {
	n := nfatest.New(nfatest.NthFromEnd(11))
	if d, err := minimize.NFA(t.Context(), n, limit.Budget{States: 1<<12 + 1}); err != nil || d.States() != 1<<12+1 {
		t.Errorf("with just enough states: %v", err)
	}
	_, err := minimize.NFA(t.Context(), n, limit.Budget{States: 1 << 12})
	if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnStates {
		t.Errorf("got %v, want the limit on states", err)
	}
}

func TestMemoryFollowsTheInput(t *testing.T) {
	const length, bytesPerState = 20_000, 1500
	tokens := make([]nfa.State, length+1)
	for i := range rune(length) {
		tokens[i] = nfa.State{Start: i == 0, Edges: []nfa.Edge{{Symbols: symbols.Between(i, i), To: int(i) + 1}}}
	}
	tokens[length].Accepting = true
	for name, states := range map[string][]nfa.State{"optional symbols": nfatest.OptionalChain(length), "different symbols": tokens} {
		n := meter.Must(nfa.New(t.Context(), symbols.All(), states, limit.Budget{}))
		if d, err := minimize.NFA(t.Context(), n, limit.Budget{Memory: length * bytesPerState}); err != nil || d.States() != length+2 {
			t.Errorf("a chain of %s: %v", name, err)
		}
	}
}
