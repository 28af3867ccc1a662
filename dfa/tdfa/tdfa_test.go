package tdfa_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/tdfa"
)

func ExampleMatcher() {
	ctx := context.Background()
	p, _ := tagged.Compile(algebra.NewStore(), `(\w+)=(\d+)?`, algebra.RE2, tagged.Options{Search: true})
	m, _ := tdfa.NewMatcher(ctx, p, limit.Budget{})
	for _, text := range []string{"set size=42", "size=", "size"} {
		fmt.Println(m.Match(ctx, text))
	}
	// Output:
	// [4 11 4 8 9 11] <nil>
	// [0 5 0 4 -1 -1] <nil>
	// [] <nil>
}

func ExampleBuild() {
	store := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	p, _ := tagged.Compile(store, `(a*)b`, algebra.RE2, tagged.Options{})
	d, _ := tdfa.Build(context.Background(), p, limit.Budget{})
	fmt.Println(d.Initial(), d.Edges(0))
	fmt.Println(d.Match("aab"))
	// Output:
	// [μ₁μ⁰[p]] [{[a] 0 []} {[b] 1 [μ₁μ¹[p]]}]
	// [0 3 0 2]
}

func TestExample36(t *testing.T) {
	const ops = "[μ₂←μ₁ μ₃←μ₁ μ₂μ¹[p] μ₂μ²[p] μ₃μ¹[p] μ₃μ²[p] μ₃μ³[p]]"
	want := []string{
		"[μ₁μ⁰[p]]",
		`["a*⌋¹⌊²a*⌋³a"] [{[a] 1 ` + ops + "} {[b] 2 []}] 0 []",
		`["a*⌋¹⌊²a*⌋³a" "a*⌋³a" ""] [{[a] 1 ` + ops + "} {[b] 2 []}] 3 []",
		"[] [{[ab] 2 []}] 0 []",
	}
	for _, policy := range policies {
		store := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
		p, err := tagged.Compile(store, "(a*)(a*)a", algebra.Math, tagged.Options{Policy: policy})
		if err != nil {
			t.Fatal(err)
		}
		d, err := tdfa.Build(t.Context(), p, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		got := []string{fmt.Sprint(d.Initial())}
		for state := range d.States() {
			terms, _ := d.Terms(state, algebra.Math)
			bank, final, _ := d.Accepting(state)
			got = append(got, fmt.Sprintf("%q %v %d %v", terms, d.Edges(state), bank, final))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got\n%s", policy, strings.Join(got, "\n"))
		}
	}
}

// The terms of the first come back in another ranking, and the banks of the
// second change places in a cycle.
func TestAlgorithm6KeepsTheRankingInTheState(t *testing.T) {
	texts := []string{"", "a", "aa", "aaa", "aaaa", "aaaaa", "aaaaaa", "aaaaaaa"}
	for _, pattern := range []string{"(a?)((?:aa)*a?)", "(?:(a)|(aa)|(aaa))*", "(a{0,2})((?:aaa)*)(a?)"} {
		for _, policy := range policies {
			if checkAgreement(t, pattern, tagged.Options{Policy: policy}, texts) == 0 {
				t.Errorf("%s matched nothing", pattern)
			}
		}
	}
}

func TestLargeCountsAreNotUnrolled(t *testing.T) {
	for _, c := range []struct {
		pattern string
		length  int
		want    []int
	}{
		{"(a){20000}", 20000, []int{0, 20000, 19999, 20000}},
		{"((a{100000}){100000}){100000}|(a*)", 3, []int{0, 3, -1, -1, -1, -1, 0, 3}},
		{"((a?){100000}){100000}", 3, []int{0, 3, 3, 3, 3, 3}},
	} {
		m := newMatcher(t, compile(t, c.pattern, tagged.Options{}), limit.Budget{Memory: 4 << 20})
		if got := match(t, m, strings.Repeat("a", c.length)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.pattern, got, c.want)
		}
	}
}

func TestASearchTooLargeForOnePassTriesEachStart(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		want          []int
	}{
		{`\b(a{3000})`, "ba " + strings.Repeat("a", 3001), []int{3, 3003, 3, 3003}},
		{`(a{3000})`, "b" + strings.Repeat("a", 3001), []int{1, 3001, 1, 3001}},
		// Here that would read the text too often, and one pass has to do after all.
		{`(a{200}).*b|(c)`, strings.Repeat("a", 4000) + "c", []int{4000, 4001, -1, -1, 4000, 4001}},
	} {
		m := newMatcher(t, compile(t, c.pattern, tagged.Options{Search: true}), limit.Budget{Memory: 4 << 20})
		if got := match(t, m, c.text); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.pattern, got, c.want)
		}
	}
}

func TestALimitIsAnErrorAndTheMatcherGoesOn(t *testing.T) {
	p := compile(t, "((a?){100000}){100000}|(b)", tagged.Options{Policy: tagged.PreOrder})
	if _, err := newMatcher(t, p, limit.Budget{Memory: 1 << 20}).Match(t.Context(), "a"); !errors.As(err, new(*limit.Error)) {
		t.Errorf("got %v, want a limit", err)
	}
	m := newMatcher(t, compile(t, "(a*)(b)", tagged.Options{}), limit.Budget{})
	text := strings.Repeat("a", 100_000) + "b"
	want := match(t, m, text)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Match(cancelled, text); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if got := match(t, m, text); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGroupsInOtherDialects(t *testing.T) {
	for _, c := range []struct {
		syntax        algebra.Syntax
		pattern, text string
		want          []int
	}{
		{"js", "^(..)(x)", "😀x", []int{0, 5, 0, 4, 4, 5}},
		{"js", "^(.)$", "😀", nil},
		{"js", "/^(.)$/u", "😀", []int{0, 4, 0, 4}},
		{"js", "(b)(c)?", "😀b", []int{4, 5, 4, 5, -1, -1}},
		{"js", "(.)(c)?x", "😀😀bx", []int{8, 10, 8, 9, -1, -1}},
		{"pcre", `(\w+)$`, "a bc\n", []int{2, 4, 2, 4}},
		{"pcre", `(?|(a)|(b))+`, "ba", []int{0, 2, 1, 2}},
		{"pcre", `(?>(a|ab))(b?c)`, "abc", []int{0, 3, 0, 1, 1, 3}},
	} {
		for _, policy := range []tagged.Policy{tagged.POSIX, tagged.PreOrder} {
			if policy != tagged.POSIX && strings.HasPrefix(c.pattern, "(?|") {
				continue // bank order sees two groups
			}
			p, err := tagged.Compile(algebra.NewStore(), c.pattern, c.syntax, tagged.Options{Policy: policy, Search: true})
			if err != nil {
				t.Fatal(err)
			}
			derived, err := p.Match(t.Context(), c.text, limit.Budget{})
			if got := match(t, newMatcher(t, p, limit.Budget{}), c.text); err != nil || !slices.Equal(got, c.want) || !slices.Equal(derived, c.want) {
				t.Errorf("%s on %q, %s: got %v and %v, %v, want %v", c.pattern, c.text, policy, got, derived, err, c.want)
			}
		}
	}
}
