package dfa_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
)

func ExampleFromExpr() {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc")))
	d, err := dfa.FromExpr(context.Background(), s.MustParse("ab*", algebra.Math), limit.Budget{})
	if err != nil {
		panic(err)
	}
	for state := range d.States() {
		e, _ := d.Expr(state)
		text, _ := e.Pattern(algebra.Math, limit.Budget{})
		fmt.Println(d.Name(state), text, d.Accepting(state), d.Edges(state))
	}
	// Output:
	// q0 ab* false [{[a] 1} {[bc] 2}]
	// q1 b* true [{[ac] 2} {[b] 1}]
	// q2 ∅ false [{[a-c] 2}]
}

func ExampleNew() {
	a, b := symbols.Of("a"), symbols.Of("b")
	d, err := dfa.New(context.Background(), a.Union(b), []dfa.State{
		{Name: "even", Accepting: true, Edges: []dfa.Edge{{Symbols: a, To: 1}, {Symbols: b, To: 0}}},
		{Name: "odd", Edges: []dfa.Edge{{Symbols: a, To: 0}}},
	}, limit.Budget{})
	if err != nil {
		panic(err)
	}
	fmt.Println(d.States(), d.Accepts("baa"), d.Name(d.Walk(0, "ba")), d.Name(d.Walk(0, "ab")))
	// Output: 3 true odd dead
}

func TestNewRefusesWhatIsNoDFA(t *testing.T) {
	a := symbols.Of("a")
	for want, states := range map[string][]dfa.State{
		"start state":         nil,
		"which is no state":   {{Edges: []dfa.Edge{{Symbols: a, To: 1}}}},
		"not in the alphabet": {{Edges: []dfa.Edge{{Symbols: symbols.Of("ab")}}}},
		"both 0 and 1":        {{Edges: []dfa.Edge{{Symbols: a, To: 0}, {Symbols: a, To: 1}}}, {}},
	} {
		if _, err := dfa.New(t.Context(), a, states, limit.Budget{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestWalkingOffTheAlphabet(t *testing.T) {
	for _, alphabet := range []string{"", "a"} {
		s := algebra.NewStore(algebra.WithAlphabet(symbols.Of(alphabet)))
		d, err := dfa.FromExpr(t.Context(), s.All(), limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		if d.States() != 1 || !d.Accepts(alphabet) || d.Accepts("ba") || d.Walk(0, "ba") != dfa.NoState || d.Step(7, 'a') != dfa.NoState || d.Edges(-1) != nil {
			t.Errorf("Σ* over {%s} has %d states, and takes ba to %d", alphabet, d.States(), d.Walk(0, "ba"))
		}
	}
}
