package tagged_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive/tagged"
)

func TestConstructorsNormalise(t *testing.T) {
	plain := overABC()
	s := tagged.NewStore(plain)
	a, epsilon := s.Pair(0, s.Plain(plain.Word("a"))), s.Concat()
	for want, e := range map[string]tagged.Expr{
		"μ₁μ⁰[1]μ¹[3]": s.Concat(s.Bank(1), s.Bank(1), s.Update(1, 2), s.Update(0, 1), s.Update(1, 3)),
		"μ₁₂":          s.Union(epsilon, s.Bank(12)),
		"ε+⌊⁰a⌋¹":      s.Union(epsilon, a, s.Union(), a),
		"∅":            s.Concat(a, s.Union()),
		"¬a":           s.Complement(a),
		"[abc]×a":      s.Intersect(a, s.Plain(plain.MustParse("Σ", algebra.Math))),
		"(⌊⁰a⌋¹){2,}":  must(s.Repeat(a, 2, algebra.Unbounded)),
		"(⌊⁰a⌋¹){2}":   must(s.Repeat(a, 2, 2)),
		"(⌊⁰a⌋¹){0,1}": must(s.Repeat(a, 0, 1)),
		"⌊⁰a⌋¹":        must(s.Repeat(a, 1, 1)),
	} {
		if got := e.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if _, err := s.Repeat(a, 2, 1); err == nil {
		t.Error("{2,1} was taken")
	}
	expect(t, derived(a, 'z', 0), "∅")
}

func TestFaultsAreErrors(t *testing.T) {
	if _, err := tagged.Compile(overABC(), "(z)", algebra.Ext, tagged.Options{}); !errors.As(err, new(*algebra.ParseError)) {
		t.Errorf("got %v, want a ParseError", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	e := banked("(a*)(b*)")
	if _, err := e.Tau(cancelled, 0, limit.Budget{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	expect(t, tau(e, 0).Untagged(), "a*b*")
	// Each union doubles the terms.
	if _, err := banked(strings.Repeat("(?:()|())", 30)).Terms(t.Context(), limit.Budget{Memory: 1 << 20}); err != nil {
		t.Errorf("tags that are not yet updates need no distributing, but got %v", err)
	}
	ways := must(banked(strings.Repeat("(?:()|())", 30)).Nu(t.Context(), 0, limit.Budget{}))
	if _, err := ways.Terms(t.Context(), limit.Budget{Memory: 1 << 20}); !errors.As(err, new(*limit.Error)) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestMatchingByDerivativesKeepsToItsMemory(t *testing.T) {
	p := compiled("(b)(a){5000}", tagged.Options{})
	spans, err := p.Match(t.Context(), "b"+strings.Repeat("a", 5000), limit.Budget{Memory: 1 << 18})
	if want := []int{0, 5001, 0, 1, 5000, 5001}; err != nil || !slices.Equal(spans, want) {
		t.Errorf("got %v, %v, want %v", spans, err, want)
	}
	expect(t, spansOf(p, "z"), "")
}
