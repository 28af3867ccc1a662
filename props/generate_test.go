package props

import (
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/minimize"
)

// drawn returns n values of gen, and what the first few shrink to in one step.
func drawn[T any](gen gopter.Gen, n int) (values, shrunk []T) {
	parameters := gopter.DefaultGenParameters().CloneWithSeed(1)
	for range n {
		result := gen(parameters)
		if value, ok := result.Retrieve(); ok {
			values = append(values, value.(T))
			if len(values) > 1+n/20 {
				continue
			}
			for _, smaller := range result.Shrinker(value).All() {
				shrunk = append(shrunk, smaller.(T))
			}
		}
	}
	return values, shrunk
}

func TestTreesAndPairsKeepToTheirSpace(t *testing.T) {
	for operators := Operators(1); operators <= Extended; operators++ {
		j := Space{Alphabet: "xyz", Operators: operators, Size: 6}.judge(nil)
		trees, shrunk := drawn[Tree](j.Trees(), 60)
		var used Operators
		for _, tree := range trees {
			used |= tree.operators()
		}
		if used != operators {
			t.Errorf("operators %b are drawn for %b", used, operators)
		}
		for _, tree := range slices.Concat(trees, shrunk) {
			if !j.allows(tree) || tree.Size() > 6 || strings.ContainsAny(tree.String(), "ab") {
				t.Fatalf("%v is outside %+v", tree, j.Space)
			}
		}
		pairs, smaller := drawn[Pair](j.EqualPairs(), 3)
		if (len(pairs) == 0) != (operators == UseSets) {
			t.Errorf("%d pairs for the operators %b", len(pairs), operators)
		}
		for _, p := range slices.Concat(pairs, smaller[:min(len(smaller), 10)]) {
			if !j.allows(p.B) || !p.differs() || !j.language(p.A).Equal(j.language(p.B)) {
				t.Fatalf("%v is no pair of %+v", p, j.Space)
			}
		}
	}
}

func TestEveryDisguiseIsAnIdentity(t *testing.T) {
	j := Space{Size: 5}.judge(nil)
	rules := pairRules()
	for _, rule := range rules[:len(rules)/2] {
		law := j.lawOf("disguise", claim{variables: []string{"r", "s", "t"}, conclusion: rule})
		if result := law.Check(Run{Cases: 20}); result.Err != nil {
			t.Error(result)
		}
	}
}

// Laws would hold of little if most cases were ∅, Σ* or already minimal.
func TestCasesAreVaried(t *testing.T) {
	const n = 300
	j := Space{}.judge(nil)
	share := func(what string, count, least int) {
		if count*100 < least*n {
			t.Errorf("%d of %d are %s, want %d%%", count, n, what, least)
		}
	}
	trees, _ := drawn[Tree](j.Trees(), n)
	share("trees with three derivatives or more", len(slices.DeleteFunc(trees, func(r Tree) bool { return j.language(r).Derivatives() < 3 })), 50)

	pairs, _ := drawn[Pair](j.EqualPairs(), n)
	store := j.NewStore()
	share("dissimilar pairs", len(slices.DeleteFunc(pairs, func(p Pair) bool { return p.A.Expr(store) == p.B.Expr(store) })), 100)

	automata, _ := drawn[DFA](j.DFAs(), n)
	var minimal, reducible int
	for _, d := range automata {
		if states := must(minimize.DFA(j.ctx, d.DFA, j.budget)).States(); states == d.States() {
			minimal++
		} else if states > 1 {
			reducible++
		}
	}
	share("minimal DFAs", minimal, 20)
	share("DFAs that minimise to two states or more", reducible, 25)
}

func TestEverythingShrinksToTheLeastCase(t *testing.T) {
	var s Space
	result := ForAll("never", func(Tree, string, DFA) error { panic("no") }, s.Trees(), s.Words(), s.DFAs()).Check(Run{})
	if got, want := result.Counterexample.String(), `#1 = ∅, #2 = "", #3 = {0: [ab]→0}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAllTreesHasEachOnce(t *testing.T) {
	// With 4 leaves, 1 unary and 2 binary operators there are 4, 4, 36, 100 and 708 of each size.
	seen := map[string]bool{}
	for tree := range (Space{Operators: Kleene, Size: 5}).AllTrees() {
		if seen[tree.String()] {
			t.Fatalf("%v comes twice", tree)
		}
		seen[tree.String()] = true
	}
	if len(seen) != 852 {
		t.Errorf("%d trees, want 852", len(seen))
	}
	for tree := range (Space{Size: 100}).AllTrees() {
		if tree.Size() == 4 {
			break
		}
	}
}
