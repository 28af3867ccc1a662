package arden_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

func newNFA(t *testing.T, states []nfa.State) *nfa.NFA {
	t.Helper()
	n, err := nfa.New(ctx, symbols.Of("ab"), states, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// randomNFA has ε-moves, dead states and often several starts.
func randomNFA(t *testing.T, random *rand.Rand) *nfa.NFA {
	t.Helper()
	states := make([]nfa.State, 1+random.IntN(6))
	for i := range states {
		states[i] = nfa.State{Start: i == len(states)-1 || random.IntN(6) == 0, Accepting: random.IntN(3) == 0}
		for range random.IntN(4) {
			edge := nfa.Edge{Symbols: symbols.Of([]string{"a", "b", "ab"}[random.IntN(3)]), To: random.IntN(len(states))}
			states[i].Edges = append(states[i].Edges, edge)
		}
		if random.IntN(4) == 0 {
			states[i].Epsilon = []int{random.IntN(len(states))}
		}
	}
	return newNFA(t, states)
}

func TestSimplifyNeedsNoDFAOfAnNFA(t *testing.T) {
	const length = 40
	either := symbols.Of("ab")
	states := make([]nfa.State, length+2)
	states[0] = nfa.State{Start: true, Edges: []nfa.Edge{{Symbols: either, To: 0}, {Symbols: symbols.Of("a"), To: 1}}}
	for i := 1; i <= length; i++ {
		states[i].Edges = []nfa.Edge{{Symbols: either, To: i + 1}}
	}
	states[length+1].Accepting = true
	e := newNFA(t, states).Expr(nil)
	store := e.Store()
	for want, e := range map[string]algebra.Expr{
		`[ab]*a[ab]{40}`:  e,
		`b[ab]*a[ab]{40}`: store.Concat(store.MustParse("b", algebra.Ext), e),
		`[ab]*a[ab]{39}b`: store.Intersect(e, store.MustParse(".*b", algebra.Ext)),
	} {
		got, _, err := arden.SimplifyPattern(ctx, e, arden.SimplifyOptions{Syntax: algebra.RE2}, limit.Budget{States: 3000})
		if got != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestSimplifyKeepsTheWordsOfAnNFA(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range 100 * *effort {
		n := randomNFA(t, random)
		e, err := arden.Simplify(ctx, n.Expr(nil), limit.Budget{})
		if err != nil || isExponential(t, e.String(), algebra.Ext) {
			t.Fatalf("%+v: %s, %v", arden.Definitions(n), e, err)
		}
		root := tree(t, e)
		for word := range oracle.Words("ab", 5) {
			if oracle.Matches(root, word) != n.Accepts(word) {
				t.Fatalf("%+v: %s is wrong on %q", arden.Definitions(n), e, word)
			}
		}
	}
}

func TestStepsSolveTheEquationsOfAnNFA(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for range 100 * *effort {
		n := randomNFA(t, random)
		d, err := minimize.NFA(ctx, n, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		var byHand arden.Step // the last value of the answer, before it is rewritten
		observe := func(step arden.Step) {
			if step.Unknown == "r" && step.Kind != arden.Rewrite {
				byHand = step
			}
		}
		text, err := arden.Write(ctx, d, arden.Options{Observe: observe, System: arden.Definitions(n)}, limit.Budget{})
		if plain, _ := arden.Pattern(ctx, d, algebra.Ext, limit.Budget{}); err != nil || text != plain {
			t.Fatalf("with steps %s, %v; without them %s", text, err, plain)
		}
		var solution algebra.Expr
		if len(byHand.Sum) > 0 {
			solution = byHand.Sum[0].Coefficient
		}
		if verdict, err := boolean.Equivalent(ctx, solution, n.Expr(nil), limit.Budget{}); !verdict.Holds {
			t.Fatalf("%+v gave %s: %+v, %v", arden.Definitions(n), solution, verdict, err)
		}
	}
}

func TestASystemMustDefineEachUnknownOnce(t *testing.T) {
	a := algebra.NewStore().MustParse("a", algebra.Ext)
	for want, system := range map[string][]arden.Definition{
		"uses Y, which has none": {{Unknown: "X", Sum: []arden.Summand{{Coefficient: a, Unknown: "Y"}}}},
		"an unknown of its own":  {{Unknown: "X"}, {Unknown: "X"}},
	} {
		_, err := arden.Write(ctx, minimal(t, "a", algebra.Ext), arden.Options{Observe: func(arden.Step) {}, System: system}, limit.Budget{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
