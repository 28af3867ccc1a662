package tagged_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive/tagged"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func overABC() *algebra.Store { return algebra.NewStore(algebra.WithAlphabet(symbols.Of("abc"))) }

func compiled(pattern string, options tagged.Options) *tagged.Pattern {
	return must(tagged.Compile(overABC(), pattern, algebra.Ext, options))
}

// banked returns μ₁ followed by a pattern whose groups are pairs of tags.
func banked(pattern string) tagged.Expr {
	s := tagged.NewStore(overABC())
	return s.Concat(s.Bank(1), compiled(pattern, tagged.Options{}).Expr(s))
}

func derived(e tagged.Expr, c rune, position int) tagged.Expr {
	return must(e.Derive(context.Background(), c, position, limit.Budget{}))
}

func tau(e tagged.Expr, position int) tagged.Expr {
	return must(e.Tau(context.Background(), position, limit.Budget{}))
}

func terms(e tagged.Expr) []tagged.Term { return must(e.Terms(context.Background(), limit.Budget{})) }

func spansOf(p *tagged.Pattern, text string) string {
	spans := must(p.Match(context.Background(), text, limit.Budget{}))
	var b strings.Builder
	for span := range slices.Chunk(spans, 2) {
		fmt.Fprintf(&b, "(%d,%d)", span[0], span[1])
	}
	return strings.ReplaceAll(b.String(), "-1", "?")
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func TestExample23(t *testing.T) {
	e := banked("([ab]*)([bc]*)([ac]*)")
	for position, c := range "abbcc" {
		e = derived(e, c, position)
	}
	ways := fmt.Sprint(terms(must(e.Nu(t.Context(), 5, limit.Budget{}))))
	for _, way := range []string{"[0 3 3 5 5 5]", "[0 1 1 4 4 5]"} {
		if !strings.Contains(ways, way) {
			t.Errorf("%s is not among %s", way, ways)
		}
	}
}

func TestExample24(t *testing.T) {
	e := banked("(a)b")
	expect(t, e, "μ₁⌊⁰a⌋¹b")
	expect(t, derived(e, 'a', 0), "μ₁μ⁰[0]⌋¹b")
	expect(t, derived(derived(e, 'a', 0), 'b', 1), "μ₁μ⁰[0]μ¹[1]")
}

func TestExamples25And26(t *testing.T) {
	dangling := derived(banked("(a)"), 'a', 0)
	expect(t, dangling, "μ₁μ⁰[0]⌋¹")
	expect(t, tau(dangling, 1), "μ₁μ⁰[0]μ¹[1]")
}

func TestExample27(t *testing.T) {
	r1 := tau(derived(banked("(a*)"), 'a', 0), 1)
	expect(t, r1, "μ₁μ⁰[0]μ¹[1]a*⌋¹")
	expect(t, tau(derived(r1, 'a', 1), 2), "μ₁μ⁰[0]μ¹[2]a*⌋¹")
}

func TestExample28(t *testing.T) {
	expect(t, tau(banked("((a)*)*"), 7), "μ₁μ⁰[7]μ¹[7](⌊⁰(⌊²a⌋³)*⌋¹)*")
}

func TestExamples29And33And34(t *testing.T) {
	for pattern, want := range map[string]string{
		"(a*)(a*)a":   "μ₁μ⁰[0]a*⌋¹⌊²a*⌋³a+μ₂μ⁰[0]μ¹[1]μ²[1]a*⌋³a+μ₃μ⁰[0]μ¹[1]μ²[1]μ³[1]",
		"(a*?)(a*?)a": "μ₁μ⁰[0]a*⌊¹⌊²a*⌊³a+μ₂μ⁰[0]μ¹[0]μ²[0]a*⌊³a+μ₃μ⁰[0]μ¹[0]μ²[0]μ³[1]",
	} {
		r0 := banked(pattern)
		r1 := tau(derived(r0, 'a', 0), 1)
		r2 := tau(derived(r1, 'a', 1), 2)
		var banks []tagged.Bank
		for _, term := range slices.Concat(terms(r1), terms(r2)) {
			banks = append(banks, term.Bank)
		}
		expect(t, banks, "[[0] [0 0 0] [0 0 0 0] [0] [0 1 1] [0 1 1 1] [0 0 0] [0 0 0 1]]")
		expect(t, must(r0.Order().Disambiguate(t.Context(), r2, limit.Budget{})), want)
	}
}

func TestExamples30To32(t *testing.T) {
	expect(t, spansOf(compiled("(a|)((ab)|)", tagged.Options{}), "ab"), "(0,2)(0,0)(0,2)(0,2)")
	expect(t, spansOf(compiled("[ab]*(([bc])*)", tagged.Options{}), "abbcc"), "(0,5)(3,5)(4,5)")
	expect(t, spansOf(compiled("(a*)(a*)a", tagged.Options{}), "aa"), "(0,2)(0,1)(1,1)")
}

// Groups are numbered as they open, under every policy.
func TestExample35(t *testing.T) {
	plain := overABC()
	s := tagged.NewStore(plain)
	a := s.Plain(plain.Word("a"))
	r := s.Concat(s.LazyPair(0, s.Concat(s.LazyPair(1, s.Star(a)), s.Pair(2, s.Star(a)))), a)
	for policy, want := range map[tagged.Policy][2]string{
		tagged.POSIX:     {"⌊⁰⌊²a*⌊³⌊⁴a*⌋⁵⌊¹a", "(0,3)(0,2)(0,0)(0,2)"},
		tagged.PreOrder:  {"⌊⁰⌊²a*⌊³⌊⁴a*⌋⁵⌊¹a", "(0,1)(0,0)(0,0)(0,0)"},
		tagged.PostOrder: {"⌊⁴⌊⁰a*⌊¹⌊²a*⌋³⌊⁵a", "(0,3)(0,2)(0,0)(0,2)"},
	} {
		expect(t, must(r.Compile(tagged.Options{Policy: policy})).Expr(s), want[0])
		expect(t, spansOf(must(r.Compile(tagged.Options{Policy: policy, Search: true})), "aaa"), want[1])
	}
}

func TestPolicies(t *testing.T) {
	for _, c := range []struct{ pattern, text, posix, preorder, postorder string }{
		{"(a*?)(a*?)a", "aa", "(0,2)(0,0)(0,1)", "(0,1)(0,0)(0,0)", "(0,1)(0,0)(0,0)"},
		{"(a*?)a", "aaa", "(0,3)(0,2)", "(0,1)(0,0)", "(0,1)(0,0)"},
		{"a*(a*)", "aa", "(0,2)(2,2)", "(0,2)(0,2)", "(0,2)(0,2)"},
		{"(a)|(a)", "a", "(0,1)(0,1)(?,?)", "(0,1)(0,1)(?,?)", "(0,1)(0,1)(?,?)"},
		{"^((a)|b)*$", "ab", "(0,2)(1,2)(?,?)", "(0,2)(1,2)(0,1)", "(0,2)(1,2)(0,1)"},
		{"^(a|aa)*$", "aaa", "(0,3)(2,3)", "(0,3)(1,3)", "(0,3)(1,3)"},
		{"((a*?)a*?)a*", "aa", "(0,2)(0,2)(0,0)", "(0,2)(0,2)(0,0)", "(0,2)(0,2)(0,0)"},
		{"((a*?)b?|aa)a*", "aa", "(0,2)(0,2)(0,2)", "(0,2)(0,2)(0,2)", "(0,2)(0,0)(0,0)"},
		// The bank that is behind after "a" is the best once "b" has overwritten group 1.
		{"^(?:(a|b)|(a))*$", "ab", "(0,2)(1,2)(?,?)", "(0,2)(1,2)(0,1)", "(0,2)(1,2)(0,1)"},
		{"(a+&~((b)*))(?=(b))(b)", "caab", "(1,4)(1,3)(?,?)(?,?)(3,4)", "(1,4)(1,3)(?,?)(?,?)(3,4)", "(1,4)(1,3)(?,?)(?,?)(3,4)"},
	} {
		for policy, want := range map[tagged.Policy]string{tagged.POSIX: c.posix, tagged.PreOrder: c.preorder, tagged.PostOrder: c.postorder} {
			if got := spansOf(compiled(c.pattern, tagged.Options{Policy: policy, Search: true}), c.text); got != want {
				t.Errorf("%s on %s, %s: got %s, want %s", c.pattern, c.text, policy, got, want)
			}
		}
	}
}

func TestCompileRefusesWhatIsNoPattern(t *testing.T) {
	s := tagged.NewStore(overABC())
	pair := s.Pair(0, s.Concat())
	for _, e := range []tagged.Expr{
		s.Early(0), s.Late(1), s.Concat(s.Late(0), s.Late(1)), s.Concat(pair, pair), s.Update(0, 0),
		s.Concat(s.Early(0), s.Early(2), s.Late(1), s.Late(3)), s.Concat(s.Early(0), s.Star(s.Late(1))),
	} {
		if _, err := e.Compile(tagged.Options{}); err == nil {
			t.Errorf("%v compiled", e)
		}
	}
	if _, err := pair.Compile(tagged.Options{Policy: "perl"}); err == nil {
		t.Error("the policy perl was taken")
	}
}

func TestOperandsOfOtherStoresAreCopied(t *testing.T) {
	s, foreign := tagged.NewStore(overABC()), banked("(a|b)c")
	expect(t, s.Union(foreign, tagged.Expr{}), "μ₁⌊⁰(a+b)⌋¹c")
	if !foreign.Similar(banked("(b|a)c")) || foreign.Similar(banked("(a|c)c")) {
		t.Error("similarity must ignore the order of alternatives, and nothing else")
	}
}

// Algorithm 4 as printed, by bank order alone, must still decide the language.
func TestDerivativesKeepAssertionsExact(t *testing.T) {
	for _, pattern := range []string{`(a*)(?=(b))(.*)`, `(^|a){2,3}b`, `(.*)(?<!a)(b)$`, `((?!ab).)*`} {
		p := compiled(pattern, tagged.Options{})
		for _, text := range []string{"", "a", "b", "ab", "aab", "bb", "aaab", "aaaab", "ba"} {
			e := banked(pattern)
			for position, c := range text {
				e = tau(derived(e, c, position), position+1)
			}
			if got, want := e.Untagged().Nullable(), spansOf(p, text) != ""; got != want {
				t.Errorf("%s on %q: nullable is %v", pattern, text, got)
			}
		}
	}
}
