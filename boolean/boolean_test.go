package boolean_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/minimize"
)

func parse(pattern string) algebra.Expr { return algebra.NewStore().MustParse(pattern, algebra.Ext) }

func ExampleEquivalent() {
	verdict, _ := boolean.Equivalent(context.Background(), parse(`\d+(\.\d+)?`), parse(`\d+\.?\d*`), limit.Budget{})
	fmt.Printf("%v %+v\n", verdict.Holds, *verdict.Witness)
	// Output: false {Word:0. InA:false InB:true}
}

func ExampleSubset() {
	verdict, _ := boolean.Subset(context.Background(), parse(`[ab]*aa[ab]{200}`), parse(`[ab]*a[ab]{200}`), limit.Budget{})
	fmt.Println(verdict.Holds)
	// Output: true
}

func ExampleOverlap() {
	verdict, _ := boolean.Overlap(context.Background(), parse(`/users/\w+`), parse(`/\w+/new`), limit.Budget{})
	fmt.Println(verdict.Holds, verdict.Witness.Word)
	// Output: true /users/new
}

func ExampleEmpty() {
	verdict, _ := boolean.Empty(context.Background(), parse(`(?=\d)[a-z]+`), limit.Budget{})
	fmt.Println(verdict.Holds)
	// Output: true
}

func ExampleCompare() {
	c, _ := boolean.Compare(context.Background(), parse(`a*`), parse(`a{2,}`), limit.Budget{})
	fmt.Printf("%s %q %q\n", c.Relation(), c.OnlyA.Word, c.Both.Word)
	// Output: superset "" "aa"
}

func ExampleDifference() {
	ctx := context.Background()
	pairs, _ := minimize.Expr(ctx, parse(`(aa)+`), limit.Budget{})
	short, _ := minimize.Expr(ctx, parse(`.{0,3}`), limit.Budget{})
	d, _ := boolean.Difference(ctx, pairs, short, limit.Budget{})
	fmt.Println(d.ShortestWord())
	// Output: aaaa true
}

func TestOperandsKeepTheirOwnAlphabets(t *testing.T) {
	small := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	notA := small.Complement(small.Word("a"))
	if verdict, err := boolean.Equivalent(t.Context(), notA, parse(`|b|[ab]{2,}`), limit.Budget{}); err != nil || !verdict.Holds {
		t.Errorf("got %+v, %v", verdict.Witness, err)
	}
	a, errA := minimize.Expr(t.Context(), small.Word("a"), limit.Budget{})
	c, errC := minimize.Expr(t.Context(), parse("c"), limit.Budget{})
	if err := errors.Join(errA, errC); err != nil {
		t.Fatal(err)
	}
	d, err := boolean.Union(t.Context(), boolean.Complement(a), c, limit.Budget{})
	if err != nil || !d.Accepts("c") || !d.Accepts("ab") || d.Accepts("a") || d.Accepts("cc") {
		t.Errorf("¬a over {a,b}, or c, is wrong: %v", err)
	}
}

func TestALimitIsNoVerdict(t *testing.T) {
	verdict, err := boolean.Equivalent(t.Context(), parse(`(ab){50}`), parse(`a(ba){49}b`), limit.Budget{States: 10})
	if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnStates || verdict != (boolean.Verdict{}) {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

func TestWitnessesAreReadable(t *testing.T) {
	for pattern, want := range map[string]string{
		`.`: "a", `[^a-z]`: "0", `\W`: "-", `[^\x00-\x7F]`: "¡", `\s`: " ", `[\x00-\x1F]`: "\n", `a\x01|bc`: "bc", `\x01|ab`: "\x01",
	} {
		if verdict, err := boolean.Empty(t.Context(), parse(pattern), limit.Budget{}); err != nil || verdict.Witness.Word != want {
			t.Errorf("%#q: got %+v, %v; want %q", pattern, verdict.Witness, err, want)
		}
	}
}

func TestDeepExpressionsAreRefusedNotFatal(t *testing.T) {
	s := algebra.NewStore()
	e, a := s.Word("b"), s.Word("a")
	for range 5 * limit.Depth {
		e = s.Complement(s.Concat(e, a))
	}
	_, err := boolean.Empty(t.Context(), e, limit.Budget{})
	if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnNesting {
		t.Errorf("got %v, want the limit on nesting", err)
	}
}
