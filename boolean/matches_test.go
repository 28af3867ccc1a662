package boolean_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
)

func compileWith(t *testing.T, pattern string, in algebra.Syntax, options tagged.Options) *tagged.Pattern {
	t.Helper()
	p, err := tagged.Compile(algebra.NewStore(), pattern, in, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func searching(t *testing.T, pattern string, in algebra.Syntax) *tagged.Pattern {
	t.Helper()
	return compileWith(t, pattern, in, tagged.Options{Policy: tagged.Engine, Search: true})
}

func TestSameMatches(t *testing.T) {
	spans, groups, all := boolean.MatchOptions{}, boolean.MatchOptions{Groups: true}, boolean.MatchOptions{All: true}
	manyGroups := strings.Repeat("(x)", 40)
	for _, c := range []struct {
		a, b     string
		inA, inB algebra.Syntax
		options  boolean.MatchOptions
		want     string // the witness, or "same"
	}{
		{`(a)|a`, `a|(a)`, algebra.RE2, algebra.RE2, spans, "same"},
		{`(a)|a`, `a|(a)`, algebra.RE2, algebra.RE2, groups, "a"},
		{`a|(a)`, `a`, algebra.RE2, algebra.RE2, groups, "same"},
		{`(?:(a)|b)+`, `(?:(a)|b)+`, algebra.JS, algebra.PCRE, groups, "ab"},
		{`(?:(a)|b)+`, `(?:(a)|b)+`, algebra.PCRE, algebra.JS, groups, "ab"},
		{`(?:(a)c|b)+`, `(?:(a)c|b)+`, algebra.JS, algebra.PCRE, groups, "acb"},
		{`(?:(a)c|b)+`, `(?:(a)c|b)+`, algebra.PCRE, algebra.JS, groups, "acb"},
		{`(a*)a`, `(a)a*`, algebra.POSIX, algebra.POSIX, groups, "a"},
		{`a(?=cb)|ac|(?<=a)c(?!b)`, `a(?=cb)|ac`, algebra.PCRE, algebra.PCRE, all, "same"},
		{`(?=(a)a)`, `(?=(a)[a])`, algebra.PCRE, algebra.Python, groups, "same"},
		{`.*(?<!^)`, `.+|\n.*`, algebra.PCRE, algebra.PCRE, spans, "\n"},
		{`(?:|a)*`, `(?:|a)*`, algebra.JS, algebra.Python, spans, "a"},
		{`a*`, `a*`, algebra.RE2, algebra.Python, all, "a"},
		{`|a`, `|a`, algebra.Java, algebra.PCRE, all, "a"},
		{`a*`, `a*`, algebra.POSIX, algebra.RE2, all, "same"},
		{`a|ab`, `ab|a`, algebra.POSIX, algebra.POSIX, all, "same"},
		{`a|ab`, `a|abb`, algebra.POSIX, algebra.POSIX, spans, "ab"},
		{`(a|ab)(b?)`, `(ab|a)(b?)`, algebra.POSIX, algebra.RE2, groups, "same"},
		{`(a|ab)(b?)`, `(a|ab)(b?)`, algebra.POSIX, algebra.RE2, groups, "ab"},
		{`(?>a|ab)b?`, `ab?`, algebra.PCRE, algebra.RE2, all, "same"},
		{`(?<=a)b|(?<=ab)c`, `(?<=a)b`, algebra.PCRE, algebra.PCRE, spans, "same"},
		{`(?<=a)b|(?<=ab)c`, `(?<=a)b`, algebra.PCRE, algebra.PCRE, all, "abc"},
		{`(?=(a))a`, `a`, algebra.PCRE, algebra.PCRE, spans, "same"},
		{manyGroups + `(a)+`, manyGroups + `(a+)`, algebra.RE2, algebra.RE2, groups, strings.Repeat("x", 40) + "aa"},
		{`(b)+|` + manyGroups + `(a)+`, `(b+)|` + manyGroups + `(a+)`, algebra.RE2, algebra.RE2, groups, "bb"},
		{`a{0,1500}?[ab]`, `a{0,1500}?[ab]|a{1501}c`, algebra.RE2, algebra.RE2, spans, "same"},
	} {
		verdict, err := boolean.SameMatches(t.Context(), searching(t, c.a, c.inA), searching(t, c.b, c.inB), c.options, limit.Budget{})
		if err != nil || verdict.Same != (c.want == "same") || !verdict.Same && verdict.Witness != c.want {
			t.Errorf("%s in %s and %s in %s, %+v: got %+v, %v, want %s", c.a, c.inA, c.b, c.inB, c.options, verdict, err, c.want)
		}
	}
}

// Each of these has far more sets of rivals, or pairs of threads, than the budget.
func TestSameMatchesStaysSmall(t *testing.T) {
	var words []string
	for n := range 300 {
		words = append(words, fmt.Sprint("k", n*7919))
	}
	list := `(?:` + strings.Join(words, "|") + `);`
	slices.Sort(words)
	for _, c := range []struct {
		a, b string
		in   algebra.Syntax
	}{
		{`x.{0,200}y.{0,200}z+`, `x.{0,200}y.{0,200}zz*`, algebra.RE2},
		{`([a-z]{2,5}){1,25}!`, `([a-z]{1,4}[a-z]){1,25}!`, algebra.RE2},
		{`[ab]*?a[ab]{20}c`, `[ab]*a[ab]{20}c`, algebra.RE2},
		{`[ab]*a[ab]{20}`, `[ab]*a[ab]{19}[ab]`, algebra.POSIX},
		{list, `(?:` + strings.Join(words, "|") + `);`, algebra.RE2},
	} {
		verdict, err := boolean.SameMatches(t.Context(), searching(t, c.a, c.in), searching(t, c.b, c.in), boolean.MatchOptions{}, limit.Budget{States: 10_000})
		if err != nil || !verdict.Same {
			t.Errorf("%.50s and %.50s: got %+v, %v", c.a, c.b, verdict, err)
		}
	}
}

func TestSameMatchesRefuses(t *testing.T) {
	search, whole := searching(t, "a", algebra.RE2), compileWith(t, "a", algebra.RE2, tagged.Options{Policy: tagged.Engine})
	for _, c := range []struct {
		a, b        *tagged.Pattern
		options     boolean.MatchOptions
		want        string
		unsupported bool
	}{
		{search, whole, boolean.MatchOptions{}, "one pattern searches", false},
		{whole, whole, boolean.MatchOptions{All: true}, "only patterns that search", false},
		{whole, compileWith(t, "a", algebra.RE2, tagged.Options{Policy: tagged.PreOrder}), boolean.MatchOptions{}, "policy", false},
		{whole, new(tagged.Pattern), boolean.MatchOptions{}, "policy", false},
		{whole, compileWith(t, "a&a", algebra.Ext, tagged.Options{}), boolean.MatchOptions{}, "intersection", true},
		{search, searching(t, `(?=(a))`, algebra.PCRE), boolean.MatchOptions{Groups: true}, "lookaround", true},
		{searching(t, `(?=(a)a)`, algebra.PCRE), searching(t, `(?=a(a))`, algebra.PCRE), boolean.MatchOptions{Groups: true}, "lookaround", true},
		{search, searching(t, `\Ga`, algebra.PCRE), boolean.MatchOptions{All: true}, `\G`, true},
	} {
		verdict, err := boolean.SameMatches(t.Context(), c.a, c.b, c.options, limit.Budget{})
		fault, isFault := errors.AsType[*algebra.ParseError](err)
		if err == nil || verdict.Same || !strings.Contains(err.Error(), c.want) || c.unsupported != (isFault && fault.Unsupported) {
			t.Errorf("got %+v, %v, want an error with %q", verdict, err, c.want)
		}
	}
}
