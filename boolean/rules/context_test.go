package rules

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

const smallAlphabet = "ab "

var withAssertions = oracle.Grammar{
	Atoms: []string{"a", "b", "a", "b", "ab", "ba", " ", "[ab]", ".", "^", "$", `\b`, `\B`},
	Forms: []string{
		"%s%s", "%s%s", "%s%s", "(%s|%s)", "(%s)?a", "(%s)+", "b(%s)*", "(%s){2,3}", "(%s&%s)", "a~(%s)",
		"%s(?=%s)", "(?=%s)%s", "%s(?!%s)", "(?<=%s)%s", "(?<!%s)%s", "%s(?<=%s)",
	},
}

// takersOf returns, by the definitions, the rules that take a text.
func takersOf(trees []*syntax.Tree, mode Mode, text Witness) (takers []int) {
	whole := []rune(text.Before + text.Text)
	for rule, tree := range trees {
		spans := oracle.Spans(tree.Root, whole)
		hasMatch := func(ends []bool) bool { return slices.Contains(ends, true) }
		if mode == Whole && spans[0][len(whole)] || mode == Search && slices.ContainsFunc(spans, hasMatch) || mode == Prefix && hasMatch(spans[len(text.Before)]) {
			takers = append(takers, rule)
		}
	}
	return takers
}

// shortTexts lists texts in the order in which witnesses are preferred.
func shortTexts(mode Mode, maxLength int) (texts []Witness) {
	for word := range oracle.Words(smallAlphabet, maxLength) {
		texts = append(texts, Witness{Text: word})
		for i := 1; i <= len(word) && mode == Prefix; i++ {
			texts = append(texts, Witness{word[:i], word[i:]})
		}
	}
	slices.SortStableFunc(texts, func(a, b Witness) int { return rank(a) - rank(b) })
	return texts
}

func rank(text Witness) int { return 2*len(text.Before+text.Text) + min(len(text.Before), 1) }

// A randomList is rules, and those that take each short text.
type randomList struct {
	mode     Mode
	patterns []string
	trees    []*syntax.Tree
	texts    []Witness
	takers   [][]int
}

func newRandomList(t *testing.T, random *rand.Rand, mode Mode) *randomList {
	l := &randomList{mode: mode, texts: shortTexts(mode, 3)}
	for range 6 {
		pattern := withAssertions.Pattern(random, 2)
		l.patterns, l.trees = append(l.patterns, pattern), append(l.trees, parse(t, pattern))
	}
	for _, text := range l.texts {
		l.takers = append(l.takers, takersOf(l.trees, mode, text))
	}
	return l
}

// isBest reports whether the witness, or its absence, is right for a condition on takers.
func (l *randomList) isBest(witness Witness, found bool, holds func(takers []int) bool) bool {
	first := slices.IndexFunc(l.takers, holds)
	if !found {
		return first < 0
	}
	return holds(takersOf(l.trees, l.mode, witness)) && (first < 0 || rank(witness) == rank(l.texts[first]))
}

func (l *randomList) isRight(rule int, v Verdict) bool {
	has := slices.Contains[[]int]
	contradicts := func(takers []int) bool {
		covered := slices.ContainsFunc(v.By, func(other int) bool { return has(takers, other) })
		return v.Status.Dead() && has(takers, rule) && !covered || v.Status == Duplicate && covered && !has(takers, rule)
	}
	wins := func(takers []int) bool { return len(takers) > 0 && takers[0] == rule }
	return v.Status != Undecided && l.isBest(v.Witness, v.Status == Reachable, wins) && !slices.ContainsFunc(l.takers, contradicts)
}

func TestAssertionsInEveryMode(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(3, 4)), map[string]int{}
	for round := range 450 {
		l := newRandomList(t, random, Mode(round%3))
		options := Options{Mode: l.mode}
		for rule, v := range verdictsOf(t, symbols.Of(smallAlphabet), options, l.patterns...) {
			seen[fmt.Sprint(l.mode, v.Status, v.Witness.Before != "")]++
			if !l.isRight(rule, v) {
				t.Errorf("mode %d, rule %d of %q: got %+v", l.mode, rule, l.patterns, v)
			}
		}
		overlaps, err := Overlaps(t.Context(), exprsOf(t, symbols.Of(smallAlphabet), l.patterns...), options)
		if err != nil {
			t.Fatal(err)
		}
		got := map[[2]int]Witness{}
		for _, overlap := range overlaps {
			got[[2]int{overlap.Earlier, overlap.Later}] = overlap.Witness
		}
		for later := range l.patterns {
			for earlier := range later {
				witness, found := got[[2]int{earlier, later}]
				if !l.isBest(witness, found, func(takers []int) bool { return slices.Contains(takers, earlier) && slices.Contains(takers, later) }) {
					t.Errorf("mode %d, rules %d and %d of %q: got %q, %t", l.mode, earlier, later, l.patterns, witness, found)
				}
			}
		}
	}
	for _, kind := range []string{"2reachabletrue", "2reachablefalse", "2emptyfalse", "2duplicatefalse", "2shadowedfalse"} {
		if seen[kind] < 20 {
			t.Errorf("too few cases of %s: %v", kind, seen)
		}
	}
}

func TestNeedsContext(t *testing.T) {
	for _, c := range []struct {
		patterns []string
		want     bool // of the last rule
	}{
		{[]string{`\w+(?=\()`}, true},
		{[]string{`(?<=#)\d+`}, true},
		{[]string{`\w+`, `\w+(?=\()`}, true},
		{[]string{`\w+(?=\()`, `\w+(?=\()`}, true},
		{[]string{`if\b`, `if`}, true},
		{[]string{`\w+(?![\w(])`, `ab`}, true},
		{[]string{`a\bb`}, false},
		{[]string{`^/users/.*$`, `^/users/new$`}, false},
		{[]string{`if`, `if\b`}, false},
		{[]string{`i`, `if\b`, `if`}, false},
		{[]string{`if\b`, `if`, `if`}, false},
	} {
		v := verdictsOf(t, symbols.All(), Options{}, c.patterns...)[len(c.patterns)-1]
		if !v.Status.Dead() || v.NeedsContext != c.want {
			t.Errorf("%q: got %+v", c.patterns, v)
		}
	}
	if v := verdictsOf(t, symbols.All(), Options{Mode: Search}, `^[\s\S]*a`, `a`)[1]; v.Status != Duplicate || v.NeedsContext {
		t.Errorf("in a search: got %+v", v)
	}
}
