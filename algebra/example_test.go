package algebra_test

import (
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
)

func ExampleNewStore() {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc")))
	a, b := s.Word("a"), s.Word("b")
	e := s.Concat(a, s.Star(s.Star(b)))
	fmt.Println(e, e.Nullable())
	fmt.Println(s.Union(a, b) == s.Union(b, s.Empty(), a))
	// Output:
	// ab* false
	// true
}

func ExampleStore_Parse() {
	_, err := algebra.NewStore().Parse(`\d+(px|em`, algebra.RE2)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		fmt.Println(fault.Start, fault.Cause)
	}
	// Output: 3 this ( is never closed
}

func ExampleExpr_Pattern() {
	e := algebra.NewStore().MustParse("(ab|c)*&~(c)", algebra.Ext)
	fmt.Println(e.Pattern(algebra.Math, limit.Budget{}))
	_, err := e.Pattern(algebra.RE2, limit.Budget{})
	fmt.Println(errors.Is(err, errors.ErrUnsupported))
	// Output:
	// (ab+c)*×¬c <nil>
	// true
}
