// Package shape draws instances of a rule's own shape, which random expressions
// seldom have, for the tests of the rules that are stronger than similarity.
//
// A shape is a pattern in ext syntax over the symbols a, b and c, in which Σ is
// any of them, ∅ is none, R, S and T are trees, and X and Y are sets. A count may
// be arithmetic on the numbers I to N, each from 0 to 3, as in R{I,I+J}. So I/3 is
// mostly 0 and sometimes 1, which makes a near miss.
package shape

import (
	"context"
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/props"
)

// Alphabet is the symbols of every instance.
const Alphabet = "abc"

// Budget sets aside the instances that are too large for the oracle.
var Budget = limit.Budget{States: oracle.MaxStates}

var (
	space  = props.Space{Alphabet: Alphabet, Size: 4}
	sets   = []string{"a", "b", "[ab]", "[ab]", "[bc]", "[abc]"}
	counts = regexp.MustCompile(`[{,][-+*/()0-9]+`)
)

// An Instance is a shape with values for its variables.
type Instance struct {
	Pattern string
	Expr    algebra.Expr
	tree    *syntax.Node
}

// Law returns the law that check holds of the shapes, given the same values. The
// instances share a Store. check may call meter.Fail.
func Law(name string, shapes []string, check func([]Instance) error) props.Law {
	gens := []gopter.Gen{
		space.Trees().WithLabel("R"), space.Trees().WithLabel("S"), space.Trees().WithLabel("T"),
		gen.IntRange(0, len(sets)-1).WithLabel("X"), gen.IntRange(0, len(sets)-1).WithLabel("Y"),
	}
	for _, number := range "IJKLMN" {
		gens = append(gens, gen.IntRange(0, 3).WithLabel(string(number)))
	}
	law := props.ForAll(name, func(r, s, t props.Tree, x, y, i, j, k, l, m, n int) error {
		values := strings.NewReplacer(
			"Σ", "[abc]", "∅", `[^\s\S]`, "R", group(r), "S", group(s), "T", group(t), "X", sets[x], "Y", sets[y],
			"I", fmt.Sprint(i), "J", fmt.Sprint(j), "K", fmt.Sprint(k), "L", fmt.Sprint(l), "M", fmt.Sprint(m), "N", fmt.Sprint(n))
		store, instances := space.NewStore(), make([]Instance, len(shapes))
		for at, shape := range shapes {
			pattern := counts.ReplaceAllStringFunc(values.Replace(shape), evaluate)
			tree := Must(syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord))
			instances[at] = Instance{pattern, Must(store.Parse(pattern, algebra.Ext)), tree.Root}
		}
		return check(instances)
	}, gens...)
	law.Statement = strings.Join(shapes, "  ")
	return law
}

// Must calls meter.Fail on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		meter.Fail(err)
	}
	return value
}

func group(t props.Tree) string { return "(?:" + Must(t.Pattern(algebra.Ext)) + ")" }

// evaluate works out a count, which comes with the brace or comma before it.
func evaluate(count string) string {
	return count[:1] + Must(types.Eval(token.NewFileSet(), nil, token.NoPos, count[1:])).Value.String()
}

// Language returns the words of an instance, by the slow semantics. That has no
// exact form for assertions, so with those it is the language of dfa.FromExpr,
// which uses none of the rules under test, checked on short words.
func (in Instance) Language() oracle.Language {
	papers := LanguageOf(Must(dfa.FromExpr(context.Background(), in.Expr, Budget)))
	if !asserts(in.tree) {
		slow := oracle.LanguageOf(in.tree, []rune(Alphabet))
		if word, differ := slow.Differ(papers); differ {
			meter.Fail(fmt.Errorf("dfa.FromExpr of %#q is wrong on %q", in.Pattern, word))
		}
		return slow
	}
	for word := range oracle.Words(Alphabet, 2) {
		if papers.Has(word) != oracle.Matches(in.tree, word) {
			meter.Fail(fmt.Errorf("dfa.FromExpr of %#q is wrong on %q", in.Pattern, word))
		}
	}
	return papers
}

func asserts(n *syntax.Node) bool {
	return n.Kind == syntax.Anchor || n.Kind == syntax.Lookahead || n.Kind == syntax.Lookbehind || slices.ContainsFunc(n.Subs, asserts)
}

// LanguageOf returns the words that d accepts.
func LanguageOf(d *dfa.DFA) oracle.Language {
	return oracle.Explore([]rune(Alphabet), 0, func(state, symbol int) int { return d.Step(state, rune(Alphabet[symbol])) }, d.Accepting)
}

// Keeps returns an error unless e, which is what a rule made of the pattern, has
// the language want.
func Keeps(pattern string, e term.Ref, want oracle.Language) error {
	got := LanguageOf(Must(dfa.FromExpr(context.Background(), algebra.Expr(e), Budget)))
	if word, differ := got.Differ(want); differ {
		return fmt.Errorf("%#q became %#q, which differs on %q", pattern, algebra.Expr(e), word)
	}
	return nil
}
