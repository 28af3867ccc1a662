package props

import (
	"regexp"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// treeOf returns e, which has no assertion, as a tree.
func treeOf(e algebra.Expr) Tree {
	var operands []Tree
	for _, operand := range e.Operands() {
		operands = append(operands, treeOf(operand))
	}
	switch e.Op() {
	case algebra.OpEmpty, algebra.OpSymbols:
		return Symbols(e.Symbols())
	case algebra.OpEpsilon, algebra.OpConcat:
		return Concat(operands...)
	case algebra.OpUnion:
		return Union(operands...)
	case algebra.OpIntersect:
		return Intersect(operands...)
	case algebra.OpComplement:
		return Complement(operands[0])
	}
	require(e.Op() == algebra.OpRepeat, "%v has an assertion", e)
	lo, hi := e.Counts()
	return repeat(operands[0], lo, hi)
}

// solved returns rxalg's expression for d, once it is seen to have the language
// want, and no intersection or complement.
func (j judge) solved(d *dfa.DFA, want language) algebra.Expr {
	e := must(arden.Expr(j.ctx, d, j.budget))
	t := treeOf(e)
	require(t.operators()&^Practical == 0, "rxalg's solution %v has a Boolean operator", t)
	same(j.language(t), want, "rxalg's solution %v", t)
	return e
}

// roundTrips requires that d's expression, written out, means want to the parser
// and to Go's regexp.
func (j judge) roundTrips(d *dfa.DFA, want language) {
	text := must(j.solved(d, want).Pattern(algebra.RE2, j.budget))
	j.means(must(j.NewStore().Parse(text, algebra.RE2)), want, "the solution read back")
	re := must(regexp.Compile(`^(?:` + text + `)$`))
	for _, word := range slices.Concat(j.words, j.telling(want)) {
		require(re.MatchString(word) == want.Has(word), "Go's regexp shows that the solution %#q is wrong on %q", text, word)
	}
}

func (j judge) derivativeDFA(t Tree) *dfa.DFA { return must(dfa.FromExpr(j.ctx, j.expr(t), j.budget)) }

// automatonLaws are those of chapter 4, up to the minimal DFA.
func (j judge) automatonLaws() []Law {
	return []Law{
		j.law("Algorithm 2", "walking the DFA of r decides whether w is in r", "r w", func(r Tree, w string) error {
			require(j.derivativeDFA(r).Accepts(w) == r.Matches(w), "the DFA of derivatives is wrong")
			require(j.minimal(r).Accepts(w) == r.Matches(w), "the minimal DFA is wrong")
			return nil
		}),
		j.law("Theorem 27", "from r to a DFA and back to a pattern keeps the language", "r", func(r Tree) error {
			j.roundTrips(j.derivativeDFA(r), j.language(r))
			return nil
		}),
		j.law("Theorem 28", "the state of M after w recognises ∂w of M's language, and accepts if that has ε", "M w", func(m DFA, w string) error {
			derivative, state := j.derived(j.eliminate(m, 0), w), m.Walk(0, w)
			j.means(derivative, j.languageFrom(m.DFA, state), "the derivative")
			require(m.Accepting(state) == derivative.Nullable(), "only one of them has ε")
			return nil
		}),
		j.law("Corollary 7", "the states of M after u and v are equivalent just when u and v are alike", "M u v", j.statesAreClasses),
		j.law("Theorem 29", "solving the equations of M gives a pattern for its language", "M", func(m DFA) error {
			j.roundTrips(m.DFA, j.languageFrom(m.DFA, 0))
			return nil
		}),
		j.law("Theorem 30", "the derivatives of r form a DFA that recognises r", "r", func(r Tree) error {
			j.recognises(j.derivativeDFA(r), j.language(r), "the DFA")
			return nil
		}),
		j.law("Algorithm 3", "the state after w is labelled ∂w r, and no two states have similar labels", "r w", j.statesAreDerivatives),
		j.law("Theorem 31/exists", "minimising M keeps its language, with a state for each derivative", "M", func(m DFA) error {
			j.isMinimal(must(minimize.DFA(j.ctx, m.DFA, j.budget)), j.languageFrom(m.DFA, 0))
			return nil
		}),
		j.law("Theorem 31/unique", "equal expressions give the same minimal DFA, and the same pattern back", "pair", j.minimalIsUnique),
		j.law("Corollary 8", "the DFA of the different derivatives of r is minimal", "r", func(r Tree) error {
			j.isMinimal(j.minimal(r), j.language(r))
			j.isMinimal(must(minimize.DFA(j.ctx, j.derivativeDFA(r), j.budget)), j.language(r))
			return nil
		}),
	}
}

func (j judge) isMinimal(d *dfa.DFA, l language) {
	j.recognises(d, l, "the minimal DFA")
	require(d.States() == l.Derivatives(), "the minimal DFA, %v, should have %d states", DFA{d}, l.Derivatives())
}

func (j judge) statesAreClasses(m DFA, u, v string) error {
	p, q := m.Walk(0, u), m.Walk(0, v)
	equivalent := j.languageFrom(m.DFA, p).Equal(j.languageFrom(m.DFA, q))
	require(equivalent == alike(j.languageFrom(m.DFA, 0), u, v), "only one of the two is so")
	merged := slices.ContainsFunc(must(minimize.Classes(j.ctx, m.DFA, j.budget)), func(c minimize.Class) bool {
		return slices.Contains(c.States, p) && slices.Contains(c.States, q)
	})
	require(merged == equivalent, "rxalg is wrong on whether states %d and %d are equivalent", p, q)
	return nil
}

func (j judge) statesAreDerivatives(r Tree, w string) error {
	d, labelled := j.derivativeDFA(r), map[algebra.Expr]bool{}
	for state := range d.States() {
		label, ok := d.Expr(state)
		require(ok && !labelled[label], "state %d has no label of its own", state)
		labelled[label] = true
	}
	label, _ := d.Expr(d.Walk(0, w))
	same(j.language(treeOf(label)), j.language(r).After(w), "the label %v", label)
	return nil
}

func (j judge) minimalIsUnique(p Pair) error {
	same(j.language(p.B), j.language(p.A), "the second")
	first, second := DFA{j.minimal(p.A)}, j.derivativeDFA(p.B)
	minimal := DFA{must(minimize.DFA(j.ctx, second, j.budget))}
	require(first.String() == minimal.String(), "the minimal DFAs are %v and %v", first, minimal)
	a, b := must(arden.Expr(j.ctx, first.DFA, j.budget)), must(arden.Expr(j.ctx, second, j.budget))
	require(a.String() == b.String(), "the patterns are %v and %v", a, b)
	return nil
}
