package props

import (
	"math/rand"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// power returns rⁿ as Definition 12 builds it.
func power(r Tree, n int) Tree { return Concat(slices.Repeat([]Tree{r}, n)...) }

// languageLaws are those of strings, sets, concatenation and the star.
func (j judge) languageLaws() []Law {
	return []Law{
		j.law("Theorem 1", "w is in Σ*, and in Σⁿ for n = |w| alone", "w n", func(w string, n int) error {
			sigma := Symbols(symbols.All())
			require(j.meaning(Star(sigma)).Has(w), "Σ* lacks it")
			require(j.meaning(power(sigma, length(w))).Has(w), "the power of Σ for its length lacks it")
			require(n == length(w) || !j.meaning(power(sigma, n)).Has(w), "Σⁿ has it")
			return nil
		}).portable(UseSets | UseStar | UseConcat),
		j.law("Theorem 2", "u(vw) = (uv)w", "u v w", func(u, v, w string) error {
			j.equal(Concat(Word(u), Word(v+w)), Concat(Word(u+v), Word(w)))
			return nil
		}).portable(UseConcat),

		j.identity("Proposition 1/union-idempotent", "r+r = r"),
		j.identity("Proposition 1/intersection-idempotent", "r×r = r"),
		j.identity("Proposition 1/union-unit", "r+∅ = r"),
		j.identity("Proposition 1/intersection-zero", "r×∅ = ∅"),
		j.identity("Proposition 1/union-commutative", "r+s = s+r"),
		j.identity("Proposition 1/intersection-commutative", "r×s = s×r"),
		j.identity("Proposition 1/union-associative", "r+(s+t) = (r+s)+t"),
		j.identity("Proposition 1/intersection-associative", "r×(s×t) = (r×s)×t"),
		j.identity("Proposition 1/union-distributive", "r+(s×t) = (r+s)×(r+t)"),
		j.identity("Proposition 1/intersection-distributive", "r×(s+t) = (r×s)+(r×t)"),
		j.identity("Proposition 2/union", "¬(r+s) = ¬r×¬s"),
		j.identity("Proposition 2/intersection", "¬(r×s) = ¬r+¬s"),

		j.identity("Theorem 3/zero-right", "r∅ = ∅"),
		j.identity("Theorem 3/zero-left", "∅r = ∅"),
		j.identity("Theorem 3/associative", "r(st) = (rs)t"),
		j.identity("Theorem 3/union", "r(s+t) = rs+rt"),
		// The paper has equality here, which is false.
		j.identity("Theorem 3/intersection", "r(s×t) ⊆ rs×rt"),

		j.law("Theorem 4", "rⁿ ⊆ r*", "r n", func(r Tree, n int) error {
			j.within(power(r, n), Star(r))
			return nil
		}).portable(UseStar | UseConcat),
		j.law("Theorem 5", "r⁰+…+rⁿ ⊆ r*, and has all its words of up to n symbols", "r n", j.starIsThePowers).portable(Kleene),
		j.identity("Theorem 6", "r* = ε+rr*"),
		j.identity("Corollary 1", "ε ⊆ r ⇒ r* = rr*"),
		j.identity("Theorem 7", "rr* = r*r"),
		j.identity("Theorem 8", "r* = (r*)*"),
		j.identity("Corollary 2", "r* = r*r*"),
		j.identity("Theorem 9/solution", "r*s = r(r*s)+s"),
		stated("if ε is not in r, and X = r*(s+t) solves X = rX+s, then X = r*s", ForAll("Theorem 9/unique", j.ardenIsUnique,
			generator(j.drawSeldomNullable, j.smallerTrees).WithLabel("r"), j.Trees().WithLabel("s"), j.Trees().WithLabel("t"),
		)).portable(Kleene),
	}
}

func (j judge) starIsThePowers(r Tree, n int) error {
	powers := make([]Tree, n+1)
	for k := range powers {
		powers[k] = power(r, k)
	}
	sum := Union(powers...)
	j.within(sum, Star(r))
	word, lacks := j.language(Star(r)).Minus(j.language(sum)).Shortest()
	require(!lacks || length(word) > n, "the powers lack %q", word)
	return nil
}

// drawSeldomNullable keeps a premise of two parts from being rare.
func (s Space) drawSeldomNullable(random *rand.Rand) Tree {
	t := s.drawTree(random)
	for redraws := 0; redraws < 3 && t.Matches(""); redraws++ {
		t = s.drawTree(random)
	}
	return t
}

// ardenIsUnique loses no solution by its form of X: any solution X is r*(s+X). An
// X drawn freely would almost never be one.
func (j judge) ardenIsUnique(r, s, t Tree) error {
	x := Concat(Star(r), Union(s, t))
	assume(!r.Matches("") && j.language(x).Equal(j.language(Union(Concat(r, x), s))))
	j.equal(x, Concat(Star(r), s))
	return nil
}

// nullable returns whether t has ε, once the implementation agrees.
func (j judge) nullable(t Tree) bool {
	has := j.meaning(t).Has("")
	require(j.subject != nil || j.expr(t).Nullable() == has, "rxalg's ν of %v is wrong", t)
	return has
}

func (j judge) nullableLaws() []Law {
	rule := func(name, statement string, build func(r, s Tree) Tree, want func(r, s bool) bool) Law {
		return j.law("Theorem 10/"+name, statement, "r s", func(r, s Tree) error {
			whole := build(r, s)
			require(j.nullable(whole) == want(r.Matches(""), s.Matches("")), "the rule gives the wrong ν for %v", whole)
			return nil
		}).portable(build(Empty(), Empty()).operators())
	}
	both := func(r, s bool) bool { return r && s }
	return []Law{
		rule("union", "ν(r+s) = νr+νs", union, func(r, s bool) bool { return r || s }),
		rule("intersection", "ν(r×s) = νr×νs", intersection, both),
		rule("concatenation", "ν(rs) = νr·νs", concatenation, both),
		rule("complement", "ν(¬r) = ε just when νr = ∅", complementOfFirst, func(r, _ bool) bool { return !r }),
	}
}

// The five operators with one signature, for laws that go through them all.

func union(r, s Tree) Tree             { return Union(r, s) }
func intersection(r, s Tree) Tree      { return Intersect(r, s) }
func concatenation(r, s Tree) Tree     { return Concat(r, s) }
func starOfFirst(r, _ Tree) Tree       { return Star(r) }
func complementOfFirst(r, _ Tree) Tree { return Complement(r) }
