package boolean_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/minimize"
)

// A form can reject a key as soon as what has been typed is no prefix of a match.
func ExamplePrefixes() {
	ctx := context.Background()
	prefixes, err := boolean.Prefixes(ctx, algebra.NewStore().MustParse(`\d{4}-\d\d`, algebra.RE2), limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := minimize.Expr(ctx, prefixes, limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Accepts("2026-"), d.Accepts("202-"))
	// Output: true false
}
