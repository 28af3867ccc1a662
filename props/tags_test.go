package props

import (
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/derive/tagged"
)

// withPairs reads a pattern in the paper's notation, with a pair of tags for
// each pair of parentheses.
func (j judge) withPairs(pattern string) *tagged.Pattern {
	return must(tagged.Compile(j.NewStore(), pattern, algebra.Math, tagged.Options{}))
}

func (j judge) emptyPairs() (s *tagged.Store, pair func(i uint16) tagged.Expr) {
	s = tagged.NewStore(j.NewStore())
	return s, func(i uint16) tagged.Expr { return s.Pair(i, s.Concat()) }
}

func reads(value any, want string) {
	require(fmt.Sprint(value) == want, "got %v, want %s", value, want)
}

func TestTagIdempotenceFailsWithTwoWaysToMatchEpsilon(t *testing.T) {
	worked(t, "a", func(j judge) {
		s, pair := j.emptyPairs()
		ways := func(e tagged.Expr) (banks []tagged.Bank) {
			for _, way := range must(must(e.Nu(j.ctx, somePosition, j.budget)).Terms(j.ctx, j.budget)) {
				banks = append(banks, way.Bank)
			}
			return banks
		}
		once := j.tau(s.Star(s.Union(pair(0), pair(1))))
		reads(once, "(μ⁰[5]μ¹[5]+μ²[5]μ³[5])(⌊⁰⌋¹+⌊²⌋³)*")
		reads(ways(once), "[[5 5] [-1 -1 5 5]]")
		reads(ways(j.tau(once)), "[[5 5] [5 5 5 5] [5 5 5 5] [-1 -1 5 5]]")

		once = j.tau(s.Pair(0, s.Union(s.Concat(), pair(1))))
		reads(once, "μ⁰[5]μ¹[5]μ²[5]μ³[5]⌋¹")
		reads(j.tau(once), "μ⁰[5]μ¹[5]μ²[5]μ³[5]")
	})
}

func TestTheorem36FailsForTagsOffTheWay(t *testing.T) {
	worked(t, "a", func(j judge) {
		s, pair := j.emptyPairs()
		r := s.Star(s.Concat(s.Plain(j.NewStore().Word("a")), pair(0)))
		require(r.Untagged().Nullable(), "%v is not nullable", r)
		reads(j.tau(r), "(a⌊⁰⌋¹)*")
	})
}

func TestTheorem37FailsBeyondGroupsSideBySide(t *testing.T) {
	for _, c := range []struct{ pattern, word, byBankOrder, posix string }{
		{"a*(a*)", "aa", "[0 2]", "[2 2]"},
		{"((a)+b)*", "ab", "[1 2 0 1]", "[1 2 -1 -1]"},
		{"(a+aa)*", "aaa", "[1 3]", "[2 3]"},
		{"(a*)*", "aa", "[2 2]", "[0 2]"},
	} {
		worked(t, "ab", func(j judge) {
			p := j.withPairs(c.pattern)
			reads(j.byBankOrder(p.Expr(tagged.NewStore(j.NewStore())), c.word), c.byBankOrder)
			reads(must(p.Match(j.ctx, c.word, j.budget))[2:], c.posix)
		})
	}
}

// As printed, -1 is the least value and so wins as an early tag: group 2 would match.
func TestDefinition38AnUnsetSlotMustLose(t *testing.T) {
	worked(t, "a", func(j judge) {
		reads(j.byBankOrder(j.withPairs("(a)+(a)").Expr(tagged.NewStore(j.NewStore())), "a"), "[0 1]")
	})
}

func TestTagsUnderBooleanOperatorsCaptureNothing(t *testing.T) {
	worked(t, "ab", func(j judge) {
		p := j.withPairs("((a*)×¬(b))(b)")
		reads(p.Unreported(), "[2 3]")
		reads(must(p.Match(j.ctx, "aab", j.budget)), "[0 3 0 2 -1 -1 -1 -1 2 3]")
	})
}

func TestTaggedTreesShrinkToAFewNodes(t *testing.T) {
	law := ForAll("τ changes nothing", func(r TaggedTree) error {
		j := Space{}.judge(nil)
		e := j.taggedExpr(r)
		require(j.tau(e) == e, "τ changes it")
		return nil
	}, Space{}.TaggedTrees())
	result := law.Check(Run{})
	if result.Err == nil {
		t.Fatal("no counterexample")
	}
	if r := result.Counterexample[0].Value.(TaggedTree); r.tree.Size() != 2 {
		t.Errorf("the counterexample %v is more than a pair around a leaf", r)
	}
}
