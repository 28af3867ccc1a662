package props

import (
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive"
)

// These pin a counterexample to each statement that is false as printed. The
// corrected statements are among the Laws.

func TestTheorem3FailsForIntersection(t *testing.T) {
	worked(t, "ab", func(j judge) {
		j.equal(textbook("(ε+a)(ε×a)"), Empty())
		j.equal(textbook("(ε+a)ε × (ε+a)a"), Word("a"))
	})
	if result := (Space{}).judge(nil).identity("as printed", "r(s×t) = rs×rt").Check(Run{Cases: 1000}); result.Counterexample == nil {
		t.Errorf("the generators do not find the fault: %v", result)
	}
}

func TestCorollary4DerivativesOverlap(t *testing.T) {
	worked(t, "ab", func(j judge) {
		r := textbook("a+b+bb")
		require(!j.related(r, "a", "b"), "a and b are in one class")
		require(j.derived(r, "a").Nullable() && j.derived(r, "b").Nullable(), "their derivatives do not share ε")
	})
}

func TestTheorem16FailsForWords(t *testing.T) {
	worked(t, "ab", func(j judge) {
		a, b := Word("a"), Word("b")
		require(j.related(a, "ab", "bb") && j.related(b, "ab", "bb"), "the premise fails")
		require(!j.related(Concat(a, b), "ab", "bb"), "they are alike in the concatenation")
		require(j.related(a, "aa", "bb"), "the premise fails")
		require(!j.related(Star(a), "aa", "bb"), "they are alike in the star")
	})
}

func TestAlgorithm1DerivativesOutgrowTheExpression(t *testing.T) {
	worked(t, "ab", func(j judge) {
		// After m symbols the derivative has a term for each: m² in all.
		const m = 20
		r := Concat(textbook("(a+b)*a"), power(textbook("a+b"), m))
		derivative := must(derive.ByWord(j.ctx, j.expr(r), power(Word("a"), m).String(), j.budget))
		size := treeOf(derivative).Size()
		require(size > m/2*r.Size(), "%d nodes became only %d", r.Size(), size)
	})
}

func TestDefinition20ComplementBindsTighterThanStar(t *testing.T) {
	worked(t, "ab", func(j judge) {
		r := textbook("¬a*")
		require(r.String() == "(¬a)*" && j.meaning(r).Has("aa"), "¬a* is read as %v", r)
		require(!j.meaning(textbook("¬(a*)")).Has("aa"), "¬(a*) has aa")
		require(must(j.NewStore().Parse("¬a*", algebra.Math)).Op() == algebra.OpRepeat, "the Store reads it otherwise")
	})
}

// Definition 30 has no identities for ∅ and ε, so Theorem 32 needs ν(r)·x in the
// rule for concatenation to be read as x or nothing. Left as a factor, it nests.
func TestTheorem32NeedsNuEvaluated(t *testing.T) {
	var literally func(r Tree) Tree
	literally = func(r Tree) Tree {
		switch operands := r.Operands(); r.Op() {
		case algebra.OpUnion:
			return r.mapOperands(literally)
		case algebra.OpConcat:
			nu := Empty()
			if operands[0].Matches("") {
				nu = Epsilon()
			}
			return Union(Concat(literally(operands[0]), operands[1]), Concat(nu, literally(operands[1])))
		}
		return r.bySymbol('a')
	}
	for r, steps := textbook("a*"), 0; steps < 8; steps++ {
		next := literally(r).sorted()
		if next.Size() <= r.Size() {
			t.Fatalf("%v does not grow: its derivative is %v", r, next)
		}
		r = next
	}
}

func TestDefinition32HoldsTheEmptySet(t *testing.T) {
	worked(t, "ab", func(j judge) {
		r := textbook("a+b")
		require(slices.ContainsFunc(j.approximateClasses(r), symbols.Set.IsEmpty), "C(a+b) has no empty set")
		require(len(must(derive.Classes(j.expr(r)))) == 2, "rxalg does not drop it")
	})
}
