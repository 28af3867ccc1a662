package matches

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

var (
	scale = flag.Int("scale", 1, "multiply the number of random patterns")
	depth = flag.Int("depth", 3, "how deep the patterns of a pair may nest")
	seed  = flag.Uint64("seed", 1, "seed of the random patterns")
)

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(*seed, 0)) }

// The grammars are full of repeats whose body may be empty.
var (
	loops = oracle.Grammar{
		Atoms: []string{"a", "b", "a", "b", "[ab]", ".", "", "()", "a?", "a*", "b*?", "a??", "ab", "^", "$", `\b`, `\B`},
		Forms: []string{
			"%s%s", "%s%s", "%s%s", "%s%s%s", "(%s|%s)", "(?:%s|%s)", "(?:%s|)", "(|%s)", "(%s)",
			"(%s)*", "(%s)+", "(%s)?", "(%s)*?", "(%s)+?", "(%s)??", "(?:%s)*", "(?:%s)+", "(?:%s)?", "(?:%s)*?", "(?:%s)+?",
			"(%s){2}", "(?:%s){0,2}", "(%s){1,2}", "(?:%s){2,}", "(%s){2,3}?", "(%s){0,2}?", "(%s){2,}?",
		},
	}
	lookaround = loops.With(
		[]string{"(?<=a)", "(?<!b)", "(?<=(a)|(.))", "(?<=(.){2})", "(?=a)"},
		[]string{"(?=%s)", "(?!%s)", "(?=%s).", "(?=%s)%s"})
	atomic = lookaround.With([]string{"a*+", "(a|ab)++", "[ab]?+"}, []string{"(?>%s)", "(?>%s)%s", "(?:%s)*+", "(%s){1,2}+", "(%s){2}+"})
)

// A subject is a syntax, and the patterns to try in it.
type subject struct {
	dialect *syntax.Dialect
	grammar oracle.Grammar
}

var subjects = []subject{
	{syntax.RE2, loops},
	{syntax.PCRE, atomic.With([]string{"(?<=(a)|(.b))", "(?|(a)|(b)())"}, nil)},
	{syntax.JS, lookaround.With(nil, []string{"(?<=%s)"})},
	{syntax.Python, atomic},
	{syntax.Java, atomic.With([]string{"(?<=(a{1,2}))"}, nil)},
}

var texts = slices.Concat(slices.Collect(oracle.Words("ab", 4)), []string{"a b", " a", "ab\n", "aabab", "b aa b"})

// compile returns nil for a pattern that the syntax refuses.
func compile(t *testing.T, pattern string, d *syntax.Dialect, search bool) *tagged.Pattern {
	t.Helper()
	store := algebra.NewStore()
	if _, err := store.Parse(pattern, algebra.Syntax(d.Name)); err != nil {
		return nil
	}
	p, err := tagged.Compile(store, pattern, algebra.Syntax(d.Name), tagged.Options{Policy: tagged.Engine, Search: search})
	if err != nil {
		t.Fatalf("%s in %s: %v", pattern, d.Name, err)
	}
	return p
}

func program(p *tagged.Pattern) *submatch.Program { return (*submatch.Handle)(p).Program() }

// edits are rewritings that often keep the language, and often not the match.
var edits = [][2]string{
	{"*", "*?"}, {"*?", "*"}, {"+?", "+"}, {")+", ")+?"}, {")?", ")??"}, {"a*", "(?:a+)?"}, {"a*", "(?:a|)*"}, {"a?", "(?:a|)"},
	{"a?", "(?:|a)"}, {"[ab]", "(?:b|a)"}, {")*", "){0,}"}, {")+", "){1,3}"}, {"{2}", "{1,2}"}, {"{2,}", "+"}, {"(?:", "("},
	{"ab", "a(?:b|b)"}, {".", "[ab]"}, {"^", ""}, {")*", ")+"}, {"{0,2}", "*"}, {"b", "b+"}, {"a", "(?:a|aa)"},
}

var simpleUnion = regexp.MustCompile(`([(:])([^()|:?]*)\|([^()|]*)\)`)

// edited returns pattern with one small change, or as it is.
func edited(random *rand.Rand, pattern string) string {
	if random.IntN(6) == 0 {
		return simpleUnion.ReplaceAllString(pattern, "$1$3|$2)")
	}
	for range 5 {
		edit, from := edits[random.IntN(len(edits))], random.IntN(len(pattern)+1)
		if strings.Contains(pattern[from:], edit[0]) {
			return pattern[:from] + strings.Replace(pattern[from:], edit[0], edit[1], 1)
		}
	}
	return pattern
}
