package derive_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
)

func ExampleByWord() {
	e := algebra.NewStore().MustParse("ab*c", algebra.RE2)
	fmt.Println(derive.ByWord(context.Background(), e, "abb", limit.Budget{}))
	// Output: b*c <nil>
}

func ExampleClasses() {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Between('a', 'z')))
	fmt.Println(derive.Classes(s.MustParse("[a-f]*[d-k]x", algebra.RE2)))
	// Output: [[a-c] [d-f] [g-k] [l-z]] <nil>
}

func TestASymbolOutsideTheAlphabetLeavesNothing(t *testing.T) {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	if got, err := derive.BySymbol(t.Context(), s.Complement(s.Word("a")), 'c', limit.Budget{}); err != nil || got != s.Empty() {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAStoreOutlivesACancelledDerivative(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := algebra.NewStore()
	e := s.MustParse("(ab)*", algebra.RE2)
	if _, err := derive.ByWord(ctx, e, "aba", limit.Budget{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if got, err := derive.ByWord(t.Context(), e, "aba", limit.Budget{}); err != nil || got != s.Concat(s.Word("b"), e) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestMatchingOutlastsItsCache(t *testing.T) {
	matcher, err := derive.NewMatcher(t.Context(), algebra.NewStore().MustParse(`[ab]*a[ab]{40}\b`, algebra.RE2), limit.Budget{Memory: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	random, text := rand.New(rand.NewPCG(1, 1)), make([]byte, 20_000)
	for range 6 {
		for i := range text {
			text[i] = "ab"[random.IntN(2)]
		}
		if got, err := matcher.Match(t.Context(), string(text)); err != nil || got != (text[len(text)-41] == 'a') {
			t.Fatalf("got %v, %v on a text that ends in %s", got, err, text[len(text)-41:])
		}
	}
}
