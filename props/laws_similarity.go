package props

import (
	"math"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/oracle"
)

// similarityLaws are those that end chapter 4.
func (j judge) similarityLaws() []Law {
	rule := func(name, text string) Law {
		return j.identity("Definition 31/"+name, text, func(c comparison) {
			store := j.NewStore()
			left, right := c.left.Expr(store), c.right.Expr(store)
			require(j.subject != nil || left == right, "the constructors keep %v and %v apart", left, right)
		})
	}
	return []Law{
		j.law("Theorem 32", "r has finitely many derivatives, if union alone is associative, commutative and idempotent", "r", j.finitelyManyDissimilar),
		rule("intersection-idempotent", "r×r = r"),
		rule("intersection-commutative", "r×s = s×r"),
		rule("intersection-associative", "(r×s)×t = r×(s×t)"),
		rule("intersection-zero", "∅×r = ∅"),
		rule("intersection-unit", "¬∅×r = r"),
		rule("concatenation-associative", "(rs)t = r(st)"),
		rule("concatenation-zero-left", "∅r = ∅"),
		rule("concatenation-zero-right", "r∅ = ∅"),
		rule("concatenation-unit-left", "εr = r"),
		rule("concatenation-unit-right", "rε = r"),
		rule("union-idempotent", "r+r = r"),
		rule("union-commutative", "r+s = s+r"),
		rule("union-associative", "(r+s)+t = r+(s+t)"),
		rule("union-unit", "∅+r = r"),
		rule("union-zero", "¬∅+r = ¬∅"),
		rule("star-star", "(r*)* = r*"),
		rule("star-epsilon", "ε* = ε"),
		rule("star-empty", "∅* = ε"),
		rule("complement-twice", "¬¬r = r"),
		// The paper's C(r) can hold the empty set, from which no symbol can be picked.
		j.law("Definition 32", "rxalg's classes of r partition the alphabet, and are C(r) less the empty set", "r", j.classesAreDefined),
		j.law("Theorem 33", "symbols of one class in C(r) are alike in r", "r", func(r Tree) error {
			l := j.language(r)
			for _, class := range slices.Concat(j.approximateClasses(r), must(derive.Classes(j.expr(r)))) {
				for c := range class.Symbols() {
					require(alike(l, string(class.Min()), string(c)), "an extension tells apart %q and %q of %v", class.Min(), c, class)
				}
			}
			return nil
		}),
	}
}

// sorted returns the one tree that stands for all that are similar to t by Definition 30.
func (t Tree) sorted() Tree {
	if t.Op() != algebra.OpUnion {
		return t.mapOperands(Tree.sorted)
	}
	terms := t.terms()
	for i, term := range terms {
		terms[i] = term.sorted()
	}
	order := func(a, b Tree) int { return strings.Compare(a.String(), b.String()) }
	slices.SortFunc(terms, order)
	return Union(slices.CompactFunc(terms, func(a, b Tree) bool { return order(a, b) == 0 })...)
}

// terms returns the operands of nested unions.
func (t Tree) terms() []Tree {
	if t.Op() != algebra.OpUnion {
		return []Tree{t}
	}
	return append(t.Operands()[0].terms(), t.Operands()[1].terms()...)
}

// mostDissimilar is the bound that the proofs of Theorems 18 and 32 give.
func (t Tree) mostDissimilar() float64 {
	var most []float64
	for _, operand := range t.Operands() {
		most = append(most, operand.mostDissimilar())
	}
	switch t.Op() {
	case algebra.OpUnion, algebra.OpIntersect:
		return most[0] * most[1]
	case algebra.OpConcat:
		return most[0] * math.Exp2(most[1])
	case algebra.OpComplement:
		return most[0]
	case algebra.OpRepeat:
		lo, hi := t.Counts()
		return 1 + math.Exp2(most[0]*float64(max(lo, hi, 1)))
	}
	return 3 // a leaf, ε and ∅
}

func (j judge) finitelyManyDissimilar(r Tree) error {
	// With so little simplification the trees are many and large.
	const maxNodes = 3000
	start, most, nodes := r.sorted(), r.mostDissimilar(), 0
	found := map[string]Tree{start.String(): start}
	l := oracle.Explore(j.alphabet, start.String(), func(from string, symbol int) string {
		to := found[from].bySymbol(j.alphabet[symbol]).sorted()
		text := to.String()
		found[text] = to
		require(float64(len(found)) <= most, "there are more than %v", most)
		nodes += to.Size()
		if nodes > maxNodes {
			meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: maxNodes})
		}
		return text
	}, func(state string) bool { return found[state].Matches("") })
	same(l, j.language(r), "the DFA of those derivatives")
	j.recognises(j.derivativeDFA(r), l, "rxalg's DFA of derivatives")
	return nil
}

// approximateClasses returns C(t) of Definition 32, empty sets and all.
func (j judge) approximateClasses(t Tree) []symbols.Set {
	alphabet, operands := symbols.Of(j.Alphabet), t.Operands()
	switch {
	case t.Op() == algebra.OpEpsilon:
		return []symbols.Set{alphabet}
	case len(operands) == 0:
		return []symbols.Set{alphabet.Intersect(t.Symbols()), alphabet.Minus(t.Symbols())}
	case len(operands) == 1 || t.Op() == algebra.OpConcat && !operands[0].Matches(""):
		return j.approximateClasses(operands[0])
	}
	var classes []symbols.Set
	second := j.approximateClasses(operands[1])
	for _, a := range j.approximateClasses(operands[0]) {
		for _, b := range second {
			if meet := a.Intersect(b); !slices.ContainsFunc(classes, meet.Equal) {
				classes = append(classes, meet)
			}
		}
	}
	return classes
}

func (j judge) classesAreDefined(r Tree) error {
	e := j.expr(r)
	got, want := must(derive.Classes(e)), slices.DeleteFunc(j.approximateClasses(treeOf(e)), symbols.Set.IsEmpty)
	slices.SortFunc(want, func(a, b symbols.Set) int { return int(a.Min() - b.Min()) })
	require(slices.EqualFunc(got, want, symbols.Set.Equal), "they are %v, not %v", got, want)
	left := symbols.Of(j.Alphabet)
	for _, class := range got {
		require(!class.IsEmpty() && class.SubsetOf(left), "%v is empty or overlaps another", class)
		left = left.Minus(class)
	}
	require(left.IsEmpty(), "no class has %v", left)
	return nil
}
