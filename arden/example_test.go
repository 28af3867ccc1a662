package arden_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/minimize"
)

func ExampleExpr() {
	ctx := context.Background()
	d, err := minimize.Expr(ctx, algebra.NewStore().MustParse(`[0-9]{1,3}&~(0.+)`, algebra.Ext), limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(arden.Expr(ctx, d, limit.Budget{}))
	// Output: ([1-9]\d?)?\d <nil>
}

func ExamplePattern() {
	ctx := context.Background()
	d, err := minimize.Expr(ctx, algebra.NewStore().MustParse(`[01][01]*\.?`, algebra.Ext), limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(arden.Pattern(ctx, d, algebra.RE2, limit.Budget{}))
	fmt.Println(arden.Pattern(ctx, d, algebra.Math, limit.Budget{}))
	// Output:
	// [01]+\.? <nil>
	// (0+1)(0+1)*(ε+.) <nil>
}

func ExampleFindAmbiguousRepeat() {
	const pattern = `[a-z]+(/\S*)*`
	repeat, err := arden.FindAmbiguousRepeat(context.Background(), pattern, algebra.Python, limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pattern[repeat.Start:repeat.End])
	// Output: (/\S*)*
}

func ExampleSimplify() {
	e := algebra.NewStore().MustParse(`^(http|https)://[a-z][a-z]*$`, algebra.RE2)
	fmt.Println(arden.Simplify(context.Background(), e, limit.Budget{}))
	// Output: https?://[a-z]+ <nil>
}

func ExampleEquations() {
	ctx, store := context.Background(), algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc")))
	d, err := minimize.Expr(ctx, store.MustParse("(a+bb*a)*", algebra.Math), limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	system := arden.Equations(d)
	fmt.Print(system)
	fmt.Println(system.Equation(1).Terms[0].Name)
	fmt.Println(system.Solve(ctx, 1, limit.Budget{}))
	// Output:
	// q0 = ε + a q0 + b q1 + c q2
	// q1 = a q0 + b q1 + c q2
	// q2 = [abc] q2
	// q0
	// [ab]*a <nil>
}
