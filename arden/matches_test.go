package arden_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func TestRefactorShortensAndKeepsWhatIsAsked(t *testing.T) {
	spans := arden.RefactorOptions{Syntax: algebra.PCRE, Search: true}
	groups, whole, all := spans, spans, spans
	groups.Groups, whole.Groups, whole.Search, all.All = true, true, false, true
	for _, c := range []struct {
		options       arden.RefactorOptions
		pattern, want string
	}{
		{groups, `[0-9][0-9]*(?:\.[0-9]{1,}){0,1}`, `\d+(?:\.\d+)?`},
		{spans, `([0-9][0-9]*)(?:\.([0-9]{1,})){0,1}`, `\d+(\.\d+)?`},
		{groups, `(?P<year>[0-9][0-9][0-9][0-9])-(?P<m>[0-9]{2,2})`, `(?<year>\d{4})-(?<m>\d\d)`},
		{groups, `(?:https://|http://)([a-zA-Z0-9_]+)`, `https?://(\w+)`},
		{groups, `foobar|foobaz|fooqux`, `foo(?:ba[rz]|qux)`},
		{groups, `\d+\.\d+\.\d+\.\d+\.\d+\.\d+`, `(?:\d+\.){5}\d+`},
		{groups, `(?:abc)(?:abc)*`, `(?:abc)+`},
		{groups, `[Hh][Ee][Ll][Ll][Oo]`, `(?i)hello`},
		{groups, `a{1}b{0}c{0,}d{1,}?e`, `ac*d+e`},
		{groups, `(?>a+)b++c(?=(?:d|e))`, `a+b+c(?=[de])`},
		// The order of alternatives, and laziness, stay just where they matter.
		{groups, `int|in`, `int?`},
		{groups, `in|int`, `in`},
		{whole, `in|int`, `int?`},
		{groups, `\w+|if|else`, `\w+`},
		{groups, `\[.*?\]`, `\[.*?]`},
		{groups, `"[^"]*?"`, `"[^"]*"`},
		// After an empty match PCRE2 tries for a longer one at the same place.
		{spans, `b|a??`, `b?`},
		{all, `b|a??`, `b|a??`},
		// A group that can never match keeps its number.
		{groups, `(a)|(a)|(b)`, `(a)|(a)|(b)`},
	} {
		got, err := arden.Refactor(t.Context(), algebra.NewStore(), c.pattern, c.options, limit.Budget{})
		if err != nil || got != c.want {
			t.Errorf("%#q with %+v: got %#q, %v; want %#q", c.pattern, c.options, got, err, c.want)
		}
	}
}

func TestRefactorAddsNoExponentialBacktracking(t *testing.T) {
	// Each has a shorter form with a+b? under the star, which has two ways through aa.
	for _, pattern := range []string{`(?:a+b)*a+b?c`, `(?:x|a+b)*(?:x|a+b?)`} {
		got, err := arden.Refactor(t.Context(), algebra.NewStore(), pattern, arden.RefactorOptions{Syntax: algebra.Python}, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		tree, err := syntax.Parse(nil, got, syntax.Python, term.ASCIIWord)
		if err != nil || backtrack.Find(nil, tree.Root).Risk != backtrack.Safe {
			t.Errorf("%#q became %#q, %v", pattern, got, err)
		}
	}
}

func TestRefactorRefusesWhatNoEngineRuns(t *testing.T) {
	for pattern, in := range map[string]algebra.Syntax{"a+b": algebra.Math, "a&b": algebra.Ext, "~(a)": algebra.Ext, "*.go": algebra.Glob} {
		_, err := arden.Refactor(t.Context(), algebra.NewStore(), pattern, arden.RefactorOptions{Syntax: in, Search: true}, limit.Budget{})
		if fault, ok := errors.AsType[*algebra.ParseError](err); !ok || !fault.Unsupported {
			t.Errorf("%s in %s: got %v", pattern, in, err)
		}
	}
}

func TestGoReturnsTheSameForARefactoredPattern(t *testing.T) {
	grammar := oracle.Anchored.With([]string{"", "b?"}, []string{"(?:%s)*?", "(?:%s)??", "(?:%s){1,2}?", "(?:%s|%s)", "(?:%s)?", "(?:%s)*"})
	random, texts, before, after := rand.New(rand.NewPCG(1, 0)), slices.Collect(oracle.Words("ab \n", 4)), 0, 0
	for i := range 200 {
		pattern, options := grammar.Pattern(random, 3), arden.RefactorOptions{Syntax: algebra.RE2, Groups: i%2 == 0, All: true}
		got, err := arden.Refactor(t.Context(), algebra.NewStore(), pattern, options, limit.Budget{})
		if err != nil || utf8.RuneCountInString(got) > len(pattern) {
			t.Fatalf("%#q: got %#q, %v", pattern, got, err)
		}
		before, after = before+len(pattern), after+len(got)
		find := (*regexp.Regexp).FindAllStringIndex
		if options.Groups {
			find = (*regexp.Regexp).FindAllStringSubmatchIndex
		}
		old, refactored := regexp.MustCompile(pattern), regexp.MustCompile(got)
		for _, text := range texts {
			if !slices.EqualFunc(find(old, text, -1), find(refactored, text, -1), slices.Equal) {
				t.Fatalf("%#q and %#q differ on %q", pattern, got, text)
			}
		}
	}
	if after*3 > before*2 {
		t.Errorf("%d symbols became only %d", before, after)
	}
}

func ExampleRefactor() {
	options := arden.RefactorOptions{Syntax: algebra.Python, Search: true, Groups: true}
	shorter, err := arden.Refactor(context.Background(), algebra.NewStore(), `(?:https://|http://)(?P<host>.{1,}?)[/]`, options, limit.Budget{})
	fmt.Println(shorter, err)
	// Output: https?://(?P<host>.+?)/ <nil>
}
