package algebra_test

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
)

func ExampleParseError_readsIn() {
	_, err := algebra.NewStore().Parse(`\w++`, algebra.RE2)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		fmt.Println(fault.Unsupported, fault.ReadsIn)
	}
	// Output: true [pcre python java]
}

func ExampleInferAlphabet() {
	patterns := []string{`\Sigma^* a`, "(a+b)*a"}
	alphabet, _ := algebra.InferAlphabet(context.Background(), patterns, algebra.Math, limit.Budget{})
	store := algebra.NewStore(algebra.WithAlphabet(alphabet))
	fmt.Println(alphabet, store.MustParse(patterns[0], algebra.Math))
	// Output: [ab] [ab]*a
}

func ExampleStore_ParseContext() {
	_, err := algebra.NewStore().ParseContext(context.Background(), strings.Repeat("(a|b)", 1<<16), algebra.RE2, limit.Budget{Memory: 1 << 20})
	if reached, ok := errors.AsType[*limit.Error](err); ok {
		fmt.Println(reached.Kind == limit.OnMemory)
	}
	// Output: true
}
