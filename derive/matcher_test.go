package derive_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/internal/oracle"
)

var searches = flag.Int("searches", 600, "random patterns to compare with Go's regexp")

func ExampleMatcher() {
	ctx, s := context.Background(), algebra.NewStore()
	m, err := derive.NewMatcher(ctx, s.Search(s.MustParse(`\bERROR\b`, algebra.RE2)), limit.Budget{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(m.Match(ctx, "12:00 ERROR disk full"))
	fmt.Println(m.MatchBytes(ctx, []byte("12:01 no ERRORS")))
	// Output:
	// true <nil>
	// false <nil>
}

func newMatcher(t *testing.T, e algebra.Expr) *derive.Matcher {
	t.Helper()
	m, err := derive.NewMatcher(t.Context(), e, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The texts are long, and full of near misses and broken UTF-8, so that the
// prefilter and the loops have work to do.
func TestSearchingAgreesWithGoRegexp(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"ab", "abc", "=", "x{2}", "x{2,3}", "é", "€", `\x{FFFD}`, ".", ".{3}", "[^=]*", ".*", `\w+`, `\b`, "^", "$", "[^é]",
			"(?i:ab)", "[ab][bc=][x ]", `\B`, "(?m:^)", "[a=]{2,4}", "-{60}"},
		Forms: []string{"%s%s", "%s%s", "%s%s%s", "(?:%s|%s)", "(?:%s)?", "(?:%s)+", "(?:%s){2}"},
	}
	pieces := []string{"a", "ab", "abc", "b", "=", "x", "xx", "é", "€", "\xff", "\xe2\x82", "\xa9", "\uFFFD", "\n", " ", "--------", "AB", strings.Repeat("-", 30)}
	random := rand.New(rand.NewPCG(10, 3))
	outcomes := map[bool]int{}
	for range *searches {
		pattern, s := grammar.Pattern(random, 3), algebra.NewStore()
		re, m := regexp.MustCompile(pattern), newMatcher(t, s.Search(s.MustParse(pattern, algebra.RE2)))
		for range 40 {
			var text []byte
			for range random.IntN(40) {
				text = append(text, pieces[random.IntN(len(pieces))]...)
			}
			got, err := m.MatchBytes(t.Context(), text)
			outcomes[got]++
			if err != nil || got != re.Match(text) {
				t.Fatalf("%q on %q: got %v, %v", pattern, text, got, err)
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 5000 {
		t.Errorf("the outcomes are lopsided: %v", outcomes)
	}
}

func TestASearchStillKeepsToTheAlphabet(t *testing.T) {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Between(0, 0x7F)))
	m := newMatcher(t, s.Search(s.Word("needle")))
	for text, want := range map[string]bool{"a needle here": true, "é       needle": false, "needle      é": false, "needle \xff": false} {
		if got, err := m.Match(t.Context(), text); err != nil || got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestALongTextIsMatchedInPartsThatCanBeCancelled(t *testing.T) {
	m := newMatcher(t, algebra.NewStore().MustParse(`a€*b[^b]*`, algebra.RE2))
	text := "a" + strings.Repeat("€", 400_000) + "b" + strings.Repeat("€", 800_000)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Match(cancelled, text); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	for text, want := range map[string]bool{text: true, text + "b": false} {
		if got, err := m.Match(t.Context(), text); err != nil || got != want {
			t.Errorf("got %v, %v, want %v", got, err, want)
		}
	}
}

// The prefilter rests while nearly all texts get past it, and then comes back.
func TestAnswersDoNotDependOnEarlierTexts(t *testing.T) {
	s := algebra.NewStore()
	m := newMatcher(t, s.Search(s.Word("needle")))
	for i := range 10_000 {
		text, want := "needle in a haystack", i%100 != 0
		if !want {
			text = "noodle in a haystack"
		}
		if got, err := m.Match(t.Context(), text); err != nil || got != want {
			t.Fatalf("text %d: got %v, %v", i, got, err)
		}
	}
}
