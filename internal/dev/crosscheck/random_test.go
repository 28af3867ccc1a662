package crosscheck

import (
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the random patterns")
	scale = flag.Int("scale", 1, "multiplies the number of random patterns")

	budget   = limit.Budget{States: 20_000}
	grammars = map[string]oracle.Grammar{"plain": oracle.Plain, "anchored": oracle.Anchored, "boolean": oracle.Boolean, "full": oracle.Full}
	// One symbol of each class that the grammars tell apart, but for \w beyond a and b.
	shortWords = slices.Concat(slices.Collect(oracle.Words("ab \n", 3)), slices.Collect(oracle.Words("ab", 6))[15:])
)

// trials runs check on n draws for each grammar. A draw may pass the budget, but few.
func trials(t *testing.T, n int, check func(t *testing.T, draw func(depth int) string) error) {
	for name, grammar := range grammars {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random, limited := rand.New(rand.NewPCG(*seed, 0)), 0
			for range n * *scale {
				err := check(t, func(depth int) string { return grammar.Pattern(random, depth) })
				if _, isLimit := errors.AsType[*limit.Error](err); isLimit {
					limited++
				} else if err != nil {
					t.Fatal(err)
				}
			}
			if limited*20 > n**scale {
				t.Errorf("%d of %d draws passed the budget", limited, n**scale)
			}
		})
	}
}

func treeOf(t *testing.T, pattern string) *syntax.Node {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, syntax.Ext, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	return tree.Root
}

func sameDFA(a, b *dfa.DFA) bool {
	if a.States() != b.States() || len(a.Classes()) != len(b.Classes()) {
		return false
	}
	for state := range a.States() {
		same := func(x, y dfa.Edge) bool { return x.To == y.To && x.Symbols.Equal(y.Symbols) }
		if a.Accepting(state) != b.Accepting(state) || !slices.EqualFunc(a.Edges(state), b.Edges(state), same) {
			return false
		}
	}
	return true
}

// The paper's construction uses none of the stronger rewrites, so the equality of
// the two minimal DFAs checks those rewrites on words of every length.
func TestEveryEngineAgreesWithTheOracle(t *testing.T) {
	trials(t, 500, func(t *testing.T, draw func(int) string) error {
		pattern := draw(4)
		tree, e := treeOf(t, pattern), algebra.NewStore().MustParse(pattern, algebra.Ext)
		minimal, err := minimize.Expr(t.Context(), e, budget)
		if err != nil {
			return err
		}
		matcher, err := derive.NewMatcher(t.Context(), e, budget)
		if err != nil {
			return err
		}
		for _, word := range shortWords {
			matched, err := matcher.Match(t.Context(), word)
			if err != nil {
				return err
			}
			if want := oracle.Matches(tree, word); matched != want || minimal.Accepts(word) != want {
				t.Fatalf("%#q on %q: oracle %v, matcher %v, minimal DFA %v", pattern, word, want, matched, minimal.Accepts(word))
			}
		}
		papers, err := dfa.FromExpr(t.Context(), e, budget)
		if err != nil {
			return err
		}
		if papers, err = minimize.DFA(t.Context(), papers, budget); err == nil && !sameDFA(papers, minimal) {
			t.Fatalf("%#q: the two constructions give different minimal DFAs", pattern)
		}
		return err
	})
}

func TestDecisionsAgreeWithProductsOfDFAs(t *testing.T) {
	trials(t, 500, func(t *testing.T, draw func(int) string) error {
		// A common context makes near misses, where the pruning of pairs matters.
		before, after := draw(2), draw(2)
		left, right := before+draw(2)+after, before+draw(2)+after
		a, b := algebra.NewStore().MustParse(left, algebra.Ext), algebra.NewStore().MustParse(right, algebra.Ext)
		got, err := boolean.Compare(t.Context(), a, b, budget)
		if err != nil {
			return err
		}
		dfaA, errA := dfa.FromExpr(t.Context(), a, budget)
		dfaB, errB := dfa.FromExpr(t.Context(), b, budget)
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		onlyA, errA := boolean.Difference(t.Context(), dfaA, dfaB, budget)
		onlyB, errB := boolean.Difference(t.Context(), dfaB, dfaA, budget)
		both, err := boolean.Intersection(t.Context(), dfaA, dfaB, budget)
		if err := errors.Join(errA, errB, err); err != nil {
			return err
		}
		either, errA := boolean.Union(t.Context(), onlyA, onlyB, budget)
		equal, errB := boolean.Equivalent(t.Context(), a, b, budget)
		if err := errors.Join(errA, errB); err != nil {
			return err
		}
		for region, witness := range map[*dfa.DFA]*boolean.Witness{onlyA: got.OnlyA, onlyB: got.OnlyB, both: got.Both, either: equal.Witness} {
			want, found := region.ShortestWord()
			if found != (witness != nil) || found && (utf8.RuneCountInString(want) != utf8.RuneCountInString(witness.Word) ||
				oracle.Matches(treeOf(t, left), witness.Word) != witness.InA || oracle.Matches(treeOf(t, right), witness.Word) != witness.InB) {
				t.Fatalf("%#q and %#q: witness %+v, want one like %q (%v)", left, right, witness, want, found)
			}
		}
		return nil
	})
}

func TestPrintedDerivativesReadBackAsQuotients(t *testing.T) {
	trials(t, 300, func(t *testing.T, draw func(int) string) error {
		pattern := draw(3)
		store := algebra.NewStore()
		e, tree := store.MustParse(pattern, algebra.Ext), treeOf(t, pattern)
		for _, prefix := range []string{"", "a", " ", "b\n", "ab"} {
			derivative, err := derive.ByWord(t.Context(), e, prefix, budget)
			if err != nil {
				return err
			}
			for _, in := range []algebra.Syntax{algebra.Ext, algebra.Math} {
				text, err := derivative.Pattern(in, budget)
				if err != nil {
					return err
				}
				read, err := store.Parse(text, in)
				if err != nil {
					return err
				}
				d, err := minimize.Expr(t.Context(), read, budget)
				if err != nil {
					return err
				}
				for word := range oracle.Words("a \n", 2) {
					if d.Accepts(word) != oracle.Matches(tree, prefix+word) {
						t.Fatalf("%#q by %q is %#q, which is wrong on %q", pattern, prefix, text, word)
					}
				}
			}
		}
		return nil
	})
}
