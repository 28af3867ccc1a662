package matches

import (
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

func TestMatchAgreesWithTheRealEngines(t *testing.T) {
	for _, s := range subjects {
		t.Run(s.dialect.Name, func(t *testing.T) {
			random := newRandom()
			var trials []engines.Trial
			refused := 0
			for len(trials) < 120**scale {
				if pattern := s.grammar.Pattern(random, 2+random.IntN(3)); compile(t, pattern, s.dialect, false) != nil {
					trials = append(trials, engines.Trial{Pattern: pattern, Texts: texts, NoShortcuts: true})
				} else {
					refused++
				}
			}
			t.Logf("%d patterns, and %d more that are not read", len(trials), refused)
			failures := 0
			for i, result := range engines.Run(t, s.dialect.Engine, trials) {
				if !agrees(t, s.dialect, trials[i], result) {
					failures++
				}
			}
			if failures > 0 {
				t.Errorf("%d of %d patterns disagree", failures, len(trials))
			}
		})
	}
}

func equalButFor(groups, got, want []int) bool {
	if got != nil && want != nil {
		got = slices.Clone(got)
		for _, group := range groups {
			copy(got[2*group:], want[2*group:2*group+2])
		}
	}
	return slices.Equal(got, want)
}

// agrees checks the tagged DFA, plain derivatives and the slow reference.
func agrees(t *testing.T, d *syntax.Dialect, trial engines.Trial, result engines.Result) bool {
	t.Helper()
	for _, search := range []bool{false, true} {
		p := compile(t, trial.Pattern, d, search)
		matcher, err := tdfa.NewMatcher(t.Context(), p, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		same := func(got []int, want engines.Match) bool { return equalButFor(program(p).StaleGroups(), got, want) }
		for i, outcome := range result.Outcomes {
			text, want := trial.Texts[i], outcome.Whole
			if search {
				want = outcome.First
			}
			got, err := matcher.Match(t.Context(), text)
			if slow, ok := oracle.Backtrack(program(p).Tree, text, search); err != nil || ok && !slices.Equal(got, slow) {
				t.Errorf("%s on %q, search %v: got %v, %v; the reference gives %v, and the engine %v", trial.Pattern, text, search, got, err, slow, want)
				return false
			}
			if !same(got, want) {
				t.Errorf("%s on %q, search %v: got %v, want %v", trial.Pattern, text, search, got, want)
				return false
			}
			if !search || i%3 != 0 {
				continue
			}
			all := slices.Collect(program(p).Matches(t.Context(), text, limit.Budget{}))
			if slow, ok := oracle.FindAll(program(p).Tree, text); ok && !slices.EqualFunc(all, slow, slices.Equal) {
				t.Errorf("%s on %q: got the matches %v, and the reference gives %v", trial.Pattern, text, all, slow)
				return false
			}
			if !slices.EqualFunc(all, outcome.All, same) {
				t.Errorf("%s on %q: got the matches %v, want %v", trial.Pattern, text, all, outcome.All)
				return false
			}
		}
	}
	return true
}

// No real engine reads ext, and none is given texts long enough to meet a checkpoint
// of the groups in a lookaround.
func TestLookaroundGroupsAgreeWithTheReferenceOnLongerTexts(t *testing.T) {
	grammar := lookaround.With([]string{"(?=(a*)(b?))", "(?=[ab]*(b)a)", "(?=(?:(a)|b)*)"}, []string{"(?<=%s)", "(?:%s.)*", "(?:%s|.)+"})
	random, checked := newRandom(), 0
	for range 300 * *scale {
		d, pattern := []*syntax.Dialect{syntax.Ext, syntax.JS, syntax.PCRE}[random.IntN(3)], grammar.Pattern(random, 3)
		search, text := random.IntN(2) == 0, make([]byte, 20+random.IntN(40))
		for i := range text {
			text[i] = "aab"[random.IntN(3)]
		}
		p := compile(t, pattern, d, search)
		if p == nil || !program(p).HasLookaroundGroups() {
			continue
		}
		got, err := p.Match(t.Context(), string(text), limit.Budget{})
		want, ok := oracle.Backtrack(program(p).Tree, string(text), search)
		if err != nil || ok && !slices.Equal(got, want) {
			t.Errorf("%s in %s on %q, search %v: got %v, %v, want %v", pattern, d.Name, text, search, got, err, want)
		}
		if ok && want != nil {
			checked++
		}
	}
	if checked < 20 {
		t.Errorf("only %d matches were checked", checked)
	}
}

// The pattern has thousands of states, and the budget has room for a few hundred.
func TestLookaroundGroupsOutliveTheCache(t *testing.T) {
	p, random := compile(t, `(?=[ab]*(a[ab]{11})$)(b*)`, syntax.PCRE, true), newRandom()
	matcher, err := tdfa.NewMatcher(t.Context(), p, limit.Budget{Memory: 4 << 20})
	if err != nil {
		t.Fatal(err)
	}
	for _, length := range []int{20, 1000, 20, 1000, 1000, 1000, 1000, 20} {
		text := make([]byte, length)
		for i := range text {
			text[i] = "ab"[random.IntN(2)]
		}
		text[0], text[1], text[length-12] = 'b', 'a', 'a'
		got, err := matcher.Match(t.Context(), string(text))
		if want := []int{0, 1, length - 12, length, 0, 1}; err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	}
}

// Both texts take one step of the lookbehind, but only in the first may it end there.
func TestALookbehindEndsOnlyWhereItStands(t *testing.T) {
	matcher, err := tdfa.NewMatcher(t.Context(), compile(t, `(?<=x(a{1,2}?))a$`, syntax.Java, true), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"xaa", "xaaa"} {
		got, err := matcher.Match(t.Context(), text)
		if want := []int{len(text) - 1, len(text), 1, len(text) - 1}; err != nil || !slices.Equal(got, want) {
			t.Errorf("on %q: got %v, %v, want %v", text, got, err, want)
		}
	}
}
