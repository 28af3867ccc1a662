package boolean_test

import (
	"context"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
)

func ExampleSameMatches() {
	store, search := algebra.NewStore(), tagged.Options{Policy: tagged.Engine, Search: true}
	lazy, _ := tagged.Compile(store, `<(.*?)>`, algebra.Python, search)
	for _, rewrite := range []string{`<([^>\n]*)>`, `<(.*)>`} {
		other, _ := tagged.Compile(store, rewrite, algebra.Python, search)
		verdict, err := boolean.SameMatches(context.Background(), lazy, other, boolean.MatchOptions{Groups: true}, limit.Budget{})
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%v %q %v %v\n", verdict.Same, verdict.Witness, verdict.A, verdict.B)
	}
	// Output:
	// true "" [] []
	// false "<>>" [0 2 1 1] [0 3 1 2]
}
