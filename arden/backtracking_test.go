package arden_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/dev/engines"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

func isExponential(t *testing.T, pattern string, in algebra.Syntax) bool {
	t.Helper()
	repeat, err := arden.FindAmbiguousRepeat(ctx, pattern, in, limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return repeat != nil && !repeat.Counted
}

// traps are patterns whose shortest solutions backtrack exponentially on the text.
var traps = []struct{ pattern, text string }{
	{`[a-z.]+\.[a-z]{2,4}(/\S*)?`, "a.bc" + strings.Repeat("/", 60) + " "},
	{`[^:]+://[^:/]+(/[^?#/]+)*(#.+)?`, "a://b/c" + strings.Repeat("#", 90) + "\n"},
	{`([a-z]+.)+[A-Z][a-z]+`, strings.Repeat("a", 90) + "\n"},
	{`[^,]+ -> [^,]+(,[^,]+ -> [^,]+)*`, "a" + strings.Repeat(" -> a -> a,a", 60) + ",,"},
	{`(a|ab|ba)*`, strings.Repeat("aba", 60) + "c"},
}

// With 2^60 paths, an engine would give up on each text.
func TestRealEnginesRejectHostileTexts(t *testing.T) {
	for _, dialect := range []*syntax.Dialect{syntax.Python, syntax.PCRE} {
		var trials []engines.Trial
		for _, trap := range traps {
			text := toRegex(t, trap.pattern, algebra.Syntax(dialect.Name), algebra.Syntax(dialect.Name))
			trials = append(trials, engines.Trial{Pattern: text, Texts: []string{trap.text}})
		}
		for i, result := range engines.Run(t, dialect.Engine, trials) {
			if len(result.Outcomes) != 1 || result.Outcomes[0].Whole != nil {
				t.Errorf("%s on %s: %+v", dialect.Engine, trials[i].Pattern, result)
			}
		}
	}
	control := engines.Trial{Pattern: `[a-z.]+\.[a-z]{2,4}(/\S*)*`, Texts: []string{traps[0].text}}
	if result := engines.Run(t, syntax.PCREEngine, []engines.Trial{control})[0]; !result.GaveUp {
		t.Errorf("PCRE2 did not give up on %s: %+v", control.Pattern, result)
	}
}

// PCRE2 10.42 makes the first repeat of each possessive, or cannot compile a long spelling.
func TestPCRE2MatchesWhatIsWrittenForIt(t *testing.T) {
	var trials []engines.Trial
	for pattern, text := range map[string]string{
		`\S+\h`: "a\u00a0", `\R+\s`: "\n\n", `.*\R`: "a\r", `\P{Greek}+\P{Latin}`: "11",
		`word (?:[a-zA-Z0-9]+ ){0,300}otherword`: "word a b otherword",
	} {
		trials = append(trials, engines.Trial{Pattern: toRegex(t, pattern, algebra.PCRE, algebra.PCRE), Texts: []string{text}})
	}
	for i, result := range engines.Run(t, syntax.PCREEngine, trials) {
		if len(result.Outcomes) != 1 || result.Outcomes[0].Whole == nil {
			t.Errorf("%s on %q: %+v", trials[i].Pattern, trials[i].Texts, result)
		}
	}
}

// The safe solutions of the whole language's own DFA have some 45,000 symbols.
func TestOnlyTheRiskyRepeatIsSolvedAnew(t *testing.T) {
	const pattern = `[^:]+://[^:/]+(:[0-9]+)?(/[^?#/]+)*(\?([^=#&]+=[^=#&]+)(&([^=#&]+=[^=#&]+))*)?(#.+)?`
	text := toRegex(t, pattern, algebra.RE2, algebra.RE2)
	requireEqual(t, pattern, algebra.RE2, text, algebra.RE2)
	if len(text) > len(pattern)*3/2 || isExponential(t, text, algebra.RE2) {
		t.Errorf("got %.200s", text)
	}
}

// A count such as {1,50} around an ambiguous group is as slow as a star, and so is
// that count split or written out.
func TestLargeCountsAreMadeSafe(t *testing.T) {
	for pattern, want := range map[string]string{
		`(\w+\s?){1,50}`:  `(\w+\s){0,49}\w+\s?`,
		`(\S+\s*){1,100}`: `(\S+\s+){0,99}\S+\s*`,
		`(\w+\W*){0,20}`:  `((\w+\W+){0,19}\w+\W*)?`,
		// These have no safe form of a sensible length, and keep the count in sight.
		`([\w.]?\w){0,100}`:  `([\w.]?\w){0,100}`,
		`x(\s\W{1,3}){0,20}`: `x(\s\W{1,3}){0,20}`,
	} {
		if got := toRegex(t, pattern, algebra.RE2, algebra.RE2); got != want {
			t.Errorf("%s became %.200s, want %s", pattern, got, want)
		}
	}
	// In JavaScript an astral symbol counts twice, so the first has no count over symbols.
	for pattern, in := range map[string]algebra.Syntax{`[^\n]{1,64}`: algebra.JS, `([\w.]?\w){0,12}`: algebra.RE2} {
		text := toRegex(t, pattern, in, in)
		if repeat, err := arden.FindAmbiguousRepeat(ctx, text, in, limit.Budget{}); err != nil || repeat != nil {
			t.Errorf("%s became %.200s: %+v, %v", pattern, text, repeat, err)
		}
	}
}

// loopShapes makes ambiguous repeats likely.
var loopShapes = oracle.Grammar{
	Atoms: []string{"a", "b", "c", "[ab]", "[bc]", "[abc]", "a+", "[ab]*", "b?", "ab", "a{1,3}"},
	Forms: []string{"%s%s", "%s%s", "(%s|%s)", "(%s)*", "(%s)+", "(%s%s)*", "(%s)?", "(%s){2}"},
}

func TestNothingWrittenBringsInExponentialBacktracking(t *testing.T) {
	random, faulty := rand.New(rand.NewPCG(7, 8)), 0
	patterns := []string{`(a{0,2500}b)*`, `((ab{0,30}){0,40}c)*`, `(\b\w+\b\s?)*x`}
	for range 200 * *effort {
		patterns = append(patterns, loopShapes.Pattern(random, 3))
	}
	for i, pattern := range patterns {
		in := []algebra.Syntax{algebra.RE2, algebra.RE2, algebra.Python, algebra.POSIX}[i%4]
		written := toRegex(t, pattern, algebra.Ext, in)
		requireEqual(t, pattern, algebra.Ext, written, in)
		if isExponential(t, written, in) {
			t.Errorf("toregex wrote %s for %s", written, pattern)
		}
		options := arden.SimplifyOptions{Syntax: algebra.Ext, Given: &pattern}
		short, _, err := arden.SimplifyPattern(ctx, algebra.NewStore().MustParse(pattern, algebra.Ext), options, limit.Budget{})
		if isExponential(t, pattern, algebra.Ext) {
			faulty++
		} else if err != nil || isExponential(t, short, algebra.Ext) {
			t.Errorf("simplify wrote %s for %s: %v", short, pattern, err)
		}
	}
	if faulty < len(patterns)/5 || faulty > len(patterns)*4/5 {
		t.Errorf("%d of %d inputs have the fault", faulty, len(patterns))
	}
}

func TestASearchFindsAnchoredPatternsInJustTheirWholeTexts(t *testing.T) {
	patterns := []string{`(?i)mute|ring`, `a|bc`, `()`, `[^\s\S]`, `a(?s:.*)`, `a\n?`, `/a/`, `😀?a`}
	texts := []string{"", "a", "a\n", "\na", "xa", "ab", "bc", "abc", "MuTe", "mute\n", "rings", "/a/", "😀a", "a😀", "\n"}
	for _, dialect := range []*syntax.Dialect{syntax.RE2, syntax.PCRE, syntax.JS, syntax.Python, syntax.Java, syntax.POSIX} {
		var trials []engines.Trial
		var sources []string
		for _, pattern := range patterns {
			if dialect == syntax.POSIX && strings.Contains(pattern, `\n`) {
				continue // it has no way to write a newline
			}
			in := algebra.Syntax(dialect.Name)
			solved, err := arden.Write(ctx, minimal(t, pattern, algebra.Ext), arden.Options{Syntax: in, Anchored: true}, limit.Budget{})
			if err != nil {
				t.Fatal(err)
			}
			e := algebra.NewStore().MustParse(pattern, algebra.Ext)
			short, _, err := arden.SimplifyPattern(ctx, e, arden.SimplifyOptions{Syntax: in, Anchored: true}, limit.Budget{})
			if err != nil {
				t.Fatal(err)
			}
			trials = append(trials, engines.Trial{Pattern: solved, Texts: texts}, engines.Trial{Pattern: short, Texts: texts})
			sources = append(sources, pattern, pattern)
		}
		for i, result := range engines.Run(t, dialect.Engine, trials) {
			if len(result.Outcomes) != len(texts) {
				t.Fatalf("%s on %s: %+v", dialect.Engine, trials[i].Pattern, result)
			}
			d := minimal(t, sources[i], algebra.Ext)
			for j, text := range texts {
				if found := result.Outcomes[j].First != nil; found != d.Accepts(text) {
					t.Errorf("%s: %s in %q: found is %t", dialect.Engine, trials[i].Pattern, text, found)
				}
			}
		}
	}
}
