package props

import (
	"flag"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

var larger = flag.Int("larger", 0, "nodes to add to the sizes up to which every tree is tried")

func TestEverySmallTreeOnEveryShortWord(t *testing.T) {
	words := slices.Collect(oracle.Words("ab", 4))
	for _, space := range []Space{{Operators: Extended, Size: 4 + *larger}, {Operators: Kleene, Size: 5 + *larger}} {
		j, tried := space.judge(nil), 0
		for tree := range space.AllTrees() {
			tried++
			if err := trial(func([]any) error { j.everyEngineAgrees(tree, words); return nil }).run(nil); err != nil {
				t.Fatalf("%v: %v", tree, err)
			}
		}
		t.Logf("%d trees on %d words", tried, len(words))
	}
}

func (j judge) everyEngineAgrees(tree Tree, words []string) {
	built, slow, derivatives := treeOf(j.expr(tree)), j.language(tree), j.derivativeDFA(tree)
	same(j.language(built), slow, "what the constructors make, %v,", built)
	solution := treeOf(must(arden.Expr(j.ctx, derivatives, j.budget)))
	same(j.language(solution), slow, "the solution %v", solution)
	j.recognises(derivatives, slow, "the DFA of derivatives")
	j.isMinimal(must(minimize.DFA(j.ctx, derivatives, j.budget)), slow)
	j.isMinimal(j.minimal(tree), slow)
	matcher := must(derive.NewMatcher(j.ctx, j.expr(tree), j.budget))
	for _, word := range words {
		want := tree.Matches(word)
		require(slow.Has(word) == want, "the two slow semantics differ on %q", word)
		require(must(matcher.Match(j.ctx, word)) == want, "the matcher is wrong on %q", word)
	}
}
