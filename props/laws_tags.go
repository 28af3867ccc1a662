package props

import (
	"maps"
	"slices"
	"strings"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/tdfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

// anchorLaws are those of chapter 5.
func (j judge) anchorLaws() []Law {
	return []Law{
		j.law("Definition 33", "u, then an anchor, then v matches uv just if injection puts that anchor after u", "u v", func(u, v string) error {
			// The first symbol makes words, and the last stands for a line end.
			lines := func(word string) string {
				return strings.ReplaceAll(word, string(j.alphabet[len(j.alphabet)-1]), "\n")
			}
			u, v = lines(u), lines(v)
			store := algebra.NewStore(algebra.WithWordSymbols(symbols.Of(string(j.alphabet[0]))))
			injected := maps.Collect(derive.Anchors(u+v, store.WordSymbols()))[len(u)]
			for a := algebra.TextStart; a <= algebra.TextEnd; a++ {
				rest := must(derive.ByWord(j.ctx, store.Concat(store.Word(u), store.Anchor(a), store.Word(v)), u+v, j.budget))
				require(rest.Nullable() == injected.Has(a), "injection gives %q after %q, but the derivatives disagree on %v", injected, u, a)
			}
			return nil
		}),
	}
}

// taggedLaw returns a law of a TaggedTree r, and of whatever more is drawn.
func (j judge) taggedLaw(name, statement string, check any, more ...gopter.Gen) Law {
	return stated(statement, ForAll(name, check, append([]gopter.Gen{j.TaggedTrees().WithLabel("r")}, more...)...))
}

func (j judge) taggedExpr(r TaggedTree) tagged.Expr { return r.Expr(tagged.NewStore(j.NewStore())) }

// somePosition is where τ is taken, in the laws for which that does not matter.
const somePosition = 5

func (j judge) tau(e tagged.Expr) tagged.Expr { return must(e.Tau(j.ctx, somePosition, j.budget)) }

// tagLaws are those of chapter 6.
func (j judge) tagLaws() []Law {
	return []Law{
		j.taggedLaw("Theorem 34/tag idempotence", "ττr ≈ τr, if no part of r matches ε in two ways that pass different tags", func(r TaggedTree) error {
			_, unique := emptyWays(r.tree)
			assume(unique && r.pairs <= 64)
			once := j.tau(j.taggedExpr(r))
			require(j.tau(once).Similar(once), "τr = %v, but ττr = %v", once, j.tau(once))
			return nil
		}),
		j.taggedLaw("Theorem 34/tag idempotence of languages", "ττr and τr have the same language", func(r TaggedTree) error {
			once := j.tau(j.taggedExpr(r))
			j.means(j.tau(once).Untagged(), j.language(treeOf(once.Untagged())), "ττr")
			return nil
		}),
		j.taggedLaw("Theorem 35", "τr has the language of r", func(r TaggedTree) error {
			j.means(j.tau(j.taggedExpr(r)).Untagged(), j.language(r.Untagged()), "τr")
			return nil
		}),
		j.taggedLaw("Theorem 36/leading tags", "τ turns a tag that leads r into an update, and goes on to r", func(r TaggedTree) error {
			e, slot := j.taggedExpr(r), uint16(2*r.pairs)
			s := e.Store()
			for _, tag := range []tagged.Expr{s.Early(slot), s.Late(slot)} {
				got, want := j.tau(s.Concat(tag, e)), s.Concat(s.Update(slot, somePosition), j.tau(e))
				require(got == want, "τ(%v r) = %v, and not %v", tag, got, want)
			}
			return nil
		}),
		j.taggedLaw("Theorem 36/nullable", "ν(τr) updates just the tags that are on a way for r to match ε", j.updatesEmptyWays),
		j.law("Theorem 37/side by side", "for groups side by side, bank order alone gives the POSIX groups", "r s t w", func(r, s, t Tree, w string) error {
			// The last group takes up what the others leave, so that most words match.
			row := numbered(with(syntax.Node{Kind: syntax.Concat},
				paired(Star(r), false), paired(Union(s, Epsilon()), false), paired(Star(Union(t, Word(w))), false)))
			got, want := j.byBankOrder(j.taggedExpr(row), w), j.reference(row, w, tagged.Options{Policy: tagged.POSIX})
			require(slices.Equal(got, want[2:]), "on %v bank order gives %v, and POSIX %v", row, got, want[2:])
			return nil
		}),
	}
}

func (j judge) updatesEmptyWays(r TaggedTree) error {
	assume(r.pairs <= 64)
	var want, got way
	ways, _ := emptyWays(r.tree)
	for _, w := range ways {
		want |= w
	}
	nu := must(j.tau(j.taggedExpr(r)).Nu(j.ctx, somePosition, j.budget))
	for _, t := range must(nu.Terms(j.ctx, j.budget)) {
		for pair := range (len(t.Bank) + 1) / 2 {
			slots := t.Bank[2*pair:]
			require(len(slots) > 1 && slots[0] == slots[1], "ν(τr) = %v updates half of a pair", nu)
			if slots[0] == somePosition {
				got |= 1 << pair
			}
		}
	}
	require(got == want, "ν(τr) = %v updates the pairs %b, and those on a way to match ε are %b", nu, got, want)
	return nil
}

// byBankOrder is Algorithm 4 with bank order to disambiguate. It returns the bank
// of the match, or nil.
func (j judge) byBankOrder(e tagged.Expr, word string) tagged.Bank {
	order := e.Order()
	settle := func(e tagged.Expr, position int) tagged.Expr {
		return must(order.Disambiguate(j.ctx, must(e.Tau(j.ctx, position, j.budget)), j.budget))
	}
	e = settle(e, 0)
	for position, c := range word {
		e = settle(must(e.Derive(j.ctx, c, position, j.budget)), position+len(string(c)))
	}
	for _, t := range must(settle(must(e.Nu(j.ctx, len(word), j.budget)), len(word)).Terms(j.ctx, j.budget)) {
		return t.Bank
	}
	return nil
}

func (t TaggedTree) syntaxTree() *syntax.Tree {
	return &syntax.Tree{Root: t.tree.node(), Groups: make([]string, t.pairs+1)}
}

// reference returns the groups of the best among all parses.
func (j judge) reference(r TaggedTree, word string, options tagged.Options) []int {
	spans, listed := oracle.Submatch(r.syntaxTree(), word, string(options.Policy), options.Search)
	assume(listed)
	return spans
}

// submatchLaws are those of chapter 7.
func (j judge) submatchLaws() []Law {
	agrees := func(name, what string, match func(p *tagged.Pattern, word string) []int) Law {
		return j.taggedLaw(name, what+" gives the groups of the parse that each policy ranks first", func(r TaggedTree, w string) error {
			tree := r.syntaxTree()
			for _, policy := range []submatch.Policy{submatch.POSIX, submatch.PreOrder, submatch.PostOrder} {
				for _, search := range []bool{false, true} {
					options := tagged.Options{Policy: tagged.Policy(policy), Search: search}
					program := submatch.Compile(meter.New(j.ctx, j.budget), submatch.Source{
						Tree: tree, Alphabet: symbols.Of(j.Alphabet), Policy: policy, Search: search,
					})
					got, want := match((*tagged.Pattern)(program.Handle()), w), j.reference(r, w, options)
					require(slices.Equal(got, want), "with %+v the groups are %v, and should be %v", options, got, want)
				}
			}
			return nil
		}, j.Words().WithLabel("w"))
	}
	return []Law{
		agrees("Algorithm 4", "matching by tagged derivatives", func(p *tagged.Pattern, word string) []int {
			return must(p.Match(j.ctx, word, j.budget))
		}),
		agrees("Algorithm 5", "the tagged DFA, built on demand,", func(p *tagged.Pattern, word string) []int {
			return must(must(tdfa.NewMatcher(j.ctx, p, j.budget)).Match(j.ctx, word))
		}),
		agrees("Algorithm 6", "the whole tagged DFA", func(p *tagged.Pattern, word string) []int {
			return must(tdfa.Build(j.ctx, p, j.budget)).Match(word)
		}),
	}
}
