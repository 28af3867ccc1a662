package matches

import (
	"fmt"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

// A mode is a way to compare two patterns.
type mode struct {
	search bool
	boolean.MatchOptions
}

var modes = []mode{
	{false, boolean.MatchOptions{Groups: true}},
	{true, boolean.MatchOptions{}},
	{true, boolean.MatchOptions{Groups: true}},
	{true, boolean.MatchOptions{All: true}},
	{true, boolean.MatchOptions{Groups: true, All: true}},
}

// seen returns what a program that asks in the mode can see of an outcome.
func (m mode) seen(outcome engines.Outcome) string {
	matches := outcome.All
	switch {
	case !m.search:
		matches = []engines.Match{outcome.Whole}
	case !m.All:
		matches = []engines.Match{outcome.First}
	}
	return fmt.Sprint(oracle.Compared(matches, m.Groups))
}

// A pair is two patterns, and the verdict on them in each mode.
type pair struct {
	dialects [2]*syntax.Dialect
	patterns [2]string
	verdicts map[mode]boolean.MatchVerdict
	texts    []string // the short ones, and the witnesses
	outcomes [2][]engines.Outcome
}

// decide returns nil if a side is not valid.
func decide(t *testing.T, dialects [2]*syntax.Dialect, patterns [2]string, texts []string) *pair {
	t.Helper()
	p := &pair{dialects: dialects, patterns: patterns, verdicts: map[mode]boolean.MatchVerdict{}, texts: slices.Clone(texts)}
	for _, m := range modes {
		var compiled [2]*tagged.Pattern
		for i := range compiled {
			compiled[i] = compile(t, patterns[i], dialects[i], m.search)
			if compiled[i] == nil {
				return nil
			}
		}
		if m.Groups && slices.ContainsFunc(compiled[:], groupsCannotBeChecked) {
			continue
		}
		verdict, err := boolean.SameMatches(t.Context(), compiled[0], compiled[1], m.MatchOptions, limit.Budget{States: 1_000_000})
		if err != nil {
			t.Errorf("%v, %+v: %v", p, m, err)
			continue
		}
		p.verdicts[m], p.texts = verdict, append(p.texts, verdict.Witness)
	}
	return p
}

// groupsCannotBeChecked reports that comparing p's groups is refused, or that the real
// engine departs from its definition. glibc's groups often do.
func groupsCannotBeChecked(p *tagged.Pattern) bool {
	return program(p).HasLookaroundGroups() || len(program(p).StaleGroups()) > 0 || program(p).Engine == syntax.POSIXEngine
}

func (p *pair) String() string {
	return fmt.Sprintf("%s in %s against %s in %s", p.patterns[0], p.dialects[0].Name, p.patterns[1], p.dialects[1].Name)
}

// check requires the sides to differ on the witness, and on no text that is shorter.
func (p *pair) check(t *testing.T) {
	t.Helper()
	if p.outcomes[0] == nil || p.outcomes[1] == nil {
		return
	}
	for m, verdict := range p.verdicts {
		for i, text := range p.texts {
			a, b := m.seen(p.outcomes[0][i]), m.seen(p.outcomes[1][i])
			mustAgree := verdict.Same || utf8.RuneCountInString(text) < utf8.RuneCountInString(verdict.Witness)
			if a != b && mustAgree || a == b && !verdict.Same && text == verdict.Witness {
				t.Errorf("%v, %+v: got %+v, but on %q they give %s and %s", p, m, verdict, text, a, b)
				return
			}
		}
	}
}

// checkAll runs each engine once.
func checkAll(t *testing.T, pairs []*pair) {
	t.Helper()
	trials, outcomes := map[syntax.Engine][]engines.Trial{}, map[syntax.Engine][]*[]engines.Outcome{}
	for _, p := range pairs {
		for i, d := range p.dialects {
			trials[d.Engine] = append(trials[d.Engine], engines.Trial{Pattern: p.patterns[i], Texts: p.texts, NoShortcuts: true})
			outcomes[d.Engine] = append(outcomes[d.Engine], &p.outcomes[i])
		}
	}
	for engine, list := range trials {
		for i, result := range engines.Run(t, engine, list) {
			*outcomes[engine][i] = result.Outcomes
		}
	}
	same, decided := 0, 0
	for _, p := range pairs {
		p.check(t)
		for _, verdict := range p.verdicts {
			decided++
			if verdict.Same {
				same++
			}
		}
	}
	t.Logf("%d verdicts, of which %d are yes", decided, same)
	if same < decided/10 || same > decided*9/10 {
		t.Errorf("%d of %d verdicts are yes, which tests too little", same, decided)
	}
}

// randomPairs edits one side, or changes its engine, or both.
func randomPairs(t *testing.T, subjects []subject, count int, texts []string) (pairs []*pair) {
	t.Helper()
	random := newRandom()
	for len(pairs) < count**scale {
		a := subjects[random.IntN(len(subjects))]
		b, pattern := a, a.grammar.Pattern(random, 1+random.IntN(*depth))
		other := edited(random, pattern)
		if random.IntN(2) == 0 {
			b, other = subjects[random.IntN(len(subjects))], []string{pattern, other}[random.IntN(2)]
		}
		if p := decide(t, [2]*syntax.Dialect{a.dialect, b.dialect}, [2]string{pattern, other}, texts); p != nil {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

func TestVerdictsHoldOnTheRealEngines(t *testing.T) {
	checkAll(t, randomPairs(t, subjects, 500, texts))
}

func TestVerdictsHoldBetweenPOSIXAndTheOthers(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "[ab]", "ab", "a?", "a*", "(a|ab)", "(b|)"},
		Forms: []string{"%s%s", "%s%s", "(%s|%s)", "(%s)*", "(%s)+", "(%s)?", "(%s){1,2}"},
	}
	subjects := []subject{{syntax.POSIX, grammar}, {syntax.POSIX, grammar}, {syntax.RE2, grammar}, {syntax.Python, grammar}}
	checkAll(t, randomPairs(t, subjects, 150, texts))
}

func TestVerdictsHoldWhereJavaScriptSplitsSymbols(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "😀", `[^\n]`, "[^a]", "[😀😁]", "", "[^😀]", "(?!a)", "(?<=😀)", "^", "a*"},
		Forms: []string{"%s%s", "%s%s", "(%s|%s)", "(?:%s)*", "(%s)+?", "(%s)?", "(?:%s){2}"},
	}
	splitting := []subject{{syntax.JS, grammar}, {syntax.JS, grammar}, {syntax.PCRE, grammar}, {syntax.RE2, grammar}}
	checkAll(t, randomPairs(t, splitting, 150, slices.Collect(oracle.Words("a😀😁𐀀", 3))))
}

// Some of these assertions come to hold, or to fail, for the rest of a text.
func TestVerdictsHoldWhereAssertionsAbound(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "[ab]", "a*", "[^]*", "", "(?<!^)", "(?<=^)", "(?!$)", "(?<=a[^]*)", "(?<!b[^]*)", "(?=[^]*b)", "(?<=^a*)", `\b`, "^", "$"},
		Forms: []string{"%s%s", "%s%s", "%s%s", "(?:%s|%s)", "(%s)*", "(?:%s)+?", "(%s)?", "(?:%s){2}", "(?=%s)", "(?!%s)", "(?<=%s)", "(?<!%s)"},
	}
	random := newRandom()
	var pairs []*pair
	for len(pairs) < 200**scale {
		before, after := grammar.Pattern(random, 1), grammar.Pattern(random, 1)
		patterns := [2]string{before + grammar.Pattern(random, *depth-1) + after, before + grammar.Pattern(random, 1) + after}
		if p := decide(t, [2]*syntax.Dialect{syntax.JS, syntax.JS}, patterns, texts); p != nil {
			pairs = append(pairs, p)
		}
	}
	checkAll(t, pairs)
}
