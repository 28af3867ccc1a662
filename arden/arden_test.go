package arden_test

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
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/props"
)

var (
	effort = flag.Int("effort", 1, "multiplies the number of random and real cases")
	ctx    = context.Background()
)

func minimal(t *testing.T, pattern string, in algebra.Syntax) *dfa.DFA {
	t.Helper()
	d, err := minimize.Expr(ctx, algebra.NewStore().MustParse(pattern, in), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func toRegex(t *testing.T, pattern string, from, to algebra.Syntax) string {
	t.Helper()
	text, err := arden.Pattern(ctx, minimal(t, pattern, from), to, limit.Budget{})
	if err != nil {
		t.Fatalf("%.80s: %v", pattern, err)
	}
	return text
}

// requireEqual asks package boolean, which shares nothing with the solver.
func requireEqual(t *testing.T, pattern string, from algebra.Syntax, text string, to algebra.Syntax) {
	t.Helper()
	store := algebra.NewStore()
	read, err := store.Parse(text, to)
	if err != nil {
		t.Fatalf("%.200s in %s: %v", pattern, to, err)
	}
	if verdict, err := boolean.Equivalent(ctx, store.MustParse(pattern, from), read, limit.Budget{}); !verdict.Holds {
		t.Fatalf("%.200s became %.200s in %s: %+v, %v", pattern, text, to, verdict.Witness, err)
	}
}

func TestComesBackAsAPersonWroteIt(t *testing.T) {
	for _, pattern := range []string{
		`a*b`, `(\d{4})+`, `(\d{1,3}\.){3}\d{1,3}`, `https?://[^/]+`, `(?i)mute|ring`, `\pL+`, `()`, `[^\s\S]`, `a\&b~`,
		`\d*\.?\d*`,                       // widening
		`(foo)?(bar)?(baz)?`,              // shared equations
		`[ab]*a[ab]{12}`,                  // the reversed language
		`.*foo.*bar.*`,                    // prime residuals
		`Phone .{0,200}Edge/\d+`,          // a split
		`[ab]*a[ab]{5}c[ab]{5}a[ab]*`,     // large from either end
		`word ([^\W_]+ ){0,300}otherword`, // a split of the reversed language
		`[a-z.]+\.[a-z]{2,4}(/\S*)?`,      // a repair
		`\d{1,3}(,\d{3})*(\.\d\d)?`,       // components
		`(25[0-5]|(1\d|2[0-4]|[1-9])?\d)`, // factoring from both ends
	} {
		if got := toRegex(t, pattern, algebra.Ext, algebra.Ext); len(got) > len(pattern) {
			t.Errorf("%s came back as %s", pattern, got)
		} else {
			requireEqual(t, pattern, algebra.Ext, got, algebra.Ext)
		}
	}
}

// agrees compares a pattern with a state of a DFA by the slow, obvious semantics.
func agrees(d *dfa.DFA, state int, e algebra.Expr) error {
	tree, err := syntax.Parse(nil, e.String(), syntax.RE2, term.ASCIIWord)
	if err != nil {
		return err
	}
	alphabet := []rune("abc")
	want := oracle.Explore(alphabet, state, func(q, i int) int { return d.Step(q, alphabet[i]) }, d.Accepting)
	if word, differ := want.Differ(oracle.LanguageOf(tree.Root, alphabet)); differ {
		return fmt.Errorf("%s is wrong on %q", e, word)
	}
	return nil
}

func TestRoundTrips(t *testing.T) {
	space := props.Space{Alphabet: "abc", States: 7, Size: 14}
	solved := func(d *dfa.DFA) (algebra.Expr, error) { return arden.Expr(ctx, d, limit.Budget{}) }
	fromTree := func(r props.Tree) (*dfa.DFA, error) {
		return dfa.FromExpr(ctx, r.Expr(space.NewStore()), limit.Budget{})
	}
	props.Test(t, props.Run{Cases: 100 * *effort, Seed: 1},
		props.ForAll("a DFA", func(d props.DFA) error {
			e, err := solved(d.DFA)
			return errors.Join(err, agrees(d.DFA, 0, e))
		}, space.DFAs()),
		props.ForAll("a DFA's last state", func(d props.DFA) error {
			e, err := arden.Equations(d.DFA).Solve(ctx, d.States()-1, limit.Budget{})
			return errors.Join(err, agrees(d.DFA, d.States()-1, e))
		}, space.DFAs()),
		props.ForAll("an expression, and its solution in turn", func(r props.Tree) error {
			d, err := fromTree(r)
			if err != nil {
				return err
			}
			first, errFirst := solved(d)
			again, err := dfa.FromExpr(ctx, first, limit.Budget{})
			if err != nil {
				return err
			}
			second, errSecond := solved(again)
			if first.String() != second.String() {
				return fmt.Errorf("one language gave %s and %s", first, second)
			}
			return errors.Join(errFirst, errSecond, agrees(d, 0, first))
		}, space.Trees()))
}

func TestEverySyntaxReadsItsOutputBack(t *testing.T) {
	grammar := oracle.Full.With([]string{`\d`, `\w`, `\s`, "(?i:ok)", "[Aa][Bb]", `[\]^-]`, `\&`, `\~`, "/", "😀", `\x00`, `\p{Zs}`}, nil)
	random := rand.New(rand.NewPCG(1, 2))
	patterns := []string{`a{1200}`, `(a{40}b){40}`, `a{0,300}b`}
	for range 40 * *effort {
		patterns = append(patterns, grammar.Pattern(random, 3))
	}
	for _, pattern := range patterns {
		for _, name := range syntax.WrittenNames() {
			in := algebra.Syntax(name)
			text, err := arden.Pattern(ctx, minimal(t, pattern, algebra.Ext), in, limit.Budget{})
			switch {
			case err == nil:
				requireEqual(t, pattern, algebra.Ext, text, in)
			case in != algebra.POSIX || !errors.Is(err, errors.ErrUnsupported): // it has no newline or NUL
				t.Errorf("%s in %s: %v", pattern, in, err)
			}
		}
	}
}

func randomWord(random *rand.Rand, length int) string {
	word := make([]byte, length)
	for i := range word {
		word[i] = byte('a' + random.IntN(26))
	}
	return string(word)
}

func TestGoReadsLongAndDeepAnswers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	long := randomWord(random, 4000)
	var words, prefixes []string
	for i := range 400 {
		words, prefixes = append(words, randomWord(random, 6)), append(prefixes, long[:i])
	}
	for _, pattern := range []string{`a{5000}`, `(ab{30}){50,}`, long, "(" + long + ")*", strings.Join(words, "|"), strings.Join(prefixes, "|")} {
		text := toRegex(t, pattern, algebra.RE2, algebra.Ext)
		requireEqual(t, pattern, algebra.RE2, text, algebra.RE2)
		if _, err := regexp.Compile(text); err != nil || len(text) > max(len(pattern), 200) {
			t.Errorf("%.40s: %d symbols, %.80v", pattern, len(text), err)
		}
	}
}

func TestLimits(t *testing.T) {
	canceled, cancel := context.WithCancel(ctx)
	cancel()
	torus := `(b*(ab*){23})*&(a*(ba*){29})*` // no short expression
	for _, c := range []struct {
		ctx     context.Context
		pattern string
		budget  limit.Budget
		want    limit.Kind
	}{
		{ctx, torus, limit.Budget{}, limit.OnLength},
		{ctx, "abcdef", limit.Budget{Length: 5}, limit.OnLength},
		{ctx, torus, limit.Budget{Memory: 1 << 20}, limit.OnMemory},
		{canceled, torus, limit.Budget{}, limit.OnTime},
		{ctx, strings.Repeat("(a", 400) + strings.Repeat("b)*", 400), limit.Budget{}, limit.OnNesting},
	} {
		_, err := arden.Expr(c.ctx, minimal(t, c.pattern, algebra.Ext), c.budget)
		if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != c.want {
			t.Errorf("%.40s: got %v, want the %s limit", c.pattern, err, c.want)
		}
	}
}

func tree(t *testing.T, e algebra.Expr) *syntax.Node {
	t.Helper()
	parsed, err := syntax.Parse(nil, e.String(), syntax.Ext, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	return parsed.Root
}

func TestSimplifyKeepsTheLanguageAndNeverLengthens(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	shortened, rounds := 0, 100**effort
	for range rounds {
		e := algebra.NewStore().MustParse(oracle.Full.Pattern(random, 3), algebra.Ext)
		short, err := arden.Simplify(ctx, e, limit.Budget{})
		if err != nil || len(short.String()) > len(e.String()) {
			t.Fatalf("%s became %s, %v", e, short, err)
		}
		if len(short.String()) < len(e.String()) {
			shortened++
		}
		before, after := tree(t, e), tree(t, short)
		for word := range oracle.Words("ab \n", 3) {
			if oracle.Matches(before, word) != oracle.Matches(after, word) {
				t.Fatalf("%s became %s, which differs on %q", e, short, word)
			}
		}
	}
	if shortened < rounds/2 {
		t.Errorf("only %d of %d got shorter", shortened, rounds)
	}
}
