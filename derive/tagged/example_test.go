package tagged_test

import (
	"context"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive/tagged"
)

func ExampleExpr_Tau() {
	ctx, plain := context.Background(), algebra.NewStore()
	s := tagged.NewStore(plain)
	r := s.Concat(s.Bank(1), s.Pair(0, s.Star(s.Plain(plain.Word("a")))))
	derived, _ := r.Derive(ctx, 'a', 0, limit.Budget{})
	evaluated, _ := derived.Tau(ctx, 1, limit.Budget{})
	fmt.Println(r)
	fmt.Println(derived)
	fmt.Println(evaluated)
	// Output:
	// μ₁⌊⁰a*⌋¹
	// μ₁μ⁰[0]a*⌋¹
	// μ₁μ⁰[0]μ¹[1]a*⌋¹
}

func ExampleOrder_Disambiguate() {
	ctx, plain := context.Background(), algebra.NewStore()
	s := tagged.NewStore(plain)
	as := s.Star(s.Plain(plain.Word("a")))
	r := s.Concat(s.LazyPair(0, as), s.Pair(1, as))
	order := r.Order()
	for position, c := range "aa" {
		r, _ = r.Derive(ctx, c, position, limit.Budget{})
	}
	ways, _ := r.Nu(ctx, 2, limit.Budget{})
	terms, _ := ways.Terms(ctx, limit.Budget{})
	for _, t := range terms {
		fmt.Println(t.Bank)
	}
	best, _ := order.Disambiguate(ctx, ways, limit.Budget{})
	fmt.Println(best)
	// Output:
	// [0 2 2 2]
	// [0 1 1 2]
	// [0 0 0 2]
	// μ₁μ⁰[0]μ¹[0]μ²[0]μ³[2]
}

func ExampleCompile() {
	for _, policy := range []tagged.Policy{tagged.POSIX, tagged.PreOrder} {
		p, err := tagged.Compile(algebra.NewStore(), `(?P<lead>a*?)a`, algebra.Ext, tagged.Options{Policy: policy, Search: true})
		if err != nil {
			fmt.Println(err)
			return
		}
		spans, _ := p.Match(context.Background(), "aaa", limit.Budget{})
		fmt.Println(policy, p.Names()[1], spans)
	}
	// Output:
	// posix lead [0 3 0 2]
	// preorder lead [0 1 0 0]
}

func ExampleCompile_engine() {
	for _, in := range []algebra.Syntax{algebra.RE2, algebra.JS, algebra.POSIX} {
		p, err := tagged.Compile(algebra.NewStore(), `((a)|b|bc)+`, in, tagged.Options{Policy: tagged.Engine, Search: true})
		if err != nil {
			fmt.Println(err)
			return
		}
		spans, _ := p.Match(context.Background(), "abc", limit.Budget{})
		fmt.Println(in, spans)
	}
	// Output:
	// re2 [0 2 1 2 0 1]
	// js [0 2 1 2 -1 -1]
	// posix [0 3 1 3 -1 -1]
}
