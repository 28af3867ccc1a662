package rules

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func parse(t *testing.T, pattern string) *syntax.Tree {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func exprsOf(t *testing.T, alphabet symbols.Set, patterns ...string) []algebra.Expr {
	t.Helper()
	store, exprs := algebra.NewStore(algebra.WithAlphabet(alphabet)), make([]algebra.Expr, len(patterns))
	for i, pattern := range patterns {
		var err error
		if exprs[i], err = store.Parse(pattern, algebra.Ext); err != nil {
			t.Fatal(err)
		}
	}
	return exprs
}

func verdictsOf(t *testing.T, alphabet symbols.Set, options Options, patterns ...string) []Verdict {
	t.Helper()
	verdicts, err := Judge(t.Context(), exprsOf(t, alphabet, patterns...), options)
	if err != nil {
		t.Fatal(err)
	}
	return verdicts
}

// languages is a list as the oracle sees it.
type languages []oracle.Language

// left returns the words of a rule that none of the others matches.
func (l languages) left(rule int, others []int) oracle.Language {
	rest := l[rule]
	for _, other := range others {
		rest = rest.Minus(l[other])
	}
	return rest
}

func (l languages) covered(rule int, others []int) bool {
	_, found := l.left(rule, others).Shortest()
	return !found
}

// right reports whether v is the verdict that the definitions give.
func (l languages) right(rule int, v Verdict) bool {
	earlier := make([]int, rule)
	for i := range earlier {
		earlier[i] = i
	}
	if shortest, found := l.left(rule, earlier).Shortest(); found {
		return v.Status == Reachable && len(v.Witness.Text) == len(shortest) && l.left(rule, earlier).Has(v.Witness.Text)
	}
	if l.covered(rule, nil) {
		return v.Status == Empty
	}
	if first := slices.IndexFunc(l[:rule], l[rule].Equal); first >= 0 {
		return v.Status == Duplicate && slices.Equal(v.By, []int{first})
	}
	for i, named := range v.By {
		if named >= rule || l.covered(rule, slices.Delete(slices.Clone(v.By), i, i+1)) {
			return false
		}
	}
	oneWillDo := slices.ContainsFunc(earlier, func(other int) bool { return l.covered(rule, []int{other}) })
	return v.Status == Shadowed && l.covered(rule, v.By) && oneWillDo == (len(v.By) == 1)
}

func (l languages) checkOverlaps(got []Overlap) error {
	for later := range l {
		for earlier := range later {
			both := l[earlier].Intersect(l[later])
			shortest, found := both.Shortest()
			if !found {
				continue
			}
			if len(got) == 0 || got[0].Earlier != earlier || got[0].Later != later || !both.Has(got[0].Witness.Text) || len(got[0].Witness.Text) != len(shortest) {
				return fmt.Errorf("%d and %d share %q, but next are %v", earlier, later, shortest, got)
			}
			got = got[1:]
		}
	}
	if len(got) > 0 {
		return fmt.Errorf("%v are no overlaps", got)
	}
	return nil
}

func TestAgainstTheOracle(t *testing.T) {
	const alphabet = "ab"
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "a", "b", "ab", "[ab]", "()"},
		Forms: []string{"%s%s", "%s%s", "%s%s", "(%s|%s)", "(%s|%s)", "(%s)?", "(%s)+", "(%s){2}", "(%s&%s)", "a~(%s)b"},
	}
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for range 150 {
		var patterns []string
		var want languages
		for range 10 {
			pattern := grammar.Pattern(random, 2)
			patterns, want = append(patterns, pattern), append(want, oracle.LanguageOf(parse(t, pattern).Root, []rune(alphabet)))
		}
		for rule, v := range verdictsOf(t, symbols.Of(alphabet), Options{Jobs: 3}, patterns...) {
			seen[fmt.Sprint(v.Status, min(len(v.By), 2))]++
			if !want.right(rule, v) {
				t.Errorf("rule %d of %q: got %+v", rule, patterns, v)
			}
		}
		overlaps, err := Overlaps(t.Context(), exprsOf(t, symbols.Of(alphabet), patterns...), Options{Jobs: 3})
		if err = errors.Join(err, want.checkOverlaps(overlaps)); err != nil {
			t.Errorf("%q: %v", patterns, err)
		}
	}
	for _, kind := range []string{"reachable0", "empty0", "duplicate1", "shadowed1", "shadowed2"} {
		if seen[kind] < 20 {
			t.Errorf("too few cases of %s: %v", kind, seen)
		}
	}
}

func TestARuleThatManyShadowTogether(t *testing.T) {
	patterns := []string{"x", "000", `00[0]|000`}
	want := []int{1}
	for n := 1; n < 1000; n++ {
		patterns, want = append(patterns, fmt.Sprintf("%03d", n)), append(want, len(patterns))
	}
	verdicts := verdictsOf(t, symbols.All(), Options{}, append(patterns, `\d{3}`, `\d{3,4}`)...)
	if v := verdicts[len(patterns)]; v.Status != Shadowed || !slices.Equal(v.By, want) {
		t.Errorf(`\d{3}: got %v`, v)
	}
	if v := verdicts[len(patterns)+1]; v.Status != Reachable || len(v.Witness.Text) != 4 {
		t.Errorf(`\d{3,4}: got %v`, v)
	}
}

func TestAnUndecidedRuleStillCounts(t *testing.T) {
	// Its shortest word of b's is as long as the product of the primes.
	const hard = `(b{101})+&(b{103})+&(b{107})+&(b{109})+&(b{113})+|a`
	for kind, options := range map[limit.Kind]Options{
		limit.OnStates: {Budget: limit.Budget{States: 1000}},
		limit.OnMemory: {Budget: limit.Budget{Memory: 1 << 20}, Jobs: 4},
		limit.OnTime:   {Timeout: 300 * time.Millisecond, Budget: limit.Budget{States: 1 << 30}},
	} {
		verdicts := verdictsOf(t, symbols.All(), options, "a", hard, hard, "c", "[ac]")
		if reached, _ := errors.AsType[*limit.Error](verdicts[1].Err); reached == nil || reached.Kind != kind {
			t.Errorf("%s: got %v", kind, verdicts[1])
		}
		verdicts[1].Err = nil
		want := []Verdict{
			{Status: Reachable, Witness: Witness{Text: "a"}}, {Status: Undecided}, {Status: Duplicate, By: []int{1}},
			{Status: Reachable, Witness: Witness{Text: "c"}}, {Status: Shadowed, By: []int{0, 3}},
		}
		if !reflect.DeepEqual(verdicts, want) {
			t.Errorf("%s: got %v", kind, verdicts)
		}
	}
}

func TestTooManyOverlapsAreALimit(t *testing.T) {
	exprs := exprsOf(t, symbols.All(), slices.Repeat([]string{"a"}, 100)...)
	if _, err := Overlaps(t.Context(), exprs, Options{Budget: limit.Budget{Memory: 100 << 10}}); err == nil || !strings.Contains(err.Error(), "memory limit") {
		t.Errorf("got %v", err)
	}
}

// Go's regexp confirms that each witness goes to its rule and to none before it.
func TestUserAgentRules(t *testing.T) {
	data, err := os.ReadFile(corpus.Path(t, "data/patterns/uap-core/regexes.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var patterns []string
	var compiled []*regexp.Regexp
	for pattern := range strings.SplitSeq(strings.TrimSuffix(string(data), "\n"), "\n") {
		patterns = append(patterns, strings.ReplaceAll(pattern, "&", `\&`))
		compiled = append(compiled, regexp.MustCompile(pattern))
	}
	verdicts := verdictsOf(t, symbols.All(), Options{Mode: Search}, patterns...)
	for rule, v := range verdicts {
		switch v.Status {
		case Undecided:
			t.Errorf("rule %d: %v", rule, v.Err)
		case Reachable:
			if first := slices.IndexFunc(compiled, func(r *regexp.Regexp) bool { return r.MatchString(v.Witness.Text) }); first != rule {
				t.Errorf("%q is won by rule %d, not %d", v.Witness, first, rule)
			}
		}
	}
	// So little memory for each worker makes many rules run again alone.
	crowded := Options{Mode: Search, Jobs: 64, Budget: limit.Budget{Memory: 16 << 20}}
	if !reflect.DeepEqual(verdicts[:400], verdictsOf(t, symbols.All(), crowded, patterns[:400]...)) {
		t.Error("the verdicts depend on the number of workers")
	}
}

func TestRulesOfSeveralStores(t *testing.T) {
	small, large := exprsOf(t, symbols.Of("ab"), ".", "~(a)"), exprsOf(t, symbols.Of("abc"), "[bc]", "b")
	verdicts, err := Judge(t.Context(), []algebra.Expr{small[0], {}, small[1], large[0], large[1]}, Options{})
	want := []Verdict{
		{Status: Reachable, Witness: Witness{Text: "a"}}, {Status: Empty}, {Status: Reachable},
		{Status: Reachable, Witness: Witness{Text: "c"}}, {Status: Shadowed, By: []int{0}},
	}
	if err != nil || !reflect.DeepEqual(verdicts, want) {
		t.Errorf("got %v, %v", verdicts, err)
	}
}

func TestBadOptionsAndNoRules(t *testing.T) {
	if _, err := Judge(t.Context(), nil, Options{Mode: Prefix + 1}); err == nil {
		t.Error("an unknown mode is accepted")
	}
	for mode := range Prefix + 1 {
		if verdicts, err := Judge(t.Context(), nil, Options{Mode: mode, Jobs: -1}); err != nil || len(verdicts) > 0 {
			t.Errorf("got %v, %v", verdicts, err)
		}
	}
}
