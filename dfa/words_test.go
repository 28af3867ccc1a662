package dfa_test

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func wordsExpr(pattern string) algebra.Expr {
	return algebra.NewStore().MustParse(pattern, algebra.Ext)
}

func wordsDFA(t *testing.T, pattern string) *dfa.DFA {
	t.Helper()
	d, err := dfa.FromExpr(t.Context(), wordsExpr(pattern), limit.Budget{})
	if err != nil {
		t.Fatal(pattern, err)
	}
	return d
}

// firstWords takes up to n words, of up to maxLength bytes.
func firstWords(t *testing.T, words iter.Seq2[string, error], n, maxLength int) (list []string) {
	t.Helper()
	for word, err := range words {
		if err != nil {
			t.Fatal(err)
		}
		if len(list) == n || len(word) > maxLength {
			break
		}
		list = append(list, word)
	}
	return list
}

// Listing, counting and sampling all agree with trying every short word.
func TestWordsAgainstTheOracle(t *testing.T) {
	const alphabet, maxLength = " ab", 4
	ctx, budget, random := t.Context(), limit.Budget{}, rand.New(rand.NewPCG(1, 2))
	for range 400 {
		pattern := oracle.Full.Pattern(random, 3)
		tree, err := syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord)
		if err != nil {
			t.Fatal(err)
		}
		var want []string
		for word := range oracle.Words(alphabet, maxLength) {
			if oracle.Matches(tree.Root, word) {
				want = append(want, word)
			}
		}
		e := algebra.NewStore(algebra.WithAlphabet(symbols.Of(alphabet))).Import(wordsExpr(pattern))
		d, err := wordsDFA(t, pattern).Restrict(ctx, symbols.Of(alphabet), budget)
		if err != nil {
			t.Fatal(err)
		}
		for _, words := range []iter.Seq2[string, error]{dfa.Words(ctx, e, dfa.AnyLength, budget), d.Words(ctx, dfa.AnyLength, budget)} {
			if got := firstWords(t, words, -1, maxLength); !slices.Equal(got, want) {
				t.Fatalf("%q lists %q, want %q", pattern, got, want)
			}
		}
		length := random.IntN(maxLength + 1)
		checkOneLength(t, pattern, d, length, slices.DeleteFunc(want, func(word string) bool { return len(word) != length }))
	}
}

func checkOneLength(t *testing.T, pattern string, d *dfa.DFA, length int, want []string) {
	t.Helper()
	ctx, budget := t.Context(), limit.Budget{}
	if got := firstWords(t, d.Words(ctx, length, budget), -1, length+1); !slices.Equal(got, want) {
		t.Fatalf("%q lists %q at length %d, want %q", pattern, got, length, want)
	}
	if count, err := d.Count(ctx, length, budget); err != nil || count.Int64() != int64(len(want)) {
		t.Fatalf("%q counts %v, %v at length %d, want %d", pattern, count, err, length, len(want))
	}
	drawn, err := d.Sample(ctx, length, 20*len(want)+1, rand.NewPCG(3, 4), budget)
	if slices.Sort(drawn); err != nil || !slices.Equal(slices.Compact(drawn), want) {
		t.Fatalf("%q draws %q, %v at length %d, want %q", pattern, drawn, err, length, want)
	}
}

func TestWordsAreLazy(t *testing.T) {
	a := func(n int) string { return strings.Repeat("a", n) }
	for pattern, want := range map[string][]string{
		`[ab]*a[ab]{60}`:      {a(61), a(60) + "b", a(59) + "ba"},
		`[\s\S]{3}`:           {"\x00\x00\x00", "\x00\x00\x01", "\x00\x00\x02"},
		`(a{700})+`:           {a(700), a(1400), a(2100)},
		`b|a{20000}`:          {"b", a(20000)},
		`x|(aa)*&a(aa)*`:      {"x"},
		`[\x{D7FF}-\x{E001}]`: {"\uD7FF", "\uE000", "\uE001"},
	} {
		words := dfa.Words(t.Context(), wordsExpr(pattern), dfa.AnyLength, limit.Budget{States: 25_000})
		if got := firstWords(t, words, 3, 1<<20); !slices.Equal(got, want) {
			t.Errorf("%s lists %.80q, want %.80q", pattern, got, want)
		}
	}
}

func TestWordsEndWithTheLimitReached(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range dfa.Words(ctx, wordsExpr(".*"), dfa.AnyLength, limit.Budget{}) {
		cancel()
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("got %v after cancelling", last)
	}
	for _, last = range dfa.Words(t.Context(), wordsExpr("a{500}"), dfa.AnyLength, limit.Budget{States: 100}) {
	}
	if reached, ok := errors.AsType[*limit.Error](last); !ok || reached.Kind != limit.OnStates {
		t.Errorf("got %v with too few states", last)
	}
}
