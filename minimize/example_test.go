package minimize_test

import (
	"context"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// example16 is the paper's DFA that similarity leaves one state too large.
func example16() *dfa.DFA {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc")))
	d, err := dfa.FromExpr(context.Background(), s.MustParse("(a+ab+b)*", algebra.Math), limit.Budget{})
	if err != nil {
		panic(err)
	}
	return d
}

func ExampleExpr() {
	e := algebra.NewStore().MustParse("[ab]*a[ab]{9}", algebra.RE2)
	d, _ := minimize.Expr(context.Background(), e, limit.Budget{})
	fmt.Println(d.States())
	_, err := minimize.Expr(context.Background(), e, limit.Budget{States: 1000})
	fmt.Println(err)
	// Output:
	// 1025
	// no answer within the limit of 1000 states
}

func ExampleDFA() {
	d := example16()
	minimal, _ := minimize.DFA(context.Background(), d, limit.Budget{})
	fmt.Println(d.States(), minimal.States())
	// Output: 3 2
}

func ExampleClasses() {
	classes, _ := minimize.Classes(context.Background(), example16(), limit.Budget{})
	for _, class := range classes {
		fmt.Printf("%q %v %v\n", class.Word, class.Accepting, class.States)
	}
	// Output:
	// "" true [0 1]
	// "c" false [2]
}

func ExampleSplits() {
	splits, _ := minimize.Splits(context.Background(), example16(), limit.Budget{})
	for _, split := range splits {
		fmt.Printf("%q tells %v from %v\n", split.Word, split.Accepting, split.Rejecting)
	}
	// Output: "" tells [0 1] from [2]
}
