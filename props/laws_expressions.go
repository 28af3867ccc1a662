package props

import (
	"maps"
	"math/rand"

	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/derive"
)

// expressionLaws are those of chapter 3.
func (j judge) expressionLaws() []Law {
	return []Law{
		j.law("Definition 20", "r matches what the definitions of its operators say", "r w", func(r Tree, w string) error {
			require(j.meaning(r).Has(w) == r.Matches(w), "the two slow semantics differ")
			if j.subject == nil {
				built := treeOf(j.expr(r))
				same(j.language(built), j.language(r), "what the constructors make of it, %v,", built)
			}
			return nil
		}).portable(0),
		j.law("Definition 21", "expressions that are equal by the identities match the same words", "pair", func(p Pair) error {
			j.equal(p.A, p.B)
			return nil
		}).portable(UseUnion),
		j.law("Theorem 26", "the order n in which the states of M are eliminated does not change the language", "M n", func(m DFA, n int) error {
			first := j.eliminate(m, 0)
			j.equal(first, j.eliminate(m, n+1))
			if j.subject == nil {
				j.means(must(arden.Equations(m.DFA).Solve(j.ctx, 0, j.budget)), j.language(first), "rxalg's solution")
			}
			return nil
		}).portable(Kleene),
		j.law("Algorithm 1", "matching by derivatives decides whether w is in r", "r w", func(r Tree, w string) error {
			l, matcher := j.language(r), must(derive.NewMatcher(j.ctx, j.expr(r), j.budget))
			require(must(matcher.Match(j.ctx, w)) == r.Matches(w), "the matcher is wrong")
			for _, word := range j.telling(l) {
				require(must(matcher.Match(j.ctx, word)) == l.Has(word), "the matcher is wrong on %q", word)
			}
			return nil
		}),
	}
}

// eliminate solves the equations of d as the proof of Theorem 19 does, taking the
// states in an order that depends on seed.
func (j judge) eliminate(d DFA, seed int) Tree {
	const constant = -1
	// An equation has a coefficient for each unknown that it mentions.
	equations := make([]map[int]Tree, d.States())
	add := func(equation map[int]Tree, unknown int, coefficient Tree) {
		if earlier, ok := equation[unknown]; ok {
			coefficient = Union(earlier, coefficient)
		}
		equation[unknown] = coefficient
	}
	for state := range equations {
		equations[state] = map[int]Tree{}
		for _, c := range j.alphabet {
			add(equations[state], d.Step(state, c), Word(string(c)))
		}
		if d.Accepting(state) {
			add(equations[state], constant, Epsilon())
		}
	}
	for _, state := range rand.New(rand.NewSource(int64(seed))).Perm(d.States()) {
		solved := equations[state]
		if loop, ok := solved[state]; ok {
			delete(solved, state)
			for unknown, coefficient := range maps.Clone(solved) {
				solved[unknown] = Concat(Star(loop), coefficient)
			}
		}
		for _, equation := range equations {
			if factor, ok := equation[state]; ok {
				delete(equation, state)
				for unknown, coefficient := range solved {
					add(equation, unknown, Concat(factor, coefficient))
				}
			}
		}
	}
	return equations[0][constant]
}
