package props

import (
	"fmt"
	"slices"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

// engineDialects has a syntax for each engine.
var engineDialects = []*syntax.Dialect{syntax.RE2, syntax.PCRE, syntax.JS, syntax.Python, syntax.Java, syntax.POSIX}

// A reading is an engine for a tree, and which of the tree's repeats are lazy: a bit
// for each, in the order in which they are written.
type reading struct {
	dialect *syntax.Dialect
	lazy    uint8
}

func (r reading) String() string {
	return fmt.Sprintf("%v, with the lazy repeats %b", r.dialect.Engine, r.lazy)
}

func readings() gopter.Gen {
	// Two draws of bits, so that a quarter of the repeats are lazy.
	return gopter.CombineGens(gen.IntRange(0, len(engineDialects)-1), gen.UInt8(), gen.UInt8()).Map(func(drawn []any) reading {
		return reading{engineDialects[drawn[0].(int)], drawn[1].(uint8) & drawn[2].(uint8)}
	})
}

// of returns t as a pattern of r's engine.
func (r reading) of(t TaggedTree) *syntax.Tree {
	var read func(t Tree) Tree
	read = func(t Tree) Tree {
		n := *t.node()
		n.Lazy = n.Kind == syntax.Repeat && r.lazy&1 != 0 && r.dialect != syntax.POSIX
		if n.Kind == syntax.Repeat {
			r.lazy >>= 1
		}
		return with(n, t.Operands()...).mapOperands(read)
	}
	tree := TaggedTree{read(t.tree), t.pairs}.syntaxTree()
	tree.Dialect = r.dialect
	return tree
}

// matchLaws are about what real engines report, which the paper does not cover.
func (j judge) matchLaws() []Law {
	j.Operators &^= UseIntersect | UseComplement
	if j.Operators == 0 {
		j.Operators = Kleene
	}
	x, y := readings().WithLabel("x"), readings().WithLabel("y")
	return []Law{
		j.taggedLaw("Matches/engine", "the policy engine gives the groups that backtracking finds first", func(r TaggedTree, x reading, w string) error {
			for _, search := range []bool{false, true} {
				got := must(j.enginePattern(x.of(r), search).Match(j.ctx, w, j.budget))
				want, finished := oracle.Backtrack(x.of(r), w, search)
				assume(finished)
				require(slices.Equal(got, want), "with search %v the groups are %v, and should be %v", search, got, want)
			}
			return nil
		}, x, j.Words().WithLabel("w")),
		j.taggedLaw("Matches/same groups", "two readings of r are found the same just if backtracking cannot tell them apart", func(r TaggedTree, x, y reading, all bool) error {
			j.comparesMatches(x.of(r), y.of(r), true, boolean.MatchOptions{Groups: true, All: all})
			j.comparesMatches(x.of(r), y.of(r), false, boolean.MatchOptions{Groups: true})
			return nil
		}, x, y, gen.Bool().WithLabel("all")),
		stated("so are the matches of two trees with one language", ForAll("Matches/same spans", func(p Pair, x, y reading, all bool) error {
			j.comparesMatches(x.of(numbered(p.A)), y.of(numbered(p.B)), true, boolean.MatchOptions{All: all})
			return nil
		}, j.EqualPairs().WithLabel("pair"), x, y, gen.Bool().WithLabel("all"))),
	}
}

func (j judge) enginePattern(tree *syntax.Tree, search bool) *tagged.Pattern {
	source := submatch.Source{Tree: tree, Alphabet: symbols.Of(j.Alphabet), Policy: submatch.Engine, Search: search}
	return (*tagged.Pattern)(submatch.Compile(meter.New(j.ctx, j.budget), source).Handle())
}

// maxMatchedWords is how many of the first words a verdict on matches is tried on:
// all of up to four symbols, if there are two.
const maxMatchedWords = 31

// comparesMatches requires a and b to differ on the witness, and on no shorter word.
func (j judge) comparesMatches(a, b *syntax.Tree, search bool, options boolean.MatchOptions) {
	options.All = options.All && a.Dialect != syntax.POSIX && b.Dialect != syntax.POSIX // the reference has no find-all for it
	verdict := must(boolean.SameMatches(j.ctx, j.enginePattern(a, search), j.enginePattern(b, search), options, j.budget))
	reported := func(tree *syntax.Tree, word string) string {
		first, finished := oracle.Backtrack(tree, word, search)
		matches := [][]int{first}
		if options.All {
			matches, finished = oracle.FindAll(tree, word)
		}
		assume(finished)
		return fmt.Sprint(oracle.Compared(matches, options.Groups))
	}
	for _, word := range j.words[:min(len(j.words), maxMatchedWords)] {
		if verdict.Same || length(word) < length(verdict.Witness) {
			first, second := reported(a, word), reported(b, word)
			require(first == second, "with %+v the verdict is %+v, but %q gives %s and %s", options, verdict, word, first, second)
		}
	}
	require(verdict.Same || reported(a, verdict.Witness) != reported(b, verdict.Witness), "with %+v the two agree on the witness %q", options, verdict.Witness)
}
