package nfa_test

import (
	"context"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/nfa"
)

// endsInAB guesses where the last two symbols begin.
func endsInAB() *nfa.NFA {
	a, b := symbols.Of("a"), symbols.Of("b")
	n, err := nfa.New(context.Background(), a.Union(b), []nfa.State{
		{Name: "p", Start: true, Edges: []nfa.Edge{{Symbols: a.Union(b), To: 0}, {Symbols: a, To: 1}}},
		{Name: "q", Edges: []nfa.Edge{{Symbols: b, To: 2}}},
		{Name: "r", Accepting: true},
	}, limit.Budget{})
	if err != nil {
		panic(err)
	}
	return n
}

func ExampleNew() {
	a, b := symbols.Of("a"), symbols.Of("b")
	n, err := nfa.New(context.Background(), a.Union(b), []nfa.State{
		{Name: "as", Start: true, Edges: []nfa.Edge{{Symbols: a, To: 0}}, Epsilon: []int{1}},
		{Name: "bs", Accepting: true, Edges: []nfa.Edge{{Symbols: b, To: 1}}},
	}, limit.Budget{})
	if err != nil {
		panic(err)
	}
	fmt.Println(n)
	fmt.Println(n.Accepts("aab"), n.Accepts("ba"))
	// Output:
	// NFA of 2 states
	// ->  as: ε bs, a as
	//   * bs: b bs
	// true false
}

func ExampleFromExpr() {
	store := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	n, _ := nfa.FromExpr(context.Background(), store.MustParse("(a+b)*ab", algebra.Math), limit.Budget{})
	for state := range n.States() {
		e, _ := n.Derivative(state)
		text, _ := e.Pattern(algebra.Math, limit.Budget{})
		fmt.Println(state, text, n.State(state).Edges)
	}
	// Output:
	// 0 (a+b)*ab [{[ab] 0} {[a] 1}]
	// 1 b [{[b] 2}]
	// 2 ε []
}

func ExampleThompson() {
	n, _ := nfa.Thompson(context.Background(), algebra.NewStore(), "ab*", algebra.RE2, limit.Budget{})
	fmt.Println(n)
	// Output:
	// NFA of 5 states
	// ->  q0: a q1
	//     q1: ε q2, ε q4
	//     q2: b q3
	//     q3: ε q2, ε q4
	//   * q4
}

func ExampleGlushkov() {
	n, _ := nfa.Glushkov(context.Background(), algebra.NewStore(), "(a|b)*a", algebra.RE2, limit.Budget{})
	fmt.Println(n)
	// Output:
	// NFA of 4 states
	// ->  q0: a q1, a q3, b q2
	//     q1: a q1, a q3, b q2
	//     q2: a q1, a q3, b q2
	//   * q3
}

func ExampleNFA_Reduce() {
	n, _ := nfa.Thompson(context.Background(), algebra.NewStore(), "(a|b)*ab", algebra.RE2, limit.Budget{})
	reduced, _ := n.Reduce(context.Background(), limit.Budget{})
	fmt.Println(n.States(), reduced.States())
	// Output: 10 3
}

func ExampleNFA_DFA() {
	d, _ := endsInAB().DFA(context.Background(), limit.Budget{})
	fmt.Println(d)
	// Output:
	// DFA of 3 states
	// ->  {p}: a {p,q}, b {p}
	//     {p,q}: a {p,q}, b {p,r}
	//   * {p,r}: a {p,q}, b {p}
}

func ExampleNFA_Expr() {
	store := algebra.NewStore()
	verdict, _ := boolean.Equivalent(context.Background(), endsInAB().Expr(store), store.MustParse("a*ab", algebra.RE2), limit.Budget{})
	fmt.Println(verdict.Holds, verdict.Witness.Word)
	// Output: false bab
}

func ExampleNFA_Find() {
	span, _ := endsInAB().Find(context.Background(), "a cabab ab", limit.Budget{})
	fmt.Println(span)
	// Output: [3 7]
}
