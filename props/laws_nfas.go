package props

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/internal/oracle/subsets"
	"github.com/rxalg/rxalg/minimize"
)

func (j judge) languageOfNFA(n *nfa.NFA) language {
	return subsets.Language(NFA{n}.states(), j.alphabet)
}

// accepts requires that n, which is described as what, has the language want.
func (j judge) accepts(n *nfa.NFA, want language, what string) {
	same(j.languageOfNFA(n), want, "%s, %v,", what, NFA{n})
}

// nfaLaws hold an NFA to the subset construction as the textbooks give it.
func (j judge) nfaLaws() []Law {
	return []Law{
		j.law("NFAs/run", "A accepts w just when some path spells it", "A w", func(a NFA, w string) bool {
			return a.Accepts(w) == j.languageOfNFA(a.NFA).Has(w)
		}),
		j.law("NFAs/determinise", "the DFA of A, and its minimal one, have its language", "A", func(a NFA) error {
			want := j.languageOfNFA(a.NFA)
			j.recognises(must(a.DFA(j.ctx, j.budget)), want, "the DFA")
			j.isMinimal(must(minimize.NFA(j.ctx, a.NFA, j.budget)), want)
			return nil
		}),
		j.law("NFAs/reduce", "reducing A keeps its language, and adds no state", "A", func(a NFA) bool {
			reduced := must(a.Reduce(j.ctx, j.budget))
			j.accepts(reduced, j.languageOfNFA(a.NFA), "the reduced NFA")
			return reduced.States() <= a.States()
		}),
		j.law("NFAs/decide", "A is compared with r and with B rightly, by a shortest witness", "A B r", func(a, b NFA, r Tree) error {
			store := j.NewStore()
			j.comparesRightly(a.Expr(store), b.Expr(store), j.languageOfNFA(a.NFA), j.languageOfNFA(b.NFA))
			j.comparesRightly(r.Expr(store), a.Expr(store), j.language(r), j.languageOfNFA(a.NFA))
			return nil
		}),
		j.law("NFAs/solve", "solving the equations of A gives an expression for its language", "A", func(a NFA) error {
			solution := treeOf(must(arden.Simplify(j.ctx, a.Expr(j.NewStore()), j.budget)))
			same(j.language(solution), j.languageOfNFA(a.NFA), "the solution %v", solution)
			return nil
		}),
		j.law("NFAs/partial derivatives", "the partial derivatives of r form an NFA for r", "r", func(r Tree) error {
			j.accepts(must(nfa.FromExpr(j.ctx, j.expr(r), j.budget)), j.language(r), "the NFA")
			return nil
		}),
		j.law("NFAs/constructions", "Thompson's and Glushkov's NFAs for r have its language", "r", func(r Tree) error {
			assume(r.operators()&^Practical == 0)
			pattern := must(r.Pattern(algebra.RE2))
			j.accepts(must(nfa.Thompson(j.ctx, j.NewStore(), pattern, algebra.RE2, j.budget)), j.language(r), "Thompson's NFA")
			j.accepts(must(nfa.Glushkov(j.ctx, j.NewStore(), pattern, algebra.RE2, j.budget)), j.language(r), "Glushkov's NFA")
			return nil
		}),
	}
}

// comparesRightly requires the right verdict on whether a is within b.
func (j judge) comparesRightly(a, b algebra.Expr, ofA, ofB language) {
	extra := ofA.Minus(ofB)
	shortest, differ := extra.Shortest()
	verdict := must(boolean.Subset(j.ctx, a, b, j.budget))
	require(verdict.Holds != differ, "rxalg's verdict on inclusion is: %v", verdict)
	if differ {
		word := verdict.Witness.Word
		require(extra.Has(word) && length(word) == length(shortest), "the witness is %q, and a shortest one %q", word, shortest)
	}
}

// operationLaws hold each operation of package boolean to its definition, on an
// expression and on an NFA in each place.
func (j judge) operationLaws() []Law {
	unary := func(name, statement string, operate func(context.Context, algebra.Expr, limit.Budget) (algebra.Expr, error), define func(language) language) Law {
		return j.law("Operations/"+name, statement, "r A", func(r Tree, a NFA) error {
			j.means(must(operate(j.ctx, j.expr(r), j.budget)), define(j.language(r)), "the result for r")
			j.means(must(operate(j.ctx, a.Expr(nil), j.budget)), define(j.languageOfNFA(a.NFA)), "the result for A")
			return nil
		})
	}
	binary := func(name, statement string, operate func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (algebra.Expr, error), define func(l, m language) language) Law {
		return j.law("Operations/"+name, statement, "r A", func(r Tree, a NFA) error {
			ofR, ofA := j.language(r), j.languageOfNFA(a.NFA)
			j.means(must(operate(j.ctx, j.expr(r), a.Expr(nil), j.budget)), define(ofR, ofA), "the result for r and A")
			j.means(must(operate(j.ctx, a.Expr(nil), j.expr(r), j.budget)), define(ofA, ofR), "the result for A and r")
			return nil
		})
	}
	all := oracle.All(j.alphabet)
	return []Law{
		j.law("Operations/Boolean", "union, intersection, difference and complement take NFAs as they take expressions", "r A", func(r Tree, a NFA) error {
			store := j.NewStore()
			x, y, ofR, ofA := r.Expr(store), a.Expr(store), j.language(r), j.languageOfNFA(a.NFA)
			j.means(store.Union(x, y), ofR.Union(ofA), "the union")
			j.means(store.Intersect(x, y), ofR.Intersect(ofA), "the intersection")
			j.means(store.Intersect(x, store.Complement(y)), ofR.Minus(ofA), "the difference")
			j.means(store.Complement(y), all.Minus(ofA), "the complement")
			return nil
		}),
		binary("concat", "a concatenation has each word of one language followed by each of the other", boolean.Concat, language.Concat),
		unary("star", "a star has the concatenations of any number of words", boolean.Star, language.Star),
		unary("reverse", "a reversal has each word read backwards", boolean.Reverse, language.Reverse),
		unary("prefixes", "the prefixes are the right quotient by all words", boolean.Prefixes, func(l language) language { return l.RightQuotient(all) }),
		unary("suffixes", "the suffixes are the left quotient by all words", boolean.Suffixes, func(l language) language { return l.LeftQuotient(all) }),
		binary("left quotient", "a left quotient is the union of the derivatives by the words of the divisor", boolean.LeftQuotient, language.LeftQuotient),
		binary("right quotient", "a right quotient has the words that a word of the divisor completes", boolean.RightQuotient, language.RightQuotient),
	}
}
