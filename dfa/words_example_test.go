package dfa_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
)

func ExampleWords() {
	e := algebra.NewStore().MustParse("(a|b)*abb", algebra.Ext)
	for word, err := range dfa.Words(context.Background(), e, dfa.AnyLength, limit.Budget{}) {
		if err != nil || len(word) > 4 {
			break
		}
		fmt.Println(word)
	}
	// Output:
	// abb
	// aabb
	// babb
}

func ExampleDFA_Words() {
	ctx := context.Background()
	d, _ := dfa.FromExpr(ctx, algebra.NewStore().MustParse("a*b*", algebra.Ext), limit.Budget{})
	for word, err := range d.Words(ctx, 2, limit.Budget{}) {
		fmt.Println(word, err)
	}
	// Output:
	// aa <nil>
	// ab <nil>
	// bb <nil>
}

func ExampleDFA_Count() {
	ctx := context.Background()
	d, _ := dfa.FromExpr(ctx, algebra.NewStore().MustParse(`\d+`, algebra.Ext), limit.Budget{})
	fmt.Println(d.Count(ctx, 20, limit.Budget{}))
	fmt.Println(d.Count(ctx, dfa.AnyLength, limit.Budget{}))
	// Output:
	// 100000000000000000000 <nil>
	// <nil> the language has infinitely many words
}

func ExampleDFA_Growth() {
	ctx := context.Background()
	d, _ := dfa.FromExpr(ctx, algebra.NewStore().MustParse("(a|bb)*", algebra.Ext), limit.Budget{})
	growth, _ := d.Growth(ctx, limit.Budget{})
	fmt.Printf("%.6f\n", growth.Rate)
	// Output: 1.618034
}

func ExampleDFA_Sample() {
	ctx := context.Background()
	d, _ := dfa.FromExpr(ctx, algebra.NewStore().MustParse(`[a-z]+-\d+`, algebra.Ext), limit.Budget{})
	fmt.Println(d.Sample(ctx, 6, 3, rand.NewPCG(1, 2), limit.Budget{}))
	// Output: [ew-610 ixg-81 js-899] <nil>
}

func ExampleDFA_Restrict() {
	ctx := context.Background()
	d, _ := dfa.FromExpr(ctx, algebra.NewStore().MustParse("..", algebra.Ext), limit.Budget{})
	printable, _ := d.Restrict(ctx, symbols.Between(' ', '~'), limit.Budget{})
	fmt.Println(printable.Count(ctx, dfa.AnyLength, limit.Budget{}))
	// Output: 9025 <nil>
}
