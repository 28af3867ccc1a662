package algebra_test

import (
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
)

func ExampleParseError_readsIn() {
	_, err := algebra.NewStore().Parse(`\w++`, algebra.RE2)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		fmt.Println(fault.Unsupported, fault.ReadsIn)
	}
	// Output: true [pcre python]
}
