package props

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/pumping"
)

// derivatives returns how many different derivatives t has, once rxalg agrees.
func (j judge) derivatives(t Tree) int {
	want, got := j.language(t).Derivatives(), j.minimal(t).States()
	require(got == want, "rxalg's minimal DFA of %v has %d states, for %d derivatives", t, got, want)
	return want
}

// regularLaws are those of chapter 2.
func (j judge) regularLaws() []Law {
	bound := func(name, statement string, build func(r, s Tree) Tree, most func(r, s float64) float64) Law {
		return j.law("Theorem 18/"+name, statement, "r s", func(r, s Tree) error {
			d := j.derivatives(build(r, s))
			require(float64(d) <= most(float64(j.language(r).Derivatives()), float64(j.language(s).Derivatives())), "there are %d", d)
			return nil
		})
	}
	return []Law{
		j.law("Theorem 17", "∂p r can be written with union, concatenation and star", "r p", func(r Tree, p string) error {
			j.derives(r, p)
			j.solved(j.derivativeDFA(treeOf(j.derived(r, p))), j.language(r).After(p))
			return nil
		}),
		bound("union", "d(r+s) ≤ d(r)·d(s), where d counts derivatives", union, func(r, s float64) float64 { return r * s }),
		bound("concatenation", "d(rs) ≤ d(r)·2^d(s)", concatenation, func(r, s float64) float64 { return r * math.Exp2(s) }),
		bound("star", "d(r*) ≤ 2^d(r)", starOfFirst, func(r, _ float64) float64 { return math.Exp2(r) }),
		j.law("Theorem 19", "eliminating the states of M one by one gives an expression for its language", "M", func(m DFA) error {
			solution := j.eliminate(m, 0)
			same(j.meaning(solution), j.languageFrom(m.DFA, 0), "the solution %v", solution)
			return nil
		}).portable(Kleene),
		j.law("Theorem 20", "each derivative of r is that by a word shorter than their number", "r w", j.derivativesComeEarly),
		j.law("Theorem 21", "each derivative of r satisfies its characteristic equation, and no other", "r", j.equationsHold),
		j.law("Corollary 5", "from any guess t, n rounds of the equations of r give r on all words shorter than n", "r t n", j.equationsConverge),
		j.law("Theorem 22", "r has finitely many derivatives, and they give back an expression for r", "r", func(r Tree) error {
			j.derivatives(r)
			j.solved(j.minimal(r), j.language(r))
			return nil
		}),
		j.law("Theorem 23", "¬r is regular, and has as many derivatives as r", "r", func(r Tree) error {
			require(j.derivatives(Complement(r)) == j.derivatives(r), "the numbers differ")
			j.solved(boolean.Complement(j.minimal(r)), j.language(Complement(r)))
			return nil
		}),
		j.law("Corollary 6", "the union, intersection and difference of two regular languages are regular", "M N", func(m, n DFA) error {
			a, b := j.languageFrom(m.DFA, 0), j.languageFrom(n.DFA, 0)
			j.recognises(must(boolean.Union(j.ctx, m.DFA, n.DFA, j.budget)), a.Union(b), "the union")
			j.recognises(must(boolean.Intersection(j.ctx, m.DFA, n.DFA, j.budget)), a.Intersect(b), "the intersection")
			j.recognises(must(boolean.Difference(j.ctx, m.DFA, n.DFA, j.budget)), a.Minus(b), "the difference")
			return nil
		}),
		j.law("Theorem 24", "r has finitely many classes of alike words, and w is in just one", "r w", j.classesPartition),
		j.law("Theorem 25/bound", "the number of derivatives of r is a pumping length", "r w", func(r Tree, w string) error {
			j.pumpsWithin(r, j.derivatives(r), w)
			return nil
		}),
		j.law("Theorem 25/least", "rxalg's least pumping length of r is one, and no smaller number is", "r w", j.leastPumpingLength),
	}
}

func (j judge) classes(t Tree) []minimize.Class {
	return must(minimize.Classes(j.ctx, j.derivativeDFA(t), j.budget))
}

func (j judge) derivativesComeEarly(r Tree, w string) error {
	l := j.language(r)
	prefixes := l.Prefixes()
	first := prefixes[slices.IndexFunc(prefixes, func(p string) bool { return alike(l, p, w) })]
	require(length(first) < l.Derivatives(), "the first word alike to w is %q, and there are %d derivatives", first, l.Derivatives())
	word := j.classes(r)[j.minimal(r).Walk(0, w)].Word
	require(alike(l, word, w) && length(word) == length(first), "rxalg's shortest word alike to w is %q, where %q is one", word, first)
	return nil
}

// rightSide returns the right side of e, given a language for each unknown.
func (j judge) rightSide(e arden.Equation, unknowns []language) language {
	sum := j.language(Empty())
	if e.Nullable {
		sum = j.language(Epsilon())
	}
	for _, term := range e.Terms {
		sum = sum.Union(j.language(Symbols(term.Symbols)).Concat(unknowns[term.State]))
	}
	return sum
}

func (j judge) equationsHold(r Tree) error {
	l, system := j.language(r), arden.Equations(j.minimal(r))
	var derivatives []language
	for _, class := range j.classes(r) {
		derivatives = append(derivatives, l.After(class.Word))
	}
	require(system.Len() == l.Derivatives(), "there are %d equations for %d derivatives", system.Len(), l.Derivatives())
	for state, derivative := range derivatives {
		right := j.rightSide(system.Equation(state), derivatives)
		same(right, derivative, "the right side of equation %d", state)
		require(slices.IndexFunc(derivatives, right.Equal) == state, "equation %d fits an earlier derivative", state)
	}
	return nil
}

// equationsConverge shows uniqueness: a solution is a guess that no round changes.
func (j judge) equationsConverge(r, guess Tree, rounds int) error {
	system := arden.Equations(j.minimal(r))
	unknowns := slices.Repeat([]language{j.language(guess)}, system.Len())
	for range rounds {
		previous := slices.Clone(unknowns)
		for state := range unknowns {
			unknowns[state] = j.rightSide(system.Equation(state), previous)
		}
	}
	word, differ := unknowns[0].Differ(j.language(r))
	require(!differ || length(word) >= rounds, "the result is still wrong on %q", word)
	return nil
}

func (j judge) classesPartition(r Tree, w string) error {
	l, classes, homes := j.language(r), j.classes(r), 0
	require(len(classes) == l.Derivatives(), "rxalg finds %d classes, for %d derivatives", len(classes), l.Derivatives())
	for _, class := range classes {
		require(class.Accepting == r.Matches(class.Word), "the class of %q is wrongly marked", class.Word)
		if alike(l, class.Word, w) {
			homes++
		}
	}
	require(homes == 1, "w is in %d classes", homes)
	return nil
}

// longWord returns a word of l with at least n symbols, which starts as hint does
// if one can. It sets the case aside if l has none so long.
func (j judge) longWord(l language, n int, hint string) string {
	long := l.Intersect(j.language(repeat(Symbols(symbols.All()), n, algebra.Unbounded)))
	for start := []rune(hint); ; start = start[:len(start)-1] {
		if rest, ok := long.After(string(start)).Shortest(); ok {
			return string(start) + rest
		}
		assume(len(start) > 0)
	}
}

func (j judge) pumpsWithin(r Tree, p int, hint string) {
	word := j.longWord(j.language(r), p, hint)
	split := must(pumping.Decompose(j.ctx, j.minimal(r), word, j.budget))
	require(split.X+split.Y+split.Z == word && split.Y != "" && length(split.X+split.Y) <= p, "%q is split as %q, with p = %d", word, split, p)
	j.within(pumped(split.X, split.Y, split.Z), r)
}

func pumped(x, y, z string) Tree { return Concat(Word(x), Star(Word(y)), Word(z)) }

func (j judge) leastPumpingLength(r Tree, hint string) error {
	l, least := j.language(r), must(pumping.MinimumLength(j.ctx, j.minimal(r), j.budget))
	require(1 <= least.Length && least.Length <= l.Derivatives(), "it is %d, for %d derivatives", least.Length, l.Derivatives())
	witness := []rune(least.Witness)
	require(least.Length == 1 || l.Has(least.Witness) && len(witness) >= least.Length-1, "%q is no witness for %d", least.Witness, least.Length)
	for end := range least.Length {
		for start := range end {
			_, leaves := j.language(pumped(string(witness[:start]), string(witness[start:end]), string(witness[end:]))).Minus(l).Shortest()
			require(leaves, "the witness %q can be pumped within %d symbols", least.Witness, end)
		}
	}
	j.pumpsWithin(r, least.Length, hint)
	return nil
}
