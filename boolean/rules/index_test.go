package rules

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

func indexOf(t *testing.T, mode Mode, patterns []string) *list {
	t.Helper()
	l, err := newList(t.Context(), exprsOf(t, symbols.All(), patterns...), Options{Mode: mode})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// Both directions must keep every rule that takes a text, and every pair that shares one.
func TestTheIndexLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 30 {
		mode := Mode(round % 3)
		var patterns []string
		var trees []*syntax.Tree
		for range 30 {
			pattern := oracle.Full.Pattern(random, 3)
			patterns, trees = append(patterns, pattern), append(trees, parse(t, pattern))
		}
		l, all := indexOf(t, mode, patterns), len(patterns)
		overlapping := make([][]int, all)
		for rule, first := range l.original {
			overlapping[rule], _ = l.index.forward.overlapping(first, all, math.MaxInt)
			if backward, _ := l.index.backward().overlapping(first, all, math.MaxInt); !slices.Equal(backward, overlapping[rule]) {
				t.Fatalf("mode %d, %q: %v forward and %v backward", mode, patterns[rule], overlapping[rule], backward)
			}
		}
		for _, text := range shortTexts(mode, 3) {
			takers, candidates := takersOf(trees, mode, text), l.index.mayTake(text, all)
			for _, rule := range takers {
				if !slices.Contains(candidates, l.original[rule]) || !slices.Contains(overlapping[takers[0]], l.original[rule]) {
					t.Fatalf("mode %d: %q is lost for %q, beside %q", mode, patterns[rule], text, patterns[takers[0]])
				}
			}
		}
	}
}

// What keeps the time linear: a witness leads to no other rule, and no pair is
// searched, unless the rules may match anywhere in a text and so do overlap.
func TestTheIndexPartsRulesOfOneShape(t *testing.T) {
	for _, c := range []struct {
		mode  Mode
		shape string
	}{
		{Search, `(?i)\bword#\b;`}, {Search, `(?:www|ftp)\.[Ww]#\.com`}, {Search, `w\s*#\s*d`}, {Search, `(?<=w#:)\d+`},
		{Search, `^(?=.*ok)(?=.*w#;)`}, {Search, `(?:w#;)+`}, {Search, `[\x{1#}-\x{1#}]x`},
		{Whole, `/api/\d+/part#(/.*)?`}, {Whole, `(?i).*\.w#`}, {Whole, `(\w+\.)*w#\.com`}, {Whole, `\w{3,9}&w#`},
		{Prefix, `(?i)w#;`}, {Prefix, `(?<=w#:)x`}, {Prefix, `x(?=w#:)`}, {Prefix, `.*w#$`},
		{Search, `^/w#/\d+`}, {Search, `\.w#$`}, {Search, `^a#|^b#`}, {Search, `a#$|b#$`}, {Search, `w#(?=\n?$)`},
	} {
		var patterns []string
		for n := range 300 {
			patterns = append(patterns, strings.ReplaceAll(c.shape, "#", fmt.Sprintf("%03d", n)))
		}
		l, last := indexOf(t, c.mode, patterns), len(patterns)-1
		witness := verdictsOf(t, symbols.All(), Options{Mode: c.mode}, patterns[last])[0].Witness
		// Of parts that are all new, as in the first rule, an outline may take a common one.
		if got := l.index.mayTake(witness, last+1); len(got) > 2 || !slices.Contains(got, last) {
			t.Errorf("%s: %q leads to %d rules", c.shape, witness, len(got))
		}
		anywhere := c.mode == Search && !strings.Contains(c.shape, "$") && (c.shape[0] != '^' || strings.Contains(c.shape, ".*"))
		if got := l.index.mayOverlap(last, last); !anywhere && len(got) > 1 {
			t.Errorf("%s: %d pairs are left to search", c.shape, len(got))
		}
	}
}

func TestRulesLargerThanAnOutline(t *testing.T) {
	long := strings.Repeat("ab", maxOutlineSize)
	var words []string
	for n := range maxOutlineSize + 1 {
		words = append(words, fmt.Sprint("w", n))
	}
	verdicts := verdictsOf(t, symbols.All(), Options{}, long+"c", strings.Join(words, "|"), "x{20}", long+"(c|c)|w7", "x{19}x", long+"d")
	for rule, want := range []Status{Reachable, Reachable, Reachable, Shadowed, Duplicate, Reachable} {
		if verdicts[rule].Status != want {
			t.Errorf("rule %d is %s", rule, verdicts[rule].Status)
		}
	}
}

// Workers share the winners that they find, and one may be ahead of another.
func TestAKnownWinnerComesTooLateForAnEarlierRule(t *testing.T) {
	indexOf(t, Whole, []string{"a", "b", "c", "d"}).each(t.Context(), func(w worker, rule int) {
		for _, end := range []int{4, rule} {
			if got, err := w.winner(Witness{Text: "c"}, end); got != min(2, end) || err != nil {
				t.Errorf("before rule %d: got %d, %v", end, got, err)
			}
		}
	})
}
